"""What the second release promised."""

import inspect
import json
import re
import shutil
import subprocess
import sys
from importlib import import_module
from operator import attrgetter

import nbformat
import pytest

import platoon as pl
from platoon.course.command import main
from platoon.course.grading.numbering import stub_number
from platoon.course.grading.verdict import CORRECT, collecting
from platoon.forming.algorithm import trace
from platoon.network import made_up

from ..course.reader import run, solution_code
from ..stored import ROOT
from .stored import SECOND, code, notebooks

ARGUMENTS = json.loads((SECOND / "arguments.json").read_bytes())
CODE = code(SECOND)
COMMANDS = "progress update book serve edit refresh test lint test-proofs test-pins test-browser test-install"


def written(parameter):
    by_name = " by name" if parameter.kind == parameter.KEYWORD_ONLY else ""
    return str(parameter.replace(annotation=parameter.empty)) + by_name


@pytest.mark.parametrize("name", ARGUMENTS)
def test_a_name_takes_its_old_arguments_and_needs_no_new_one(name):
    module, attribute = name.split(":")
    parameters = inspect.signature(attrgetter(attribute)(import_module(module))).parameters.values()
    today, old = list(map(written, parameters)), ARGUMENTS[name]
    positional = [argument for argument in old if not argument.endswith(" by name")]
    assert today[: len(positional)] == positional
    assert set(old) <= set(today)
    assert all("=" in argument or argument.startswith("*") for argument in set(today) - set(old))


def test_its_results_have_their_attributes():
    game = pl.PlatoonGame(pl.Fleet.mixed(3, 6), 4)
    formation = pl.optimal_formation(game)
    schedule = pl.best_schedule(pl.NetworkGame(made_up.ROADS, made_up.trips(3)))
    promised = [
        (game.fleet, "trucks savings numbers types"),
        (game.fleet.truck(1), "name kind saving"),
        (game, "fewest_platoons best_benefit"),
        (pl.TableGame({("A",): 1}), "is_superadditive is_convex"),
        (formation, "platoons leaders benefit is_optimal"),
        (list(trace(game))[0], "line note platoons waiting"),
        (pl.least_core(formation), "payoffs radius blocking_coalition stability_index transfers"),
        (pl.least_core(formation), "in_cs_core certificate"),
        (schedule, "departures platoons benefit bound is_optimal"),
        (pl.stable_payoffs(schedule), "payoffs subsidy is_least prices"),
    ]
    assert not [name for result, names in promised for name in names.split() if not hasattr(result, name)]


@pytest.mark.parametrize("notebook", CODE)
def test_a_notebook_runs_and_its_solutions_are_accepted(notebook, capsys, monkeypatch):
    monkeypatch.chdir(SECOND)
    names = {}
    for source in CODE[notebook]:
        exec(source, names)
    numbers = dict.fromkeys(re.findall(r'check\(\s*"(.+?)"', "\n".join(CODE[notebook])))
    replies = re.findall(r"Exercise (\S+): (not attempted yet|not yet|correct)", capsys.readouterr().out)
    assert replies == [(number, said) for number in numbers for said in ("not attempted yet", "correct")]


def test_all_its_solutions_are_tried():
    cells = [cell for notebook in notebooks(SECOND).values() for cell in notebook.cells]
    assert sum("solution" in cell.metadata.get("tags", []) for cell in cells) == 96


def test_its_commands_and_flags_work(tmp_path, capsys):
    lab = [sys.executable, "-m", "platoon.course.command", "lab", tmp_path, "--copy-only"]
    subprocess.run(lab, check=True)
    assert {*notebooks(SECOND), "sample_roster.csv"} <= {path.name for path in tmp_path.iterdir()}
    assert main(["progress", str(tmp_path)]) == main(["update", str(tmp_path)]) == 0
    with pytest.raises(SystemExit):
        main(["--version"])
    assert re.search(r"^platoon \d+\.\d+\.\d+$", capsys.readouterr().out, re.MULTILINE)
    usage = subprocess.check_output([sys.executable, ROOT / "run.py", "--help"], text=True)
    assert not [command for command in [*COMMANDS.split(), "benchmark"] if f"run.py {command} " not in usage]
    assert "--port" in subprocess.check_output(
        [sys.executable, "-m", "tools.serve", "-h"], text=True, cwd=ROOT
    )


@pytest.fixture(scope="module")
def updated(tmp_path_factory):
    """A copy with every exercise answered under a note, and its notebooks as they were before the update."""
    folder = tmp_path_factory.mktemp("worked")
    for name, notebook in notebooks(SECOND).items():
        old, notebook.cells = notebook.cells, []
        for cell, following in zip(old, [*old[1:], None], strict=True):
            if "exercise" in cell.metadata.get("tags", []):
                cell.source = f"# my answer in {cell.id}\n{solution_code(following)}"
                notebook.cells.append(nbformat.v4.new_markdown_cell(f"My note on {cell.id}"))
            notebook.cells.append(cell)
        nbformat.write(notebook, folder / name)
    shutil.copy(SECOND / "sample_roster.csv", folder)
    before = {path.name: path.read_bytes() for path in folder.glob("*.ipynb")}
    assert main(["update", str(folder)]) == 0
    return folder, before


@pytest.mark.parametrize("name", notebooks(SECOND))
def test_a_worked_copy_is_updated_with_each_answer_and_note_in_its_place(name, updated):
    folder, before = updated
    old = nbformat.reads(before[name].decode(), 4).cells
    answers = {cell.id: cell.source for cell in old if "exercise" in cell.metadata.get("tags", [])}
    expected = []
    for cell in nbformat.read(ROOT / "notebooks" / name, 4).cells:
        mine = answers.pop(cell.id, None)
        expected += [f"My note on {cell.id}", mine] if mine else [cell.source]
    assert not answers, "an exercise cell has lost its id"
    assert [cell.source for cell in nbformat.read(folder / name, 4).cells] == expected
    assert before[name] in [path.read_bytes() for path in folder.rglob(name)]


@pytest.mark.parametrize("name", notebooks(SECOND))
def test_each_carried_answer_is_accepted_where_it_has_landed(name, updated):
    with collecting() as verdicts:
        run(updated[0] / name)
    answered = set(filter(None, map(stub_number, notebooks(SECOND)[name].cells)))
    assert {verdict.exercise for verdict in verdicts if verdict.outcome == CORRECT} >= answered
