"""From key press to new picture in Chromium, against plain `interact` with a new matplotlib figure."""

from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from platoon.views import explore

from ..browser.lab import chromium, notebook
from ..server import jupyter_lab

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
from platoon.views import explorer, svg
explorer.Explorer(lambda n: svg.Picture(svg.text(50, 50, n), ""), n=explorer.count("n", 4, 3, 9))
""",
}
# Notes the time from a key press to the first frame that is painted with a different picture.
WATCH = """cell => {
    const picture = () => {
        const image = cell.querySelector('svg[role=img], img');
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
    cell.locator(".noUi-handle").first.focus()
    cell.scroll_into_view_if_needed()
    cell.evaluate(WATCH)
    for press in range(PRESSES + 2):
        page.wait_for_timeout(150)
        page.keyboard.press("ArrowLeft" if press % 2 else "ArrowRight")
        page.wait_for_function(f"window.delays.length > {press}", polling=100)
    return page.evaluate("window.delays")[2:]


def report():
    with TemporaryDirectory() as home, chromium() as browser, jupyter_lab(Path(home)) as server:
        sources = [
            *REFERENCES.values(),
            *(f"from platoon.views import explore\nexplore.{name}()" for name in explore.__all__),
        ]
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(
            new_notebook(cells=list(map(new_code_cell, sources)), metadata=kernel), f"{home}/course/b.ipynb"
        )
        with notebook(browser, server, "b.ipynb") as page:
            outputs = page.locator(".jp-Cell-outputArea")
            # Taking turns spreads any drift in the machine's speed over all of them.
            rounds = [[delays(page, outputs.nth(k)) for k in range(len(sources))] for _ in range(ROUNDS)]
    medians = [median(sum(timings, [])) for timings in zip(*rounds, strict=True)]
    yield "Picture", "Delay", "÷ bar chart", "÷ bare line"
    for name, delay in zip([*REFERENCES, *(f"`{name}`" for name in explore.__all__)], medians, strict=True):
        yield name, f"{delay:.0f} ms", f"{delay / medians[0]:.2f}", f"{delay / medians[1]:.2f}"
