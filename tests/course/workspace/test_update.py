"""Coming back: `update` and `progress` on a worked copy of the first release, and on one of this edition."""

import re
import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from platoon.course.grading.numbering import stub_number
from platoon.course.workspace import command, update, working_copy

from ...release import stored as released
from ...stored import CHAPTERS, NOTEBOOKS, ROOT
from ..reader import run, solution_code

FOUR = CHAPTERS["04"].name


def solve(notebook):
    for stub, solution in zip(notebook.cells, notebook.cells[1:], strict=False):
        if stub_number(stub):
            stub.source = "# mine\n" + solution_code(solution)


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.ipynb")}


def worked_copy(folder, chapters=range(13)):
    """Every exercise answered, a note and a cell added, and a remark under each piece of prose."""
    for name, notebook in released.notebooks().items():
        if int(name[:2]) in chapters:
            solve(notebook)
            notebook.cells[6:6] = [new_markdown_cell("My note"), new_code_cell("mine = 1")]
            for k, cell in enumerate(notebook.cells, 1):
                if k != 7 and cell.cell_type == "markdown" and not cell.metadata.get("tags"):
                    cell.source += f"\n\nRemark {k}."
            nbformat.write(notebook, folder / name)
    shutil.copy(released.FIRST / "sample_roster.csv", folder)
    return contents(folder)


@pytest.fixture(scope="module")
def updated(tmp_path_factory):
    before = worked_copy(folder := tmp_path_factory.mktemp("worked"))
    assert command.main(["update", str(folder)]) == 0
    return folder, before


@pytest.mark.parametrize("name", sorted(released.notebooks())[1:])
def test_the_first_releases_answers_are_carried_and_still_pass(name, updated, capsys):
    nbformat.validate(notebook := nbformat.read(mine := updated[0] / name, 4))
    sources = [cell.source for cell in notebook.cells]
    assert sources.index("My note") + 1 == sources.index("mine = 1")
    run(mine)
    replies = re.findall(r"Exercise (\d+)\.(\d+): (.*)", capsys.readouterr().out)
    assert {k for _, k, said in replies if said == "correct."} == set("12345")
    assert {said for _, k, said in replies if int(k) > 5} == {"not attempted yet."}


def test_the_old_notebooks_are_kept_whole_and_what_was_not_carried_is_named(updated):
    folder, before = updated
    (backups,) = folder.glob("before-update-????-??-??")
    assert contents(backups) == before
    left = (backups / update.NOT_CARRIED).read_text("utf-8")
    for name, old in before.items():
        new = (folder / name).read_text("utf-8")
        for k in re.findall(r"Remark (\d+)\.\"", old.decode()):
            assert (f'Remark {k}."' in new) != (f"{name}: cell {k}," in left)
    assert {path.name for path in NOTEBOOKS} <= set(contents(folder))


def test_a_second_update_changes_nothing(updated, capsys):
    before = contents(updated[0])
    assert command.main(["update", str(updated[0])]) == 0
    assert contents(updated[0]) == before and "up to date" in capsys.readouterr().out


def test_lab_says_when_a_newer_edition_exists(tmp_path, capsys):
    before = worked_copy(tmp_path, [4])
    command.main(["lab", str(tmp_path), "--copy-only"])
    assert "A newer edition of 1 notebook is ready" in capsys.readouterr().out
    assert contents(tmp_path)[FOUR] == before[FOUR]


@pytest.mark.parametrize("writes", range(6))
def test_killed_half_way_it_loses_nothing(writes, tmp_path, monkeypatch):
    before = worked_copy(tmp_path, [4, 5])
    working_copy.copy_course(tmp_path)
    left = iter(range(writes))

    def dying(file):
        if next(left, None) is None:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("os.fsync", dying)
        command.main(["update", str(tmp_path)])
    assert set(before.values()) <= set(contents(tmp_path).values())
    assert command.main(["update", str(tmp_path)]) == 0
    assert set(before.values()) <= set(contents(tmp_path).values())
    assert all((tmp_path / name).read_text("utf-8").count("# mine") == 5 for name in before)


def test_a_damaged_notebook_is_left_alone_and_the_rest_are_updated(tmp_path, capsys):
    worked_copy(tmp_path, [4, 5])
    (tmp_path / FOUR).write_text("{")
    assert command.main(["update", str(tmp_path)]) == 1
    said = capsys.readouterr().out
    assert f"Left alone {FOUR}: it is damaged" in said and f"Updated {CHAPTERS['05'].name}" in said
    assert (tmp_path / FOUR).read_text() == "{"


def test_work_done_in_a_clones_own_notebooks_is_brought_along_once(tmp_path):
    shutil.copytree(ROOT / "notebooks", course := tmp_path / "notebooks")
    before = worked_copy(course, [4])
    (course / "my fleet.csv").write_text("truck,type")
    brought = working_copy.bring_work(copy := tmp_path / "platoon-course", course)
    assert {FOUR, "my fleet.csv"} <= {path.name for path in brought} and contents(copy) == {
        FOUR: before[FOUR]
    }
    assert working_copy.bring_work(copy, course) == [] and contents(course) == before


@pytest.mark.parametrize("name", ["update", "progress"])
def test_a_folder_with_no_copy_is_named(name, tmp_path, capsys):
    assert command.main([name, str(tmp_path)]) == 1
    assert "there is no copy of the course" in capsys.readouterr().err and not list(tmp_path.iterdir())
