"""From key press to new picture in Chromium, against plain `interact` with a new matplotlib figure."""

from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from platoon.course.workspace.working_copy import chapter as label

from ..browser.book import chapter, live_explorer, reader
from ..browser.lab import chromium, notebook, scratch
from ..server import jupyter_lab
from ..stored import NOTEBOOKS, cells

ROUNDS, PRESSES = 5, 8
REFERENCES = {
    "`interact`, notebook 08's bar chart": """
import matplotlib.pyplot as plt
from ipywidgets import interact
import platoon as pl

@interact(cap=(3, 9))
def draw(cap=4):
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(3, 6), cap))
    shares = [pl.least_core(formation), *(pl.baseline(formation, name) for name in pl.baselines.SCHEMES)]
    axes = plt.subplots(figsize=(7.6, 3.2))[1]
    axes.bar_label(axes.barh([s.scheme for s in shares], [float(s.radius) for s in shares]), fmt="%.4f")
    axes.set_xlabel("Radius")
    plt.show()
""",
    "`interact`, one bare line": """
@interact(cap=(3, 9))
def draw(cap=4):
    plt.subplots(figsize=(7.6, 3.2))[1].plot(range(9), [k % cap for k in range(9)])
    plt.show()
""",
    "The floor: an SVG of one digit": """
from platoon.course.widgets import explorer
from platoon.course.drawing import svg
explorer.Explorer(lambda n: svg.Picture(svg.text(50, 50, n), ""), n=explorer.count("n", 4, 3, 9))
""",
}
# Notes the time from a key press to the first frame that is painted with a different picture.
WATCH = """cell => {
    const picture = () => {
        const image = cell.querySelector('.platoon-picture svg, img');
        return image && (image.tagName === 'svg' || image.complete) ? image.outerHTML : null;
    };
    window.delays = [];
    addEventListener('keydown', () => {
        const start = performance.now(), old = picture();
        const look = () => (picture() ?? old) === old ? requestAnimationFrame(look)
            : setTimeout(() => window.delays.push(performance.now() - start));
        requestAnimationFrame(look);
    }, {capture: true, signal: (window.watching?.abort(), window.watching = new AbortController()).signal});
}"""


def delays(page, cell):
    sliders = cell.locator(".noUi-handle, input[type=range]")
    (sliders if sliders.count() else cell.locator("[data-values]")).first.focus()
    cell.scroll_into_view_if_needed()
    cell.evaluate(WATCH)
    for press in range(PRESSES + 2):
        page.wait_for_timeout(150)
        page.keyboard.press("ArrowLeft" if press % 2 else "ArrowRight")
        page.wait_for_function(f"window.delays.length > {press}", polling=100)
    return page.evaluate("window.delays")[2:]


def in_the_book(browser, path):
    with reader(browser) as page:
        page.goto(chapter(path))
        explorer = live_explorer(page)
        page.evaluate("window.MathJax?.startup?.promise")
        return [delay for _ in range(ROUNDS) for delay in delays(page, explorer)]


def report():
    calls = {path: cell.source for path in NOTEBOOKS for cell in cells(path, "explorer")}
    sources = [
        *REFERENCES.values(),
        *(f"from platoon.views import explore\n{call}" for call in calls.values()),
    ]
    with TemporaryDirectory() as home, chromium() as browser:
        with (
            jupyter_lab(Path(home)) as server,
            notebook(browser, server, scratch(server, "b.ipynb", sources)) as page,
        ):
            outputs = page.locator(".jp-Cell-outputArea")
            # Taking turns spreads any drift in the machine's speed over all of them.
            rounds = [[delays(page, outputs.nth(k)) for k in range(len(sources))] for _ in range(ROUNDS)]
        book = [None] * len(REFERENCES) + [median(in_the_book(browser, path)) for path in calls]
    lab = [median(sum(timings, [])) for timings in zip(*rounds, strict=True)]
    names = [
        *REFERENCES,
        *(f"{label(path)} `{call[len('explore.') : call.index('(')]}`" for path, call in calls.items()),
    ]
    yield "Picture", "JupyterLab", "÷ bar chart", "Book", "÷ bar chart"
    for name, *both in zip(names, lab, book, strict=True):
        columns = [(f"{delay:.0f} ms", f"{delay / lab[0]:.2f}") if delay else ("", "") for delay in both]
        yield name, *columns[0], *columns[1]
