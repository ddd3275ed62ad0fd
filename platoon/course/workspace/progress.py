"""What a learner has solved, tried and left untouched, read from the saved notebooks."""

from contextlib import suppress
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from platoon.course.grading.numbering import challenges, chapter_of, sort_key, stub_number
from platoon.course.grading.verdict import CORRECT, saved_verdicts

from .notebook import Notebook, parse
from .stamps import edition, learners_cells
from .survey import Found, survey
from .working_copy import chapter, notebooks


class State(IntEnum):
    UNTOUCHED = 0
    UNCHECKED = 1  # there is an answer, with no saved reply
    WRONG = 2
    SOLVED = 3


class Standing(NamedTuple):
    """How far one exercise has got, and in which notebook."""

    state: State
    file: str
    is_challenge: bool


Standings = dict[str, Standing]  # by exercise number
_HEADINGS = {
    "solved": [State.SOLVED],
    "tried": [State.WRONG, State.UNCHECKED],
    "untouched": [State.UNTOUCHED],
}


def report(folder: Path, course: Path) -> str:
    """A line for each chapter, the totals, and what to do next."""
    files = list(survey(folder, course))
    originals = notebooks(course)
    standings = _best_standings(files, originals)
    width = max(len(original.stem) for original in originals)
    lines = [f"{original.stem:{width}}  {_summary(original, files, standings)}" for original in originals]
    totals = [_totals(standings), _advice(standings, originals[0])]
    return "\n".join([*lines, "", *_remarks(files, standings), *totals])


def _best_standings(files: list[Found], originals: list[Path]) -> Standings:
    """Each exercise at its furthest in any notebook, in reading order. Ties go to the course's names."""
    chapters = set(map(chapter, originals))
    best: Standings = {}
    for found in sorted(files, key=_is_renamed):
        for number, standing in _standings(found).items():
            if number not in best:
                best[number] = standing
            elif standing.state > best[number].state:
                best[number] = best[number]._replace(state=standing.state, file=standing.file)
    return {number: best[number] for number in sorted(best, key=sort_key) if chapter_of(number) in chapters}


def _is_renamed(found: Found) -> bool:
    return found.original is None or found.original.name != found.name


def _standings(found: Found) -> Standings:
    """The exercises in one notebook. A saved reply decides each, wherever in the notebook it is."""
    if found.notebook is None:
        return {}
    given = _as_given(found, found.notebook)
    states = {number: State.UNTOUCHED for cell in given["cells"] if (number := stub_number(cell))}
    label = chapter(found.original) if found.original else ""
    for cell in learners_cells(found.notebook, label):
        if number := stub_number(cell):
            states[number] = max(State.UNCHECKED, states.get(number, State.UNTOUCHED))
        for verdict in saved_verdicts(cell.get("outputs", [])):
            if verdict.exercise:
                state = State.SOLVED if verdict.outcome == CORRECT else State.WRONG
                states[verdict.exercise] = max(state, states.get(verdict.exercise, state))
    optional = challenges(given["cells"])
    return {number: Standing(state, found.name, number in optional) for number, state in states.items()}


def _as_given(found: Found, notebook: Notebook) -> Notebook:
    """The course's own text of this edition, if it is to hand, so that a deleted stub is still to do."""
    if found.original and not found.is_excerpt:
        with suppress(ValueError):
            given = parse(found.original.read_bytes())
            if edition(given, chapter(found.original)) == edition(notebook, chapter(found.original)):
                return given
    return notebook


def _summary(original: Path, files: list[Found], standings: Standings) -> str:
    own = {
        number: standing for number, standing in standings.items() if chapter_of(number) == chapter(original)
    }
    groups = []
    for heading, states in _HEADINGS.items():
        numbers = [number + "*" * own[number].is_challenge for number in own if own[number].state in states]
        if numbers:
            groups.append(f"{heading} {' '.join(numbers)}")
    if groups:
        return "; ".join(groups)
    copies = [found for found in files if found.original == original]
    return (copies[0].problem or "no exercises") if copies else "not in this folder"


def _remarks(files: list[Found], standings: Standings) -> list[str]:
    remarks = []
    for found in files:
        if found.problem:
            remarks.append(f"Skipped {found.name}: {found.problem}.")
        elif _is_renamed(found) and _standings(found):
            remarks.append(f"Also read {found.name}.")
    if unchecked := [number for number, standing in standings.items() if standing.state == State.UNCHECKED]:
        remarks.append(f"No reply is saved for {' '.join(unchecked)}. Run the notebook, and save it.")
    return remarks


def _totals(standings: Standings) -> str:
    def solved(are_challenges: bool) -> tuple[int, int]:
        states = [
            standing.state for standing in standings.values() if standing.is_challenge == are_challenges
        ]
        return states.count(State.SOLVED), len(states)

    total = "Solved: {} of {} exercises".format(*solved(False))
    if any(standing.is_challenge for standing in standings.values()):
        total += ", and {} of {} optional challenges (*)".format(*solved(True))
    return f"{total}."


def _advice(standings: Standings, first: Path) -> str:
    if all(standing.state == State.UNTOUCHED for standing in standings.values()):
        return f"Next: open {first.name}. Only saved notebooks count here."
    to_do = [number for number, standing in standings.items() if standing.state != State.SOLVED]
    if not to_do:
        return "Nothing is left in these notebooks. Well done!"
    number = min(to_do, key=lambda number: standings[number].is_challenge)
    verb = "try" if standings[number].state == State.UNTOUCHED else "finish"
    return f"Next: {verb} Exercise {number} in {_file_to_open(number, standings)}."


def _file_to_open(number: str, standings: Standings) -> str:
    """Where it was tried, or else where the rest of its chapter was."""
    if standings[number].state != State.UNTOUCHED:
        return standings[number].file
    worked = [
        standing.file
        for other, standing in standings.items()
        if chapter_of(other) == chapter_of(number) and standing.state != State.UNTOUCHED
    ]
    return max(worked, key=worked.count, default=standings[number].file)
