"""Problems as a question bank in Moodle's XML format."""

from collections.abc import Sequence
from fractions import Fraction
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from platoon.course.grading.rounding import shortened

from .forms import Amount, Number
from .markup import encoded, figure, tex, to_html
from .problem import Problem

CATEGORY = "top/Platoons and the least core"
ADVICE = "<p>Give a decimal number, with at least three significant digits if you round.</p>"
PICTURE = "solution.svg"


def can_mark(problem: Problem) -> bool:
    """Moodle's numerical question takes one number. It cannot judge a list, a coalition or a witness."""
    return isinstance(problem.drawn.form, Number)


def question_bank(sheets: Sequence[Sequence[Problem]]) -> str:
    """A category for each topic that Moodle can mark, which holds that topic's question from every sheet."""
    quiz = Element("quiz")
    for problems in zip(*sheets, strict=True):
        if can_mark(problems[0]):
            topic = problems[0].topic
            category = SubElement(quiz, "question", type="category")
            _text(category, "category", f"{CATEGORY}/{topic.chapter} {topic.title}")
            quiz.extend(_numerical(problem, number) for number, problem in enumerate(problems, 1))
    indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(quiz, encoding="unicode")}\n'


def _numerical(problem: Problem, sheet: int) -> Element:
    question = Element("question", type="numerical")
    _text(question, "name", f"{problem.topic.title}, sheet {sheet}")
    _text(question, "questiontext", to_html(problem.question, tex) + ADVICE, format="html")
    solution = to_html(problem.solution, tex)
    picture = problem.drawn.picture() if problem.drawn.picture else None
    solution += figure(picture, f"@@PLUGINFILE@@/{PICTURE}") if picture else ""
    feedback = _text(question, "generalfeedback", solution, format="html")
    if picture:
        SubElement(feedback, "file", name=PICTURE, path="/", encoding="base64").text = encoded(picture)
    SubElement(question, "defaultgrade").text = "1"
    # Moodle takes the first answer that matches, so the right one comes before the usual mistakes.
    for k, (value, reply) in enumerate([(problem.answer, "Correct."), *problem.drawn.mistakes]):
        answer = _text(question, "answer", f"{float(value):.10g}", fraction="0" if k else "100")
        _text(answer, "feedback", f"<p>{escape(reply)}</p>", format="html")
        SubElement(answer, "tolerance").text = f"{_tolerance(value):.9f}"
    _text(question, "hint", to_html(problem.hint, tex), format="html")
    return question


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _tolerance(value: Amount) -> float:
    """As far as three significant digits, cut or rounded, are from the value.

    >>> round(_tolerance(Fraction(8, 3)), 4), round(_tolerance(Fraction(5, 2)), 4)
    (0.0067, 0.0)
    """
    if value % 1 == 0:
        return 1e-6
    cut, _ = shortened(Fraction(value), 3)  # rounding never moves it further than cutting
    return float(abs(value - cut)) + 1e-6
