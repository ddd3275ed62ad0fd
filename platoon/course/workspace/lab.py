"""Starting JupyterLab on a copy of the course."""

import os
import signal
import subprocess
import sys
from pathlib import Path

_FLAGS = {"--no-browser", "--allow-root", "--debug", "-y"}  # JupyterLab options that take no value


def take_folder(words: list[str]) -> tuple[str | None, list[str]]:
    """FOLDER, which is the first word that is not the value of an option, and the words for JupyterLab.

    >>> take_folder(["--port", "8890", "mine"])
    ('mine', ['--port', '8890'])
    """
    awaits_value = False
    for k, word in enumerate(words):
        is_option = word.startswith("-")
        if not is_option and not awaits_value:
            return word, words[:k] + words[k + 1 :]
        awaits_value = is_option and "=" not in word and word not in _FLAGS
    return None, words


def open_lab(folder: Path, first_notebook: str, options: list[str]) -> int:
    """Become JupyterLab, or where that cannot be done, wait for it and return its exit status."""
    defaults = {
        "ip": "--ServerApp.ip=127.0.0.1",
        "root_dir": f"--ServerApp.root_dir={folder}",
        "default_url": f"--LabApp.default_url=/lab/tree/{first_notebook}",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults["allow_root"] = "--allow-root"  # in a container, root is often the only user
    given = set(map(_setting_name, options))
    settings = [setting for name, setting in defaults.items() if name not in given]
    # With -P, a learner's own random.py in the current folder cannot stand in for Python's.
    command = [sys.executable, "-P", "-m", "jupyterlab", *settings, *options]
    if os.name == "posix":
        os.execv(sys.executable, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # JupyterLab hears Ctrl+C too, and needs time to stop
    return subprocess.call(command)


def _setting_name(option: str) -> str:
    """
    >>> _setting_name("--ServerApp.ip=::1"), _setting_name("--allow-root")
    ('ip', 'allow_root')
    """
    name = option.partition("=")[0].lstrip("-")
    return name.rpartition(".")[2].replace("-", "_")
