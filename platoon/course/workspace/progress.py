"""What a learner has solved, tried and left untouched, read from the saved notebooks."""

import re
from contextlib import suppress
from pathlib import Path

from .notebook import Notebook, exercise, parse, printed
from .stamps import edition, learners_cells
from .working_copy import chapter, notebooks

STATES = SOLVED, TRIED, UNTOUCHED = "solved", "tried", "untouched"
FIRST_CHALLENGE = 6  # exercises N.6 and up are optional


def states(notebook: Notebook, number: str) -> dict[str, str]:
    """The state of each exercise. A saved reply decides it; with none, an edited stub counts as tried."""
    own = learners_cells(notebook, number)
    stubs = [(name, cell) for cell in notebook["cells"] if (name := exercise(cell))]
    replies = "".join(map(printed, own))
    tried = {*map(exercise, own), *re.findall(r"✗ Exercise (\d+\.\d+): not yet", replies)}
    solved = set(re.findall(r"✓ Exercise (\d+\.\d+): correct", replies))
    names = {name for name, _ in stubs} | {n for n in solved | tried if n and n.startswith(f"{int(number)}.")}
    return {name: SOLVED if name in solved else TRIED if name in tried else UNTOUCHED for name in names}


def report(folder: Path, course: Path) -> str:
    """A line for each chapter, the totals, and what to do next."""
    lines, every, where = [], dict[str, str](), dict[str, str]()
    width = max(len(path.stem) for path in notebooks(course))
    for path in notebooks(course):
        try:
            found = _chapter_states(folder / path.name, path)
            said = _summary(found)
        except FileNotFoundError:
            found, said = {}, "not in this folder"
        except (OSError, ValueError) as error:
            found, said = {}, getattr(error, "strerror", str(error))
        lines.append(f"{path.stem:{width}}  {said}")
        every |= found
        where |= dict.fromkeys(found, path.name)
    core = [name for name in every if not _is_challenge(name)]
    challenges = [name for name in every if _is_challenge(name)]
    solved = {name for name in every if every[name] == SOLVED}
    total = f"Solved: {len(solved.intersection(core))} of {len(core)} exercises"
    if challenges:
        total += f", and {len(solved.intersection(challenges))} of {len(challenges)} optional challenges (*)"
    to_do = [name for name in core + challenges if name not in solved]
    if set(every.values()) <= {UNTOUCHED}:
        advice = f"Next: open {notebooks(course)[0].name}. Only saved notebooks count here."
    elif to_do:
        verb = "finish" if every[to_do[0]] == TRIED else "try"
        advice = f"Next: {verb} Exercise {to_do[0]} in {where[to_do[0]]}."
    else:
        advice = "Nothing is left in these notebooks. Well done!"
    return "\n".join([*lines, "", f"{total}.", advice])


def _chapter_states(mine: Path, newest: Path) -> dict[str, str]:
    notebook, number = parse(mine.read_bytes()), chapter(newest)
    found = states(notebook, number)
    with suppress(ValueError):  # a deleted stub is still to do
        if edition(given := parse(newest.read_bytes()), number) == edition(notebook, number):
            found = dict.fromkeys(filter(None, map(exercise, given["cells"])), UNTOUCHED) | found
    return {name: found[name] for name in sorted(found, key=lambda name: (len(name), name))}


def _summary(found: dict[str, str]) -> str:
    groups = {state: [n + "*" * _is_challenge(n) for n in found if found[n] == state] for state in STATES}
    return (
        "; ".join(f"{state} {' '.join(names)}" for state, names in groups.items() if names) or "no exercises"
    )


def _is_challenge(name: str) -> bool:
    return int(name.partition(".")[2]) >= FIRST_CHALLENGE
