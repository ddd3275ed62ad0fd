"""The second day: a notebook that was run and saved, in a JupyterLab that has been restarted."""

import json

from platoon.course.workspace.saved_explorers import WIDGET

from ..server import jupyter_lab
from ..stored import NOTEBOOKS
from .lab import command, notebook

NAME = NOTEBOOKS[0].name


def widget_outputs(path):
    cells = json.loads(path.read_bytes())["cells"]
    return [
        output for cell in cells for output in cell.get("outputs", []) if WIDGET in output.get("data", {})
    ]


def shows_its_explorer_as_a_picture(page):
    picture = page.locator(".jp-Cell:has(.cm-line:has-text('explore.')) .jp-OutputArea-output img").first
    assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") > 300
    return "model not found" not in page.inner_text("body")


def test_a_saved_explorer_shows_its_picture_after_a_restart(browser, tmp_path):
    with jupyter_lab(tmp_path) as server, notebook(browser, server, NAME) as page:
        page.locator(".platoon-explorer svg").first.wait_for()
        before = (saved := tmp_path / "course" / NAME).stat().st_mtime_ns
        command(page, "docmanager:save")
        assert saved.stat().st_mtime_ns > before and not widget_outputs(saved)
        assert page.locator(".platoon-explorer").first.is_visible()  # saving leaves the live one alone

    # The first release saved the widget too.
    content = json.loads(saved.read_bytes())
    explorer = next(cell for cell in content["cells"] if "explorer" in cell["metadata"].get("tags", []))
    explorer["outputs"][0]["data"][WIDGET] = {"model_id": "gone", "version_major": 2, "version_minor": 0}
    saved.with_name("old.ipynb").write_text(json.dumps(content))

    with jupyter_lab(tmp_path) as server:
        for name in NAME, "old.ipynb":
            with notebook(browser, server, name, run=False) as page:
                assert shows_its_explorer_as_a_picture(page)


def test_a_sites_own_save_hook_and_shortcuts_work_beside_ours(browser, tmp_path):
    shortcut = {"command": "notebook:run-all-cells", "keys": ["Alt J"], "selector": "body"}
    (tmp_path / "config" / "labconfig").mkdir(parents=True)
    (tmp_path / "config" / "labconfig" / "default_setting_overrides.json").write_text(
        json.dumps({"@jupyterlab/shortcuts-extension:shortcuts": {"shortcuts": [shortcut]}})
    )
    (tmp_path / "config" / "jupyter_server_config.py").write_text(
        "def sign(model, **_): model['content']['metadata']['site'] = 'signed'\n"
        "c.ContentsManager.pre_save_hook = sign\n"
    )
    with jupyter_lab(tmp_path) as server, notebook(browser, server, NAME, run=False) as page:
        page.wait_for_function(
            "jupyterapp.commands.keyBindings.some(k => k.command + k.keys === 'deck:forwardPageDown')"
        )
        page.keyboard.press("Alt+j")
        page.locator(".platoon-explorer svg").first.wait_for(timeout=90_000)
        command(page, "docmanager:save")
    saved = tmp_path / "course" / NAME
    assert json.loads(saved.read_bytes())["metadata"]["site"] == "signed" and not widget_outputs(saved)
