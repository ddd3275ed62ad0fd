"""A real JupyterLab on a copy of the course, and a Chromium to drive it."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

FLAGS = [
    "--no-browser",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
PANEL = "window.jupyterapp.shell.currentWidget"


@contextmanager
def chromium():
    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    assert executable, "the browser tests need chromium on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


@contextmanager
def jupyter_lab(home, command=(sys.executable, "-m", "platoon.cli"), windowing="none"):
    """Run `platoon lab` on home/course, with settings of its own. Yields the server's record of itself."""
    for plugin, values in {
        "notebook-extension/tracker": {"windowingMode": windowing} if windowing else {},
        "apputils-extension/notification": {"fetchNews": "false"},
    }.items():
        settings = home / f"settings/@jupyterlab/{plugin}.jupyterlab-settings"
        settings.parent.mkdir(parents=True)
        settings.write_text(json.dumps(values))
    places = {
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTER_CONFIG_DIR": "config",
    }
    environment = os.environ | {name: str(home / place) for name, place in places.items()}
    with open(home / "lab.log", "w") as log:
        server = subprocess.Popen(
            [*command, "lab", home / "course", *FLAGS], env=environment, stderr=log, cwd=home
        )
    try:
        deadline = time.monotonic() + 90
        while not list(home.glob("runtime/jpserver-*-open.html")):
            assert server.poll() is None and time.monotonic() < deadline, (home / "lab.log").read_text()
            time.sleep(0.2)
        yield json.loads(next(home.glob("runtime/jpserver-*.json")).read_text())
    finally:
        server.terminate()
        server.wait(30)


@contextmanager
def notebook(browser, server, name, run=True):
    """A 1280 × 720 page with the notebook open, and run unless told otherwise. It cannot reach the internet."""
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
