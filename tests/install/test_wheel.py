"""The wheel, installed in an empty environment away from the checkout."""

import subprocess
import sys
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest

from platoon.course.workspace.working_copy import samples
from run import NBVAL

from ..server import jupyter_lab
from ..stored import NOTEBOOKS, ROOT

pytestmark = pytest.mark.timeout(1200)


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    home = tmp_path_factory.mktemp("elsewhere")
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", home, ROOT], check=True)
    subprocess.run([sys.executable, "-m", "venv", home / "venv"], check=True)
    folder = home / "venv" / ("Scripts" if sys.platform == "win32" else "bin")
    install = [folder / "python", "-m", "pip", "install", "-q", "-c", ROOT / "constraints.txt"]
    subprocess.run([*install, *home.glob("*.whl"), "nbval"], check=True, cwd=home)
    return folder


def test_the_copied_notebooks_give_their_stored_outputs(scripts, tmp_path):
    subprocess.run([scripts / "platoon", "lab", "--copy-only"], check=True, cwd=tmp_path)
    copied = {path.name for path in (tmp_path / "platoon-course").iterdir()}
    assert copied == {path.name for path in [*NOTEBOOKS, *samples()]}
    where = [scripts / "python", "-c", "import platoon; print(platoon.__file__)"]
    assert subprocess.check_output(where, cwd=tmp_path, text=True).startswith(str(scripts.parent))
    nbval = [scripts / "python", "-m", "pytest", "-q", *NBVAL.split(), "platoon-course"]
    subprocess.run(nbval, check=True, cwd=tmp_path, timeout=600)


def test_lab_opens_the_first_notebook_on_localhost_behind_a_token(scripts, tmp_path):
    with jupyter_lab(tmp_path, command=[scripts / "platoon"]) as server:
        fetch = build_opener(ProxyHandler({})).open
        assert server["hostname"] == "127.0.0.1"
        with pytest.raises(HTTPError, match="403"):
            fetch(f"{server['url']}api/contents")
        assert fetch(f"{server['url']}api/contents/{NOTEBOOKS[0].name}?token={server['token']}").status == 200
    assert f"/lab/tree/{NOTEBOOKS[0].name}?token=" in (tmp_path / "lab.log").read_text()
