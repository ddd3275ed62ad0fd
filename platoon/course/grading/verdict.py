"""What became of an answer: as a value, in words, and in a saved notebook."""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from textwrap import fill
from typing import Any, Final, Literal

from .numbering import NUMBER
from .replies import Exercise, Unattempted, Wrong, sentence

Outcome = Literal["correct", "wrong", "unattempted"]
CORRECT: Final = "correct"
WRONG: Final = "wrong"
UNATTEMPTED: Final = "unattempted"

# Learners' saved notebooks hold these words, so they never change.
_WORDING: dict[Outcome, tuple[str, str]] = {
    CORRECT: ("✓ ", "correct."),
    WRONG: ("✗ ", "not yet."),
    UNATTEMPTED: ("", "not attempted yet."),
}
_METADATA_KEY = "platoon_verdict"
_WIDTH = 90
_collectors: list[list["Verdict"]] = []


@dataclass(frozen=True)
class Verdict:
    """The outcome of one answer, and the reason for it. A practice problem has "" for its number.

    >>> print(Verdict("6.1", WRONG, "That is their value."))
    ✗ Exercise 6.1: not yet.
      That is their value.
    >>> print(Verdict("", CORRECT))
    ✓ Correct.
    """

    exercise: str
    outcome: Outcome
    reason: str = ""  # plain text, with a paragraph on each line

    @property
    def headline(self) -> str:
        mark, words = _WORDING[self.outcome]
        return f"{mark}Exercise {self.exercise}: {words}" if self.exercise else mark + words.capitalize()

    def __str__(self) -> str:
        paragraphs = [
            fill(paragraph, _WIDTH, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
            for paragraph in self.reason.splitlines()
        ]
        return "\n".join([self.headline, *(paragraph or "  " for paragraph in paragraphs)])


def judge(exercise: Exercise, answer: object, number: str = "") -> Verdict:
    """The verdict on an answer. Nothing is printed."""
    try:
        if _has_blank(answer):
            raise Unattempted
        remark = exercise(answer)
    except Unattempted:
        return Verdict(number, UNATTEMPTED)
    except (Wrong, ValueError) as refusal:  # a ValueError is the package refusing, say, an unknown truck
        return Verdict(number, WRONG, sentence(refusal))
    return Verdict(number, CORRECT, remark or "")


def announce(verdict: Verdict) -> None:
    """Print a verdict, hand it to whoever is `collecting`, and leave it in the notebook as data."""
    print(verdict)
    for collected in _collectors:
        collected.append(verdict)
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if hasattr(shell, "kernel") and verdict.outcome != UNATTEMPTED:
        from IPython.display import display

        # Every front end can show empty text. Some complain of a MIME type that they do not know.
        display({"text/plain": ""}, raw=True, metadata={_METADATA_KEY: asdict(verdict)})


@contextmanager
def collecting() -> Iterator[list[Verdict]]:
    """A list that gains each verdict that is announced inside the `with`.

    >>> with collecting() as verdicts:
    ...     announce(Verdict("6b.1", CORRECT))
    ✓ Exercise 6b.1: correct.
    >>> verdicts
    [Verdict(exercise='6b.1', outcome='correct', reason='')]
    """
    collected: list[Verdict] = []
    _collectors.append(collected)
    try:
        yield collected
    finally:
        _collectors[:] = [other for other in _collectors if other is not collected]


def saved_verdicts(outputs: Iterable[Mapping[str, Any]]) -> list[Verdict]:
    """The right and wrong verdicts among a saved cell's outputs, in order.

    A cell that holds no data, as in the first two releases, is read by its headlines.

    >>> saved_verdicts([{"output_type": "stream", "text": ["✓ Exercise 6.1: correct."]}])
    [Verdict(exercise='6.1', outcome='correct', reason='')]
    """
    outputs = list(outputs)
    recorded = [verdict for output in outputs if (verdict := _recorded(output))]
    return recorded or printed_verdicts("".join("".join(output.get("text", "")) for output in outputs))


def printed_verdicts(text: str) -> list[Verdict]:
    """The right and wrong verdicts whose headlines are in a text, without their reasons."""
    found = []
    for match in re.finditer(rf"[✓✗] Exercise ({NUMBER}): ", text):
        candidates = Verdict(match[1], CORRECT), Verdict(match[1], WRONG)
        found += [verdict for verdict in candidates if text.startswith(verdict.headline, match.start())]
    return found


def _recorded(output: Mapping[str, Any]) -> Verdict | None:
    match output:
        case {"metadata": dict(metadata)}:
            match metadata.get(_METADATA_KEY):
                case {"exercise": str(number), "outcome": outcome, "reason": str(reason)}:
                    return Verdict(number, outcome, reason) if outcome in (CORRECT, WRONG) else None
    return None


def _has_blank(answer: object, depth: int = 0) -> bool:
    """Whether a `...` is left in the answer. The depth is limited, as a list may hold itself."""
    if isinstance(answer, dict):
        answer = [*answer, *answer.values()]
    if isinstance(answer, list | tuple | set) and depth < 4:
        return any(_has_blank(part, depth + 1) for part in answer)
    return answer is ...
