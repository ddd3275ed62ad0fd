"""Driving JupyterLab in Chromium."""

import secrets
import shutil
from contextlib import contextmanager
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import sync_playwright

PANEL = "window.jupyterapp.shell.currentWidget"
TOY = Path(__file__).with_name("toy.py").read_text("utf-8")  # a cell that defines `toy()`


@contextmanager
def chromium():
    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    assert executable, "the browser tests need chromium on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


@contextmanager
def notebook(browser, server, name, run=True, **options):
    """A 1280 × 720 page, cut off from the internet, with the notebook open and by default run."""
    page = browser.new_page(viewport={"width": 1280, "height": 720}, **options)
    page.route(lambda url: not url.startswith(server["url"]), lambda route: route.abort())
    page.goto(f"{server['url']}lab/workspaces/{secrets.token_hex(4)}/tree/{name}?token={server['token']}")
    idle = f"window.jupyterapp && {PANEL}?.sessionContext?.session?.kernel?.status === 'idle'"
    page.wait_for_function(idle, timeout=90_000)
    page.locator("#jupyterlab-splash").wait_for(state="detached")
    if run:
        command(page, "notebook:run-all-cells")
        page.wait_for_function(idle, timeout=90_000)
    try:
        yield page
    finally:
        page.evaluate(f"{PANEL}.sessionContext.shutdown()")
        page.close()


def command(page, name):
    page.evaluate("name => window.jupyterapp.commands.execute(name).then(() => null)", name)


def scratch(server, name, sources):
    """Write a notebook of these cells, or sources of code, where the server will find it. Return its name."""
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [new_code_cell(source) if isinstance(source, str) else source for source in sources]
    made = new_notebook(cells=cells, metadata=kernel)
    nbformat.write(made, f"{server['root_dir']}/{name}")
    return name


@contextmanager
def redrawing(explorer):
    """Wait, on leaving, for the picture to differ from what it was on entering."""
    picture = explorer.locator(".platoon-picture:has(svg)")
    before = picture.inner_html()
    yield
    explorer.page.wait_for_function(
        "([e, old]) => e.innerHTML !== old", arg=[picture.element_handle(), before], timeout=15_000
    )


def move_slider(explorer):
    """Send the first slider to its far end, and wait for a different picture."""
    slider = explorer.locator(".noUi-handle").first
    is_at_end = slider.get_attribute("aria-valuenow") == slider.get_attribute("aria-valuemax")
    with redrawing(explorer):
        slider.press("Home" if is_at_end else "End")
