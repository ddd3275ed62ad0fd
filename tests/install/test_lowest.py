"""The course on the lowest version of each package that pyproject.toml allows."""

import json
import os
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

from run import NBVAL, PYTHON

from ..server import jupyter_lab
from ..stored import NOTEBOOKS, ROOT

pytestmark = pytest.mark.timeout(900)
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def uv(*words):
    return subprocess.check_output([sys.executable, "-m", "uv", *words], cwd=ROOT, text=True)


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    home = tmp_path_factory.mktemp("lowest")
    uv("venv", "-q", "--python", sys.executable, home)
    install = "pip", "install", "-q", "--python", home / PYTHON
    uv(*install, "--only-binary", ":all:", "--resolution", "lowest-direct", "-r", "pyproject.toml")
    uv(*install, *PROJECT["optional-dependencies"]["test"])  # this leaves what is installed as it is
    uv(*install, "--no-deps", "-e", ".")
    return home / PYTHON


@pytest.mark.skipif(sys.version_info >= (3, 13), reason="the lowest versions have no wheels for this Python")
def test_each_stated_floor_is_what_gets_tested(python):
    listed = json.loads(uv("pip", "list", "-q", "--python", python, "--format", "json"))
    installed = {canonicalize_name(package["name"]): Version(package["version"]) for package in listed}
    for wanted in map(Requirement, PROJECT["dependencies"]):
        (floor,) = (Version(bound.version) for bound in wanted.specifier if bound.operator == ">=")
        assert Version(installed[wanted.name].base_version) == floor, wanted


def test_the_notebooks_give_their_stored_outputs_and_files_are_read(python):
    command = [python, "-m", "pytest", "-q", *NBVAL.split(), "-n", "2", "--dist", "loadscope"]
    path = os.pathsep.join([str(python.parent), os.environ["PATH"]])
    subprocess.run(
        [*command, *NOTEBOOKS, "tests/files"], check=True, cwd=ROOT, env=os.environ | {"PATH": path}
    )


def test_jupyterlab_starts_with_the_courses_extension(python, tmp_path):
    with jupyter_lab(tmp_path, command=[python, "-m", "platoon.course.command"]):
        assert "saved_explorers | extension was successfully loaded" in (tmp_path / "lab.log").read_text()
