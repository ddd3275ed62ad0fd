"""What nbval does not see: the shape of the stored notebooks, and the links between pages."""

import json
import re
import subprocess
import sys
from urllib.parse import unquote

import nbformat
import pytest

from .stored import NOTEBOOKS, ROOT, cells, each_notebook, slide_type


def prose(path):
    if path.suffix == ".md":
        return path.read_text("utf-8")
    return "\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")


@each_notebook
def test_it_is_stored_as_run_from_top_to_bottom_with_no_warning(path):
    nbformat.validate(nbformat.read(path, as_version=4))
    code = [cell for cell in cells(path) if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not [
        o for cell in code for o in cell.outputs if o.output_type == "error" or o.get("name") == "stderr"
    ]
    assert not re.search(r"NBVAL|nbval-|widget-view|widget-state|VBox\(", path.read_text("utf-8"))


@each_notebook
def test_it_has_one_explorer_with_a_stored_picture_on_a_slide(path):
    if [cell.source for cell in cells(path, "practice")] == ["practice()"]:
        assert not cells(path, "explorer")  # the review has mixed practice in its place
        return
    (explorer,) = cells(path, "explorer")
    assert "image/svg+xml" in explorer.outputs[0].data
    assert slide_type(explorer) in ("slide", "fragment")


@each_notebook
def test_each_stub_is_followed_by_a_folded_nudge_hint_and_solution(path):
    every = cells(path)
    following = [every[every.index(stub) + 1] for stub in cells(path, "exercise")]
    assert following == cells(path, "solution")
    for cell in following:
        folds = re.findall("<details>\n<summary>(.*)</summary>\n\n", cell.source)
        assert folds == ["A nudge", "Hint", "Solution"]


@each_notebook
def test_it_is_a_deck_in_the_common_style(path):
    assert slide_type(cells(path)[0]) == "slide"
    assert set(map(slide_type, cells(path))) <= {"slide", "fragment", "notes", "skip"}
    assert json.loads(path.read_bytes())["metadata"] == json.loads(NOTEBOOKS[0].read_bytes())["metadata"]


@each_notebook
def test_every_slide_has_a_title_and_at_most_a_quarter_show_code(path):
    firsts = [cell for cell in cells(path) if slide_type(cell) == "slide"]
    assert [cell.id for cell in firsts if not re.match("#{1,3} ", cell.source)] == []
    assert 4 * len(cells(path, "show-code")) <= len(firsts)


@each_notebook
def test_a_kernel_without_the_package_is_told_what_to_do(path, tmp_path):
    set_up = next(cell.source for cell in cells(path) if cell.cell_type == "code")
    bare = subprocess.run(
        [sys.executable, "-I", "-S", "-c", set_up], capture_output=True, text=True, cwd=tmp_path
    )
    assert "`python run.py` or `platoon lab`" in bare.stderr.splitlines()[-1]


@each_notebook
def test_its_latex_needs_no_macro_or_numbered_environment(path):
    assert set(re.findall(r"\\begin\{(.*?)\}", prose(path))) <= {"aligned", "cases"}
    assert not re.search(r"\\(newcommand|def|label|ref|eqref|tag|operatorname)\b|\\[(\[]", prose(path))


@pytest.mark.parametrize(
    "path", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *NOTEBOOKS], ids=lambda p: p.stem
)
def test_no_link_is_broken(path):
    for name, section in re.findall(r"\]\((?!https?:)([^)#\s]+)#?([^)\s]*)\)", prose(path)):
        assert (target := path.parent / name).exists(), name
        if section:
            headings = re.findall(r"^#+ (.*)", prose(target), re.MULTILINE)
            assert unquote(section) in [heading.replace(" ", "-") for heading in headings], section


def test_the_paper_map_names_real_tests():
    named = re.findall(r"`(test_\w+)`", prose(ROOT / "docs/paper.md"))
    defined = re.findall(r"def (test_\w+)", "".join(p.read_text("utf-8") for p in ROOT.glob("tests/**/*.py")))
    assert named and set(named) <= set(defined)
