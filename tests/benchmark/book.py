"""A new reader's first live picture and first Check on a slow phone, against the time of their bytes."""

from statistics import median
from time import time

from ..browser.book import PHONE, built, chapter, exercise, reader, solutions, write
from ..browser.host import Host
from ..browser.lab import chromium
from ..stored import CHAPTERS

ROUNDS = 3
RATE, DELAY = 10e6, 0.04  # bits a second, and seconds before each reply
SLOWER = 4  # the page's own thread; Chromium does not slow a worker
LABELS = "01", "07"
# Notes when something that matches the selector first appears, from the start of the navigation.
WATCH = """new MutationObserver(() => {
    if (document.querySelector("%s")) window.seenAt ??= performance.now();
}).observe(document, {subtree: true, childList: true, attributes: true})"""


def first_picture(page, path):
    return ".platoon-explorer[data-state=live]", lambda: None


def first_check(page, path):
    """The first exercise's solution is pasted, and checked, as soon as there is an editor."""
    number, solution = next(iter(solutions(path).items()))

    def press():
        write(exercise(page, number), solution)
        page.keyboard.press("Shift+Enter")

    return ".platoon-correct", press


def visit(browser, path, goal, service_workers):
    """The seconds until the goal is reached, and the bytes of the files that were asked for by then."""
    with (
        Host(built(), RATE, DELAY) as host,
        reader(browser, PHONE, host, service_workers=service_workers) as page,
    ):
        selector, act = goal(page, path)
        page.add_init_script(WATCH % selector)
        page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWER})
        page.goto(chapter(path, host), wait_until="commit")
        act()
        seconds = page.wait_for_function("window.seenAt", polling=200).json_value() / 1000
        reached = time() - page.evaluate("performance.now()") / 1000 + seconds
        return seconds, sum(size for size, sent_at in host.sent.values() if sent_at < reached)


def report():
    yield "Chapter", "First", "Bytes", "They take", "It takes", "Ratio"
    with chromium() as browser:
        for label in LABELS:
            for name, goal in ("live picture", first_picture), ("Check", first_check):
                # With no service worker nothing is fetched ahead, so these bytes are all needed.
                _, size = visit(browser, CHAPTERS[label], goal, "block")
                seconds = median(visit(browser, CHAPTERS[label], goal, "allow")[0] for _ in range(ROUNDS))
                arriving = 8 * size / RATE
                times = f"{arriving:.1f} s", f"{seconds:.1f} s", f"{seconds / arriving:.2f}"
                yield label, name, f"{size / 1e6:.1f} MB", *times
