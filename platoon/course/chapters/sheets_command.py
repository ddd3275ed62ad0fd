"""`platoon sheets`: practice problems for a class."""

import argparse
import sys
from pathlib import Path
from time import monotonic

from platoon.text import counted

SECONDS_BETWEEN_REPORTS = 2


def add_sheets_command(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "sheets",
        help="write a different problem sheet for each student, with solutions and a Moodle bank",
        description="Write sheets.html, solutions.html, key.csv and moodle.xml into FOLDER. Each sheet has "
        "one question on every topic of the chapters. Nothing is overwritten.",
        allow_abbrev=False,
    )
    parser.add_argument("folder", metavar="FOLDER")
    parser.add_argument("--chapters", metavar="06,07", help="with commas between them (default: all)")
    parser.add_argument("--count", type=int, default=30, help="how many sheets, up to 1000 (default: 30)")
    parser.add_argument(
        "--seed", default="0", metavar="WORD", help="any text. Whoever knows it can make the solutions."
    )
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    folder = Path(options.folder).expanduser()
    try:
        _write(folder, options.chapters, options.count, options.seed)
    except ValueError as error:
        print(f"platoon: {error}", file=sys.stderr)
    except OSError as error:
        print(f"platoon: cannot write to {folder}: {error.strerror}", file=sys.stderr)
    else:
        return 0
    return 1


def _write(folder: Path, chapters: str | None, count: int, seed: str) -> None:
    from platoon.course.practice.moodle import can_mark
    from platoon.course.practice.sheets import FILES, write_sheets
    from platoon.course.practice.writing import listed

    from .practising import topics_of

    labels = [] if chapters is None else chapters.split(",")
    if bare := [label for label in labels if not topics_of(label)]:
        raise ValueError(f"chapter {bare[0]} has no practice topics of its own")
    topics, reported = topics_of(*labels), monotonic()

    def progress(done: int) -> None:
        nonlocal reported
        if monotonic() - reported > SECONDS_BETWEEN_REPORTS:
            reported = monotonic()
            print(f"Sheet {done} of {count}", file=sys.stderr, flush=True)

    write_sheets(folder, topics, count, seed, progress)
    print(
        f"Wrote {counted(count, 'sheet')} of {counted(len(topics), 'question')} to {folder}: {listed(FILES)}."
    )
    if left_out := [topic.name for topic in topics if not can_mark(topic.problem(0))]:
        print(f"Moodle marks single numbers only, so moodle.xml leaves out {listed(left_out)}.")
    if len(left_out) == len(topics):
        print("That is every topic, so there is nothing in it to import.")
