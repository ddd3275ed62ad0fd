"""`python run.py slides`, up to the point at which it serves the book."""

import pytest

from platoon.course.workspace.working_copy import chapter
from tools import slides

from ..stored import NOTEBOOKS


@pytest.fixture
def steps(monkeypatch):
    """What the command does, in order, with the build and the server stood in for."""
    done = []
    monkeypatch.setattr(slides.subprocess, "call", lambda command: done.append(command[-1]))
    monkeypatch.setattr(slides.serve, "main", lambda arguments, page: done.append(page))
    return done


def test_a_chapter_is_named_by_its_label_or_its_file():
    for path in NOTEBOOKS:
        names = chapter(path), chapter(path).removeprefix("0"), path.stem, path.name
        assert set(map(slides.deck_page, names)) == {f"slides/{path.stem}.html"}


@pytest.mark.parametrize(("is_current", "first"), [(True, []), (False, ["tools.book"])])
def test_the_book_is_built_only_if_need_be(is_current, first, steps, monkeypatch):
    monkeypatch.setattr(slides.book, "is_current", lambda _: is_current)
    slides.main([])
    assert steps == [*first, "decks.html"]


def test_an_unknown_chapter_is_refused_before_any_build(steps, capsys):
    with pytest.raises(SystemExit):
        slides.main(["six"])
    assert "there is no chapter 'six'" in capsys.readouterr().err and steps == []
