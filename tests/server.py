"""A real JupyterLab, started by `platoon lab` on a copy of the course."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

FLAGS = [
    "--no-browser",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]


@contextmanager
def jupyter_lab(home, command=(sys.executable, "-m", "platoon.course.command"), windowing="none"):
    """Run `platoon lab` on home/course, with settings of its own. Yields the server's record of itself."""
    for plugin, values in {
        "notebook-extension/tracker": {"windowingMode": windowing} if windowing else {},
        "apputils-extension/notification": {"fetchNews": "false"},
    }.items():
        settings = home / f"settings/@jupyterlab/{plugin}.jupyterlab-settings"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(json.dumps(values))
    places = {
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTER_CONFIG_DIR": "config",
    }
    shutil.rmtree(home / "runtime", ignore_errors=True)  # an earlier server's record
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
