"""Building the book once, and reading it in Chromium."""

import fcntl
import os
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from playwright.sync_api import expect

from platoon.course.grading.numbering import stub_number
from tools import book
from tools.downloads import CACHE

from ..course.reader import solution_code
from ..stored import cells
from .host import Host

PATIENCE = 1000 * int(os.environ.get("PATIENCE", 180))  # milliseconds
WIDE = {"viewport": {"width": 1280, "height": 720}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
SAVE_DATA = "Object.defineProperty(navigator, 'connection', {value: {saveData: true}})"
expect.set_options(timeout=PATIENCE)


@contextmanager
def one_worker_at_a_time():
    CACHE.mkdir(exist_ok=True)
    with (CACHE / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@cache
def built():
    """The folder of the book: the one that BOOK names, or build/ if that is up to date, or else a new one."""
    if "BOOK" in os.environ:
        return Path(os.environ["BOOK"]).resolve()
    with one_worker_at_a_time():
        for folder in book.ROOT / "build", CACHE / "tested":
            if book.is_current(folder):
                return folder
        assert book.build(folder) == 0
    return folder


@cache
def host():
    """The book's host, until the tests end."""
    return Host(built())


def site():
    return host().url


@contextmanager
def reader(browser, screen=WIDE, at=None, save_data=False, **options):
    """A new reader's page. A script's error, or any request outside the book, fails the test.

    With `save_data`, no Python starts until the test asks for it. A service worker must be allowed.
    """
    context, faults = browser.new_context(**screen, **{"service_workers": "block"} | options), []
    context.set_default_timeout(PATIENCE)
    inside = (at or host()).url, "blob:", "data:"
    context.on("request", lambda request: request.url.startswith(inside) or faults.append(request.url))
    context.on("weberror", lambda fault: faults.append(fault.error.stack or fault.error.message))
    if save_data:
        context.add_init_script(SAVE_DATA)
    try:
        yield context.new_page()
    finally:
        context.close()
    assert faults == [], faults


def chapter(path, at=None):
    return f"{(at or host()).url}notebooks/{path.stem}.html"


def deck(path):
    return f"{site()}slides/{path.stem}.html"


def live_explorer(page):
    """Go to the explorer, in a chapter or a deck, and wait until it is live."""
    if "/slides/" in page.url:
        page.wait_for_function("Reveal.isReady()")
        page.evaluate("""() => {
            const {h, v} = Reveal.getIndices(document.querySelector('.celltag_explorer').closest('section'));
            Reveal.slide(h, v, 99);
        }""")
    else:
        page.locator(".tag_explorer").first.evaluate("cell => cell.scrollIntoView({behavior: 'instant'})")
    explorer = page.locator(".platoon-explorer").first
    if explorer.get_attribute("data-state") == "asleep":
        explorer.locator(".platoon-waiting button").click()
    expect(explorer).not_to_have_attribute("data-state", "waking")
    assert explorer.get_attribute("data-state") == "live", explorer.locator(".platoon-waiting").inner_text()
    return settled(explorer)


def settled(explorer):
    explorer.evaluate("() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
    expect(explorer).not_to_have_attribute("aria-busy", "true")
    return explorer


def showing(explorer):
    picture = settled(explorer).locator(".platoon-picture").inner_html()
    return picture, explorer.locator(".platoon-status").inner_text()


def solutions(path):
    """{number: printed solution} for a chapter's exercises."""
    pairs = zip(cells(path, "exercise"), cells(path, "solution"), strict=True)
    return {stub_number(stub): solution_code(solution) for stub, solution in pairs}


def exercise(page, number):
    return page.locator(f'[id="exercise-{number}"]')


def code_cell(page, cell):
    return page.locator(f'[data-cell="{cell.id}"]')


def write(cell, source):
    """Put this in the editor of an exercise or a cell, opening it as a reader would."""
    cell.locator(".platoon-reply").wait_for(state="attached")
    if cell.locator(".platoon-fold:not([open])").count():
        cell.locator(".platoon-fold > summary").click()
    elif not cell.locator(".cm-content, .platoon-heading, .platoon-fold").count():
        cell.get_by_role("button", name="Edit").click()
    cell.locator(".cm-content").press("Control+a")
    cell.page.keyboard.insert_text(source)


def written(cell):
    cell.locator(".cm-content").scroll_into_view_if_needed()
    return "\n".join(cell.locator(".cm-line").all_text_contents())


def run(cell, source=None):
    """Run an exercise or a cell, with new code if given, and return all that it then says."""
    if source is not None:
        write(cell, source)
    cell.locator(".platoon-cell-tools > button").nth(1).dispatch_event("click")
    return reply(cell)


def reply(cell):
    expect(cell.locator(".platoon-reply")).to_have_attribute("aria-busy", "false")
    return "".join(cell.locator(".platoon-cell-tools .platoon-notice, .platoon-reply").all_inner_texts())


def answer(page, number, source):
    """Type an answer, press its button, and return all that the exercise then says."""
    write(cell := exercise(page, number), source)
    page.get_by_role("button", name=f"Check {number}", exact=True).click()
    return reply(cell)


def ticks(page):
    return [
        text.removesuffix(" ✓") for text in page.locator(".platoon-ticks .platoon-tick").all_inner_texts()
    ]


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).last.click()
    return download.value
