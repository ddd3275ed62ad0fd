"""A topic, the question that it draws, and the problem that a seed makes of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from platoon.course.drawing.svg import Picture
from platoon.course.grading.rounding import close
from platoon.course.grading.verdict import CORRECT, WRONG, Verdict, announce

from .draw import Draw, Redraw
from .forms import Coalition, Number, Numbers, Unreadable

MOST_DRAWS = 5000
Form = Number | Numbers | Coalition


@dataclass(frozen=True)
class Question:
    """What a topic writes for one draw. The three texts are Markdown, and their indentation is dropped.

    `mistakes` pairs each usual wrong answer with its reply. Where many answers are right, `flaw(value)` says
    what is wrong with one, or returns "". `picture` draws for the solution, only when that is shown.
    """

    text: str
    hint: str
    solution: str
    answer: Any
    mistakes: Sequence[tuple[Any, str]]
    form: Form = Number()
    flaw: Callable[[Any], str] | None = None
    picture: Callable[[], Picture] | None = None

    def accepts(self, value: Any) -> bool:
        if self.flaw is None:
            return self.form.same(value, self.answer)
        if isinstance(self.form, Numbers) and not self.flaw(tuple(map(_unrounded, value))):
            return True
        return not self.flaw(value)

    def reply(self, value: Any) -> str:
        """Why a value is wrong, or "" if it is right."""
        if self.accepts(value):
            return ""
        for mistake, reply in self.mistakes:
            if self.form.same(value, mistake):
                return reply
        return self.flaw(value) if self.flaw else self.form.near_miss(value, self.answer)

    @property
    def is_telling(self) -> bool:
        """Whether each usual mistake gives a wrong answer, and no two give the same one."""
        values = [self.form.read(self.form.write(mistake)) for mistake, _ in self.mistakes]
        return all(
            self.reply(value) == reply for value, (_, reply) in zip(values, self.mistakes, strict=True)
        )


@dataclass(frozen=True)
class Topic:
    """A generator of questions. `section` is the heading, in its chapter's notebook, that teaches it."""

    name: str
    title: str
    section: str
    notebook: str
    write: Callable[[Draw], Question]

    @property
    def chapter(self) -> str:
        return self.notebook.partition("_")[0]

    def problem(self, seed: int | str) -> "Problem":
        """The first good question that this seed draws."""
        if isinstance(seed, bool) or not (isinstance(seed, str) or hasattr(seed, "__index__")):
            raise ValueError(f"a seed is a whole number or text, not {seed!r:.60}")
        draw = Draw(f"{self.name} {seed}")
        for _ in range(MOST_DRAWS):
            try:
                question = self.write(draw)
            except Redraw:
                continue
            if question.is_telling:
                return Problem(self, str(seed), question)
        raise RuntimeError(f"the topic {self.name} refused {MOST_DRAWS} draws from the seed {seed!r}")


def topic(title: str, section: str) -> Callable[[Callable[[Draw], Question]], Topic]:
    """Make a topic of a function in a chapter's `practice.py`. It takes the function's name, with hyphens."""

    def made(write: Callable[[Draw], Question]) -> Topic:
        folder = write.__module__.split(".")[-2]
        return Topic(write.__name__.replace("_", "-"), title, section, folder.removeprefix("c"), write)

    return made


@dataclass(frozen=True, repr=False)
class Problem:
    """One question with its numbers. `question`, `hint` and `solution` are Markdown."""

    topic: Topic
    seed: str
    drawn: Question = field(compare=False)

    @property
    def question(self) -> str:
        return _unindented(self.drawn.text)

    @property
    def hint(self) -> str:
        return _unindented(self.drawn.hint)

    @property
    def solution(self) -> str:
        lead = "One right answer" if self.drawn.flaw else "Answer"
        written = self.drawn.form.write(self.answer)
        if isinstance(self.drawn.form, Number) and "/" in written:
            rounded = f"about {float(self.answer):#.3g}".rstrip(".")
            written = f"{written}, or {rounded}" if abs(self.answer.numerator) < 100 else rounded
        return f"{_unindented(self.drawn.solution)}\n\n**{lead}: {written.replace('-', '−')}**"

    @property
    def answer(self) -> Any:
        """One right answer: a number, a tuple of numbers, or a frozenset of players."""
        return self.drawn.answer

    def judge(self, answer: object) -> Verdict:
        """The verdict on a value, or on its text. One that cannot be read raises `Unreadable`."""
        reply = self.drawn.reply(self.drawn.form.read(answer))
        return Verdict("", WRONG if reply else CORRECT, reply)

    def check(self, answer: object) -> None:
        """Say whether an answer is right, and if not, why.

        Parameters
        ----------
        answer : a value such as 2.5, (1, 4) or {"A", "B"}, or text such as "5/2"

        Returns
        -------
        Nothing. The reply is printed.

        Example
        -------
        >>> from platoon.teaching import problem
        >>> p = problem("excess", seed=7)
        >>> p.check(p.answer)
        ✓ Correct.
        """
        try:
            announce(self.judge(answer))
        except Unreadable as error:
            announce(Verdict("", WRONG, str(error)))

    def __repr__(self) -> str:
        return f"problem({self.topic.name!r}, seed={self.seed!r})"

    def _repr_markdown_(self) -> str:
        folds = {"Hint": self.hint, "Worked solution": self.solution}
        return self.question + "".join(
            f"\n\n<details>\n<summary>{title}</summary>\n\n{text}\n\n</details>"
            for title, text in folds.items()
        )


def _unindented(text: str) -> str:
    return "\n".join(line.strip() for line in text.strip().splitlines())


def _unrounded(figure: Fraction) -> Fraction:
    """The simple fraction that a rounded figure stands for, such as 1/3 for 0.333, or else the figure."""
    simple = Fraction(figure).limit_denominator(12)
    return simple if close(figure, simple) else figure
