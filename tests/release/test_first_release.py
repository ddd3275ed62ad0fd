"""What the first release promised."""

import re
import subprocess
import sys
from importlib import import_module

import pytest

import platoon as pl

from ..stored import ROOT
from .stored import CELLS, FIRST

TOP = {
    "algorithm": "optimal_formation even_formation",
    "allocation": "Allocation",
    "baselines": "baseline",
    "counting": "count_structures",
    "fairness": "shapley nucleolus",
    "fleet": "Fleet Truck",
    "formation": "Formation",
    "game": "PlatoonGame",
    "plan": "write_plan",
    "roster": "read_roster",
    "search": "most_stable_formation",
    "sharing": "least_core",
    "structures": "partitions shapes",
    "table_game": "TableGame",
}
IN_THE_MODULES = {
    "algorithm": "trace",
    "cli": "main",
    "feasibility": "platoon_counts construct_sizes",
    "lp": "every_coalition_radius",
    "plan": "settlement",
    "teaching": "check identity at_most less_than for_all refused ProofError",
    "teaching.proofs": "identity at_most less_than for_all refused ProofError",
    "teaching.exercises": "check",
    "views": "convoys table",
    "views.road": "convoys",
    "views.tables": "table",
    "views.figures": "benefit_levels index_by_benefit index_by_scheme index_by_subsidy",
    "views.explore": "algorithm benefit empty_seats fairness feasibility hub leader plane roster schemes "
    "transfers triangle walk_out",
}


@pytest.mark.parametrize("module", TOP)
def test_a_top_name_is_the_same_object_at_its_old_path(module):
    for name in TOP[module].split():
        assert getattr(import_module(f"platoon.{module}"), name) is getattr(pl, name)


@pytest.mark.parametrize("module", IN_THE_MODULES)
def test_the_other_names_import_from_where_they_did(module):
    for name in IN_THE_MODULES[module].split():
        assert callable(getattr(import_module(f"platoon.{module}"), name))


def test_an_old_module_is_an_attribute_with_no_import_of_its_own():
    code = "import platoon as pl; print(pl.feasibility.construct_sizes(9, 4, 3), hasattr(pl, 'nothing'))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "(4, 3, 2) False"


@pytest.mark.parametrize("notebook", CELLS)
def test_a_notebook_runs_and_its_solutions_are_accepted(notebook, capsys, monkeypatch):
    monkeypatch.chdir(FIRST)
    names = {}
    for code in CELLS[notebook]:
        exec(code, names)
    chapter = int(notebook[:2])
    numbers = [f"{chapter}.{k}" for k in range(1, 6)] if chapter else []
    expected = [(number, said) for number in numbers for said in ("not attempted yet.", "correct.")]
    assert (
        re.findall(r"Exercise (\S+): (not attempted yet\.|not yet|correct\.)", capsys.readouterr().out)
        == expected
    )


def test_its_roster_gives_its_plan(tmp_path):
    formation = pl.even_formation(pl.PlatoonGame(pl.read_roster(FIRST / "sample_roster.csv"), 4))
    written = pl.write_plan(pl.least_core(formation), tmp_path / "plan.csv")
    assert written.read_bytes() == (FIRST / "plan.csv").read_bytes()


def test_its_commands_work(tmp_path):
    subprocess.run([sys.executable, "-m", "platoon.cli", "lab", tmp_path, "--copy-only"], check=True)
    assert {f"{name}.ipynb" for name in CELLS} <= {path.name for path in tmp_path.iterdir()}
    usage = subprocess.check_output([sys.executable, ROOT / "run.py", "--help"], text=True)
    for command in "test", "refresh", "book", "lint", "test-browser", "test-install", "benchmark":
        assert f"run.py {command} " in usage
