"""`platoon sheets`, as a lecturer runs it."""

import ast
import csv
import re
from base64 import b64decode
from html import unescape
from xml.etree import ElementTree

import pytest

from platoon.course.chapters import sheets_command
from platoon.course.chapters.practising import topics_of
from platoon.course.command import main
from platoon.course.practice.moodle import can_mark
from platoon.course.practice.sheets import FILES, draw_sheets
from platoon.teaching import problem

from ...stored import ROOT

SEED = "=1+1 <b>]]>&'é"
TOPICS = topics_of("06", "07")


def sheets(folder, *options):
    return main(["sheets", str(folder), "--chapters", "06,7", "--count", "4", "--seed", SEED, *options])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    assert sheets(folder := tmp_path_factory.mktemp("class") / "week 1") == 0
    return folder


def named_problems(folder):
    """The problems that solutions.html says it solves."""
    calls = re.findall(
        r"<code>problem\((.*), seed=(.*)\)\.check", (folder / "solutions.html").read_text("utf-8")
    )
    return [problem(*(ast.literal_eval(unescape(part)) for part in call)) for call in calls]


def test_the_key_answers_the_problems_that_the_solutions_name(folder):
    header, *rows = csv.reader((folder / "key.csv").read_text("utf-8").splitlines())
    assert header == ["sheet", "question", "answer"]
    assert [row[:2] for row in rows] == [
        [str(s + 1), str(q + 1)] for s in range(4) for q in range(len(TOPICS))
    ]
    for row, p in zip(rows, named_problems(folder), strict=True):
        assert p.judge(row[2]).outcome == "correct"


def test_each_sheet_asks_what_its_solutions_answer_and_gives_nothing_away(folder):
    asked, solved = ((folder / name).read_text("utf-8") for name in FILES[:2])
    questions = re.findall(r'</h2>\n(.*?)<p class="answer">', asked, re.S)
    assert questions == re.findall("<blockquote>(.*?)</blockquote>", solved, re.S)
    assert len(set(questions)) == 4 * len(TOPICS) and asked.count("<section>") == 4
    assert "=1+1" not in asked and "Answer:" not in asked and "<b>" not in solved
    assert "<math" in asked and not re.search(r'<script|<link|src="(?!data:)', asked + solved)


def test_the_same_command_gives_the_same_files_and_overwrites_nothing(folder, tmp_path, capsys):
    assert sheets(tmp_path) == 0
    assert all((tmp_path / name).read_bytes() == (folder / name).read_bytes() for name in FILES)
    assert "leaves out walk-out" in capsys.readouterr().out
    (mine := tmp_path / "mine").mkdir()
    (mine / "key.csv").write_text("marks")
    assert sheets(mine) == 1 and "key.csv already exists" in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in mine.iterdir()] == [("key.csv", "marks")]


def test_more_sheets_leave_the_first_ones_alone_and_all_differ():
    many = list(draw_sheets(topics_of("03"), 150, "x"))
    assert (
        many[:5] == list(draw_sheets(topics_of("03"), 5, "x")) != list(draw_sheets(topics_of("03"), 5, "y"))
    )
    assert len({tuple(p.question for p in sheet) for sheet in many}) == 150


def moodle_marks(question, typed):
    """As Moodle does: the first answer within its tolerance gives the mark and the feedback."""
    for answer in question.findall("answer"):
        if abs(typed - float(answer.findtext("text"))) <= float(answer.findtext("tolerance")):
            return answer.get("fraction"), unescape(answer.findtext("feedback/text"))
    return "0", ""


def test_moodle_marks_as_the_course_does(folder):
    quiz = ElementTree.parse(folder / "moodle.xml").getroot()
    problems = [p for p in named_problems(folder) if not isinstance(p.answer, tuple | frozenset)]
    problems.sort(key=lambda p: TOPICS.index(p.topic))
    assert [q.get("type") for q in quiz] == ["category", *["numerical"] * 4] * (len(problems) // 4)
    for question, p in zip(quiz.findall("question[@type='numerical']"), problems, strict=True):
        assert moodle_marks(question, float(f"{float(p.answer):.3g}"))[0] == "100"
        assert moodle_marks(question, float(p.answer) * 1.02 + 0.01)[0] == "0"
        for mistake, reply in p.drawn.mistakes:
            assert moodle_marks(question, float(mistake)) == ("0", f"<p>{reply}</p>")
        feedback = question.find("generalfeedback")
        assert "Answer:" in feedback.findtext("text")
        for name in re.findall('@@PLUGINFILE@@/(.*?)"', feedback.findtext("text")):
            assert b64decode(feedback.findtext(f"file[@name='{name}']")).startswith(b"<svg")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--chapters", "06,99"], "unknown chapter '99'"),
        (["--chapters", ""], "unknown chapter ''"),
        (["--chapters", "00"], "no practice topics"),
        (["--count", "0"], "from 1 to 1,000"),
        (["--count", "1001"], "from 1 to 1,000"),
        (["--count", "1000", "--chapters", "1,6,7"], "limit of 10,000"),
        (["--seed", "a\0b"], "printable"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(options, words, tmp_path, capsys):
    assert sheets(tmp_path / "new", *options) == 1
    assert words in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_a_long_run_shows_progress(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(sheets_command, "SECONDS_BETWEEN_REPORTS", -1)
    assert sheets(tmp_path, "--chapters", "02") == 0
    assert "Sheet 3 of 4" in capsys.readouterr().err


def test_the_manual_lists_what_moodle_cannot_mark():
    manual = (ROOT / "docs" / "lecturing.md").read_text("utf-8")
    listed = re.findall("`(.*?)`", manual.partition("Left out of `moodle.xml`")[2].partition("\n\n")[0])
    assert listed == [topic.name for topic in topics_of() if not can_mark(topic.problem(0))]
