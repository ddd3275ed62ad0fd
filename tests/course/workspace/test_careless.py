"""Ordinary carelessness with a copy: commands in the wrong folder, renaming, duplicating and restarting."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import run
from platoon.course.command import main
from platoon.course.grading.numbering import challenges, stub_number
from platoon.course.grading.verdict import CORRECT, WRONG, Verdict
from platoon.course.workspace.working_copy import copy_course, samples

from ...release import stored as released
from ...stored import CHAPTERS, NOTEBOOKS, ROOT, cells

ONE, TWO, THREE = (CHAPTERS[label].name for label in ("01", "02", "03"))
STUBS = [number for path in NOTEBOOKS for cell in cells(path) if (number := stub_number(cell))]
CHALLENGES = {number for path in NOTEBOOKS for number in challenges(cells(path))}


@pytest.fixture
def say(capsys):
    def platoon(*words, status=0):
        assert main(list(map(str, words))) == status
        return "".join(capsys.readouterr())

    return platoon


@pytest.fixture
def copy(tmp_path, monkeypatch):
    """A copy of this edition under a name of the learner's choosing, with the learner in it."""
    copy_course(tmp_path / "mine")
    monkeypatch.chdir(tmp_path / "mine")
    return tmp_path / "mine"


def old_copy(folder, names=None, release=released.SECOND):
    folder.mkdir(exist_ok=True)
    for name, notebook in released.notebooks(release).items():
        if names is None or name in names:
            nbformat.write(notebook, folder / name)
    return folder


def answer(path, number, outcome=CORRECT):
    """Write an answer in a stub, with its reply as the first two releases saved it."""
    notebook = nbformat.read(path, 4)
    (stub,) = (cell for cell in notebook.cells if stub_number(cell) == number)
    stub.source = f"# my answer to {number}\n{stub.source}"
    stub.outputs = [new_output("stream", text=str(Verdict(number, outcome)))] if outcome else []
    nbformat.write(notebook, path)


def rewrite(path, change):
    notebook = nbformat.read(path, 4)
    change(notebook)
    nbformat.write(notebook, path)


def course_ids(path):
    return [cell.id for cell in cells(path) if "platoon_stamp" in cell.metadata]


def test_progress_tells_solved_tried_and_untouched_apart(copy, say):
    for number, outcome in {"1.1": CORRECT, "1.2": WRONG, "1.4": None}.items():
        answer(copy / ONE, number, outcome)
    said = say("progress")
    assert "solved 1.1; tried 1.2 1.4; untouched 1.3 1.5" in said and "No reply is saved for 1.4." in said
    assert f"Solved: 1 of {len(STUBS) - len(CHALLENGES)} exercises, and 0 of {len(CHALLENGES)}" in said
    assert {word[:-1] for word in said.split() if word.endswith("*")} == CHALLENGES
    assert f"Next: finish Exercise 1.2 in {ONE}" in said


def test_progress_reads_a_verdict_as_data_even_in_a_notebook_of_ones_own(copy, say):
    data = {"platoon_verdict": {"exercise": "2.1", "outcome": CORRECT, "reason": ""}}
    cell = new_code_cell("check(*mine)", outputs=[new_output("display_data", metadata=data)])
    nbformat.write(new_notebook(cells=[cell]), copy / "Untitled.ipynb")
    said = say("progress")
    assert "solved 2.1;" in said and "Also read Untitled.ipynb" in said


@pytest.mark.parametrize("inside", [".", "week 2/notes", "before-update-2026-01-01"])
def test_every_command_finds_the_copy_from_inside_it(inside, copy, say, monkeypatch):
    answer(copy / ONE, "1.1")
    (copy / inside).mkdir(parents=True, exist_ok=True)
    if inside.startswith("before"):
        old_copy(copy / inside)
    monkeypatch.chdir(copy / inside)
    assert f"The course is in {copy} (files added: 0)" in say("lab", "--copy-only")
    assert "solved 1.1" in say("progress") and f"{copy} is up to date" in say("update")
    assert not list(copy.rglob("platoon-course"))


def test_a_second_copy_is_not_made_inside_the_first(copy, say):
    assert f"second copy, inside {copy}" in say("lab", "platoon-course", "--copy-only", status=1)
    assert not (copy / "platoon-course").exists()


def test_work_in_a_copy_that_was_nested_earlier_is_read_and_updated(copy, say):
    answer(old_copy(copy / "platoon-course", [ONE], released.FIRST) / ONE, "1.1")
    assert f"Next: try Exercise 1.2 in platoon-course/{ONE}" in say("progress")
    assert f"Updated platoon-course/{ONE}, with 1 cell of yours" in say("update")


def test_a_downloaded_notebook_does_not_make_its_folder_a_copy(tmp_path, say, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(NOTEBOOKS[0], tmp_path)
    say("lab", "--copy-only")
    assert {path.name for path in tmp_path.iterdir()} == {NOTEBOOKS[0].name, "platoon-course"}


def test_run_py_finds_the_copy_that_the_user_is_in_and_imports_none_of_their_files(copy):
    answer(copy / ONE, "1.1")
    (copy / "argparse.py").write_text("raise SystemExit('mine')")
    code = "import run; run.set_up = lambda _: run.Path(run.sys.executable); run.main(['progress'])"
    environment = os.environ | {"PYTHONPATH": str(run.ROOT)}
    assert b"solved 1.1" in subprocess.check_output([sys.executable, "-P", "-c", code], env=environment)


@pytest.mark.parametrize("name", ["01_coalitional_games (1).ipynb", "week 1/homework.ipynb", TWO])
@pytest.mark.parametrize("release", [released.FIRST, released.SECOND], ids=["first", "second"])
def test_a_notebook_under_another_name_is_read_and_updated(name, release, copy, tmp_path, say):
    (copy / name).parent.mkdir(exist_ok=True)
    shutil.copy(old_copy(tmp_path / "old", [ONE], release) / ONE, copy / name)
    rewrite(copy / name, lambda notebook: notebook.cells[0].metadata.update(older_edition(notebook)))
    answer(copy / name, "1.1")
    before = (copy / name).read_bytes()
    said = say("progress")
    assert "solved 1.1" in said and f"Also read {name}." in said and f"try Exercise 1.2 in {name}." in said
    assert "A newer edition of 1 notebook" in say("lab", "--copy-only")
    assert f"Updated {name}, with 1 cell of yours" in say("update")
    assert course_ids(copy / name) == course_ids(CHAPTERS["01"]) and "solved 1.1" in say("progress")
    assert next(copy.glob("before-update-*")).joinpath(name).read_bytes() == before


def older_edition(notebook):
    """Makes sure of an update, even in a chapter that has not changed since its release."""
    mark = notebook.cells[0].metadata.get("platoon_edition")
    return {"platoon_edition": f"{mark}-old"} if mark else {}


def test_what_cannot_be_updated_is_named_and_left_as_it_is(copy, say):
    nbformat.write(new_notebook(cells=cells(CHAPTERS["01"])[3:6]), copy / "notes.ipynb")
    (copy / "broken.ipynb").write_text("{")
    before = {path: path.read_bytes() for path in copy.iterdir()}
    said = say("update")
    assert f"Left alone notes.ipynb: it holds only a part of {ONE}" in said
    assert "Left alone broken.ipynb: it is damaged" in said
    assert "Skipped broken.ipynb: it is damaged" in say("progress")
    assert {path: path.read_bytes() for path in copy.iterdir()} == before


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_no_console_encoding_stops_a_command(encoding, tmp_path):
    folder = old_copy(tmp_path / "курс", [ONE, TWO, THREE], released.FIRST)

    def write_epsilon(notebook):
        for cell in notebook.cells:
            cell.source = f"# ε\n{cell.source}"

    for name in ONE, TWO, THREE:
        rewrite(folder / name, write_epsilon)
    environment = os.environ | {"PYTHONIOENCODING": encoding, "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "platoon.course.command", "update", folder]
    said = subprocess.check_output(command, env=environment, encoding=encoding)
    assert said.count("Updated ") == 3 and r"\u03b5" in said and "kept whole" in said


def test_a_week_of_a_careless_students_life(tmp_path, say, monkeypatch):
    monkeypatch.chdir(copy := old_copy(tmp_path / "platoon-course"))
    for path in copy.iterdir():
        rewrite(path, lambda notebook: notebook.cells[0].metadata.update(older_edition(notebook)))

    # Monday: an answer and a note. Tuesday: rename the notebook, and go on.
    answer(copy / ONE, "1.1")
    rewrite(copy / ONE, lambda notebook: notebook.cells.insert(4, new_markdown_cell("Ask about ε")))
    answer(renamed := (copy / ONE).rename(copy / "homework.ipynb"), "1.2")
    # Wednesday: start from inside the copy, and work in both a notebook and its duplicate.
    say("lab", "--copy-only")
    answer(copy / TWO, "2.1")
    answer(duplicate := shutil.copy(copy / TWO, copy / TWO.replace(".", "-Copy1.")), "2.2")
    answer(copy / TWO, "2.3", WRONG)
    # Thursday: restart the kernel and clear the outputs.
    answer(copy / THREE, "3.1", outcome=None)
    before = say("progress")
    assert "solved 1.1 1.2;" in before and "solved 2.1 2.2; tried 2.3" in before and "for 3.1." in before

    # Friday: update with a tab still open, which then saves its old edition over the new.
    open_tab = shutil.copy(copy / TWO, tmp_path / "tab.ipynb")
    say("update")
    answer(open_tab, "2.4")
    shutil.copy(open_tab, copy / TWO)
    assert "A newer edition of 1 notebook" in say("lab", "--copy-only")
    say("update")
    # Saturday: go on.
    answer(renamed, "1.3")

    after = say("progress")
    assert "solved 1.1 1.2 1.3;" in after and "solved 2.1 2.2 2.4; tried 2.3" in after and "for 3.1." in after
    kept = {renamed: "1.1 1.2 1.3", duplicate: "2.1 2.2", copy / TWO: "2.1 2.3 2.4", copy / THREE: "3.1"}
    for path, numbers in kept.items():
        answered = [stub_number(cell) for cell in cells(path) if cell.source.startswith("# my answer")]
        assert sorted(answered) == numbers.split()
    assert "Ask about ε" in [cell.source for cell in cells(renamed)]
    assert all(course_ids(copy / path.name) == course_ids(path) for path in NOTEBOOKS)
    assert all((copy / sample.name).read_bytes() == sample.read_bytes() for sample in samples())
    assert "is up to date" in say("update") and not (copy / "platoon-course").exists()
