"""Driving JupyterLab in Chromium."""

import secrets
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

PANEL = "window.jupyterapp.shell.currentWidget"


@contextmanager
def chromium():
    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    assert executable, "the browser tests need chromium on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


@contextmanager
def notebook(browser, server, name, run=True):
    """A 1280 × 720 page, cut off from the internet, with the notebook open and by default run."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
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


def move_slider(page, explorer, key="ArrowRight"):
    """Press a key on the first slider and wait for a different picture."""
    picture = explorer.locator(".widget-html-content:has(svg)")
    before = picture.inner_html()
    explorer.locator(".noUi-handle").first.focus()
    page.keyboard.press(key)
    page.wait_for_function("([e, old]) => e.innerHTML !== old", arg=[picture.element_handle(), before])
