"""Sheets for a class: one question on each topic, with other numbers for each student."""

import csv
from collections.abc import Callable, Iterator, Sequence
from html import escape
from io import StringIO
from pathlib import Path

from .forms import Number
from .markup import solution_html, to_html
from .moodle import question_bank
from .problem import Problem, Topic

MOST_SHEETS, MOST_QUESTIONS, LONGEST_SEED = 1000, 10_000, 100
TRIES_FOR_A_NEW_QUESTION = 20
FILES = "sheets.html", "solutions.html", "key.csv", "moodle.xml"
_STYLES = "practice.css", "sheets.css"


def write_sheets(
    folder: Path,
    topics: Sequence[Topic],
    count: int,
    seed: str,
    progress: Callable[[int], None] | None = None,
) -> None:
    """Write the four `FILES`, or none of them. `progress` hears how many sheets are done."""
    _check(folder, topics, count, seed)
    sheets, questions, solutions = [], [], []
    for number, sheet in enumerate(draw_sheets(topics, count, seed), 1):
        sheets.append(sheet)
        questions.append(_sheet(number, sheet))
        solutions.append(_solutions(number, sheet))
        if progress:
            progress(number)
    texts = _page("Sheets", questions), _page("Solutions", solutions), _key(sheets), question_bank(sheets)
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    try:
        for name, text in zip(FILES, texts, strict=True):
            with open(folder / name, "x", encoding="utf-8", newline="") as file:
                written.append(folder / name)
                file.write(text)
    except BaseException:
        for path in written:
            path.unlink()
        raise


def _check(folder: Path, topics: Sequence[Topic], count: int, seed: str) -> None:
    if not 1 <= count <= MOST_SHEETS:
        raise ValueError(f"the count must be from 1 to {MOST_SHEETS:,}, not {count}")
    if count * len(topics) > MOST_QUESTIONS:
        raise ValueError(
            f"{count} sheets of {len(topics)} questions pass the limit of {MOST_QUESTIONS:,} in all: "
            "choose fewer chapters"
        )
    if len(seed) > LONGEST_SEED or not seed.isprintable():
        raise ValueError(f"a seed is at most {LONGEST_SEED} printable characters")
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    if taken := [name for name in FILES if (folder / name).exists()]:
        raise ValueError(
            f"{folder / taken[0]} already exists, and nothing is overwritten: choose another folder"
        )


def draw_sheets(topics: Sequence[Topic], count: int, seed: str) -> Iterator[list[Problem]]:
    """Each sheet's problems. A question repeats only when its topic is running out of new ones.

    A larger count only adds sheets, and leaves the first ones as they were.
    """
    asked: set[str] = set()
    whole_sheets: set[tuple[str, ...]] = set()

    def new_problem(topic: Topic, label: str) -> Problem:
        for attempt in range(TRIES_FOR_A_NEW_QUESTION):
            problem = topic.problem(f"{label}.{attempt}")
            if problem.question not in asked:
                break
        asked.add(problem.question)
        return problem

    for drawn in range(1, 10 * count + 1):
        sheet = [new_problem(topic, f"{seed} {drawn}") for topic in topics]
        if (wording := tuple(problem.question for problem in sheet)) not in whole_sheets:
            whole_sheets.add(wording)
            yield sheet
        if len(whole_sheets) == count:
            return
    raise ValueError(f"these chapters gave only {len(whole_sheets)} different sheets: add a chapter")


def _sheet(number: int, sheet: Sequence[Problem]) -> str:
    """It names neither the topics, which give the method away, nor the seed, which gives the answers."""
    questions = (
        f"<article><h2>Question {k} <small>of sheet {number}</small></h2>\n{to_html(problem.question)}"
        f'<p class="answer">Answer <small>{escape(problem.drawn.form.advice)}</small></p></article>\n'
        for k, problem in enumerate(sheet, 1)
    )
    heading = (
        f"<header><h1>Sheet {number}</h1><p>Name</p></header>\n<p>Show your working on your own paper.</p>\n"
    )
    return heading + "".join(questions)


def _solutions(number: int, sheet: Sequence[Problem]) -> str:
    solutions = (
        f"<article><h2>Question {k}: {escape(problem.topic.title)} <small>sheet {number}</small></h2>\n"
        f"<blockquote>{to_html(problem.question)}</blockquote>{solution_html(problem)}"
        f"<p><small>To judge another answer: <code>{escape(repr(problem))}.check(…)</code></small></p>"
        "</article>\n"
        for k, problem in enumerate(sheet, 1)
    )
    return f"<header><h1>Solutions to sheet {number}</h1></header>\n{''.join(solutions)}"


def _page(title: str, sections: Sequence[str]) -> str:
    style = "".join(Path(__file__).with_name(name).read_text("utf-8") for name in _STYLES)
    body = "".join(f"<section>\n{section}</section>\n" for section in sections)
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}: platoons and the least core</title>\n<style>\n{style}</style>\n"
        f'<main class="platoon-practice">\n{body}</main>\n</html>\n'
    )


def _key(sheets: Sequence[Sequence[Problem]]) -> str:
    """A single number is a decimal, because a spreadsheet would take 1/3 for a date."""
    rows = csv.writer(text := StringIO(), lineterminator="\n")
    rows.writerow(["sheet", "question", "answer"])
    for number, sheet in enumerate(sheets, 1):
        for k, problem in enumerate(sheet, 1):
            form, answer = problem.drawn.form, problem.answer
            rows.writerow(
                [number, k, f"{float(answer):.6g}" if isinstance(form, Number) else form.write(answer)]
            )
    return text.getvalue()
