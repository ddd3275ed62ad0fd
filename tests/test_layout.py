"""Imports run one way, and a heavy library loads only when a call needs it."""

import ast
import re
import shutil
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from .stored import NOTEBOOKS, ROOT

HEAVY = {"numpy", "pandas", "matplotlib", "scipy"}


def loaded_by(code):
    shown = "\nimport sys; print(*sys.modules)"
    return set(
        subprocess.check_output(
            [sys.executable, "-c", code + shown], text=True, cwd=ROOT / "notebooks"
        ).split()
    )


def test_the_mathematics_loads_nothing_heavy_and_nothing_that_uses_it():
    upper = {"ipywidgets", "sympy", "platoon.views", "platoon.teaching", "platoon.course"}
    assert not (HEAVY | upper) & loaded_by("import platoon")


def test_the_first_thirteen_explorers_and_a_check_load_nothing_heavy():
    code = """
from platoon.teaching import check
from platoon.views import explore, figures, table
for name in "algorithm benefit empty_seats fairness feasibility hub leader plane roster schemes".split():
    getattr(explore, name)()
explore.transfers(), explore.triangle(), explore.walk_out(), repr(table(["x"], [[1]])), check("7.2", 15)
"""
    assert not HEAVY & loaded_by(code)


def test_one_module_is_the_door_to_the_solver():
    sources = {path: path.read_text("utf-8") for path in (ROOT / "platoon").rglob("*.py")}
    beyond_matrices = re.compile(r"^ *(from|import) scipy(?!\.sparse)", re.M)
    doors = [path.name for path, text in sources.items() if beyond_matrices.search(text)]
    assert doors == ["solver.py"]


def part(module):
    """The folder that a module belongs to: a package of the mathematics, an engine, or the chapters."""
    words = module.split(".")
    return ".".join(words[1:3] if words[1:2] == ["course"] else words[1:2])


def imports():
    """{module: the package's modules that it imports}, read from the source."""
    paths = {".".join(p.relative_to(ROOT).with_suffix("").parts): p for p in ROOT.glob("platoon/**/*.py")}
    graph = {}
    for module, path in paths.items():
        graph[module] = set()
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                graph[module] |= {alias.name for alias in node.names} & paths.keys()
            elif isinstance(node, ast.ImportFrom):
                home = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
                for alias in node.names:
                    candidates = [f"{home}.{alias.name}", home, f"{home}.__init__"]
                    graph[module] |= set([name for name in candidates if name in paths][:1])
    return graph


def rank(folder):
    """Imports may go down this ladder, and never up."""
    if folder in ("teaching", "views"):
        return 3
    return 2 if folder in ("course.chapters", "course.command") else 1 if folder.startswith("course") else 0


def test_chapters_use_engines_and_engines_use_the_mathematics():
    graph = imports()
    assert "platoon.course.drawing.svg" in graph["platoon.course.drawing.road"]
    assert not [(a, b) for a in graph for b in graph[a] if rank(part(a)) < rank(part(b))]


def test_no_modules_and_no_folders_import_each_other_in_a_cycle():
    graph, folders = imports(), {}
    for module, used in graph.items():
        folders.setdefault(part(module), set()).update(set(map(part, used)) - {part(module)})
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)
    assert len(list(TopologicalSorter(folders).static_order())) == len(folders)


def test_what_notebooks_import_holds_names_only():
    for path in [*ROOT.glob("platoon/teaching/*.py"), *ROOT.glob("platoon/views/*.py")]:
        _, *imported, listed = ast.parse(path.read_text("utf-8")).body
        assert all(isinstance(step, ast.ImportFrom) for step in imported), path
        assert ast.unparse(listed).startswith("__all__ = ")


def test_each_notebook_has_one_folder_of_its_name():
    folders = {path.parent.name for path in ROOT.glob("platoon/course/chapters/*/__init__.py")}
    assert folders == {f"c{path.stem}" for path in NOTEBOOKS}


def test_the_mathematics_runs_with_the_course_deleted(tmp_path):
    shutil.copytree(ROOT / "platoon", tmp_path / "platoon", ignore=shutil.ignore_patterns("course"))
    code = """
import doctest, importlib, pkgutil, platoon
names = [found.name for found in pkgutil.walk_packages(platoon.__path__, "platoon.")]
modules = [importlib.import_module(name) for name in names if not name.endswith(("teaching", "views"))]
print(platoon.__file__, doctest.testmod(platoon).failed, len(modules))
"""
    home, failed, count = subprocess.check_output(
        [sys.executable, "-c", code], text=True, cwd=tmp_path
    ).split()
    assert home.startswith(str(tmp_path)) and failed == "0" and int(count) > 30
