"""The three ways in: run.py, environment.yml and the `platoon` command."""

import os
import signal
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

import run
from platoon import __version__
from platoon.course import command as cli
from platoon.course.workspace import lab

from ...stored import NOTEBOOKS, ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_conda_gets_the_same_packages():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))["dependencies"]
    (python,) = (name for name in conda if name.startswith("python"))
    assert {*conda, *pip["pip"]} == {*PROJECT["dependencies"], python, "pip", "-e ."}
    assert python.removeprefix("python=") in SpecifierSet(PROJECT["requires-python"])  # as Binder wants it


def test_every_package_has_a_pin_that_meets_its_bounds():
    pins = list(map(Requirement, (ROOT / "constraints.txt").read_text("utf-8").splitlines()))
    for wanted in map(Requirement, sum(PROJECT["optional-dependencies"].values(), PROJECT["dependencies"])):
        versions = [spec.version for pin in pins if pin.name == wanted.name for spec in pin.specifier]
        assert versions and all(version in wanted.specifier for version in versions), wanted


@pytest.fixture
def steps(monkeypatch, tmp_path):
    """Point run.py at an empty folder, and record the modules that it runs. Only venv is really run."""
    ran = []

    def call(command, **_):
        ran.append(command[2])
        if command[2] == "venv":
            return subprocess.run([*command, "--without-pip"]).returncode

    (tmp_path / "pyproject.toml").write_text("one")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run.subprocess, "call", call)
    return ran


def test_a_second_start_skips_the_install_and_a_new_extra_or_pin_adds_to_it(steps, tmp_path):
    run.set_up({"test"})
    run.set_up({"test"})
    run.set_up({"test", "book"})
    (tmp_path / "pyproject.toml").write_text("two")
    run.set_up({"test"})
    assert steps == ["venv", "pip", "pip", "pip"]


def test_a_failed_install_leaves_what_worked(steps, monkeypatch):
    run.set_up({"test"})
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="install failed"):
        patch.setattr(run.subprocess, "call", lambda *_, **__: 1)
        run.set_up({"book"})
    run.set_up({"test"})
    assert steps == ["venv", "pip"]


def test_an_interrupted_install_starts_afresh_in_the_same_place(steps, monkeypatch, tmp_path):
    python = run.set_up({"test"})
    (half := python.with_name("half-installed")).touch()
    (notes := tmp_path / ".venv" / "notes.txt").touch()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(run.subprocess, "call", lambda *_, **__: signal.default_int_handler(0, None))
        run.set_up({"book"})
    assert run.set_up({"test"}) == python
    assert steps == ["venv", "pip", "venv", "pip"] and notes.exists() and not half.exists()


@pytest.mark.parametrize(
    ("name", "text", "home"),
    [
        ("pyvenv.cfg", "home = elsewhere", ".venv-platoon"),
        ("installed.txt", "numpy==2.0", ".venv-platoon"),
        ("installed.txt", "0" * 64 + " book test", ".venv"),  # as the first release wrote it
    ],
)
def test_only_our_own_environment_is_touched(name, text, home, steps, tmp_path):
    (library := tmp_path / ".venv" / "lib" / "theirs").mkdir(parents=True)
    (tmp_path / ".venv" / name).write_text(text)
    assert run.set_up({"test"}) == run.set_up({"test"}) == tmp_path / home / run.PYTHON
    assert steps == ["venv", "pip"]
    if home != ".venv":
        assert library.exists() and {path.name for path in (tmp_path / ".venv").iterdir()} == {"lib", name}


def test_with_no_free_place_nothing_is_made(steps, tmp_path):
    for name in run.HOMES:
        (tmp_path / name).write_text("a file")
    with pytest.raises(SystemExit, match="made neither"):
        run.set_up({"test"})
    assert steps == []


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins are shell scripts")
@pytest.mark.parametrize(
    ("programs", "says", "installs"),
    [
        ("node npm", "v20.1.0", False),
        ("node npm", "v18.20.4", True),
        ("node", "v24.0.0", True),
        ("", "", True),
    ],
)
def test_the_book_installs_node_only_where_none_will_do(programs, says, installs, monkeypatch, tmp_path):
    for name in programs.split():
        (tmp_path / name).write_text(f"#!/bin/sh\necho {says}")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(run, "set_up", sys.exit)
    with pytest.raises(SystemExit) as asked:
        run.main(["book"])
    assert ("node" in asked.value.code) == installs


def test_the_help_and_ci_name_every_command():
    assert all(f"run.py {name} " in run.__doc__ for name in run.COMMANDS if name != "lab")
    script = (ROOT / ".ci/run").read_text("utf-8")
    assert all(f"python run.py {name}\n" in script for name in run.COMMANDS if name.startswith("test"))


def test_without_exec_ctrl_c_waits_for_jupyterlab_to_stop(tmp_path):
    """The Windows path, with a server that takes a while to stop after both processes hear Ctrl+C."""
    (tmp_path / "jupyterlab.py").write_text("import time; time.sleep(0.8); raise SystemExit(7)")
    code = """
import os, signal, subprocess
from platoon.course.workspace import command
os.execv, wait = lambda *_: None, subprocess.Popen.wait
subprocess.Popen.wait = lambda *given, **named: (signal.raise_signal(signal.SIGINT), wait(*given, **named))[1]
raise SystemExit(command.main(["lab"]))
"""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [tmp_path, ROOT]))}
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=environment).returncode == 7


def test_an_unknown_command_is_named():
    with pytest.raises(SystemExit, match="Unknown command 'tset'"):
        run.main(["tset"])


def test_lab_adds_missing_files_and_keeps_the_learners(tmp_path):
    cli.main(["lab", str(tmp_path), "--copy-only"])
    (tmp_path / NOTEBOOKS[1].name).write_text("my work")
    (tmp_path / NOTEBOOKS[2].name).unlink()
    assert cli.main(["lab", "--copy-only", str(tmp_path)]) == 0
    assert (tmp_path / NOTEBOOKS[1].name).read_text() == "my work"
    assert (tmp_path / NOTEBOOKS[2].name).read_bytes() == NOTEBOOKS[2].read_bytes()


@pytest.mark.parametrize(
    ("arguments", "folder"),
    [
        (["--port", "8890"], "platoon-course"),
        (["mine", "--port", "8890"], "mine"),
        (["--port", "8890", "mine"], "mine"),
    ],
)
def test_other_options_go_to_jupyterlab(arguments, folder, monkeypatch, tmp_path):
    started = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lab.os, "execv", lambda _, command: None)
    monkeypatch.setattr(lab.subprocess, "call", started.append)
    monkeypatch.setattr(lab.signal, "signal", lambda *_: None)
    cli.main(["lab", *arguments])
    assert started[0][-2:] == ["--port", "8890"] and "--ServerApp.ip=127.0.0.1" in started[0]
    assert (tmp_path / folder / NOTEBOOKS[0].name).exists()


def test_an_unwritable_folder_gets_one_line(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert cli.main(["lab", str(tmp_path / "file" / "course")]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "cannot write the course" in line


@pytest.mark.parametrize(("flag", "shown"), [("--version", __version__), ("--help", "lab")])
def test_help_and_version(flag, shown, capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main([flag])
    assert shown in capsys.readouterr().out
