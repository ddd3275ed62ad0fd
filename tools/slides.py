"""Open a chapter's live reveal.js deck, after building the book if it is missing or out of date."""

import subprocess
import sys
from argparse import ArgumentParser

from platoon.course.workspace.working_copy import chapter, notebooks

from . import book, serve


def deck_page(name: str | None) -> str:
    """The address within the book of a chapter's deck, or with no chapter, of the list of decks."""
    if name is None:
        return "decks.html"
    for path in notebooks():
        if name in (chapter(path), chapter(path).removeprefix("0"), path.stem, path.name):
            return f"slides/{path.stem}.html"
    raise ValueError(f"there is no chapter {name!r}. Use one of: {', '.join(map(chapter, notebooks()))}")


def main(arguments: list[str]) -> None:
    parser = ArgumentParser("python run.py slides", description=__doc__)
    parser.add_argument("chapter", nargs="?", help="such as 06 or 6b (default: a list of them all)")
    parser.add_argument(
        "--port", default=str(serve.PORT), help=f"default: {serve.PORT}; 0 takes any free port"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    options = parser.parse_args(arguments)
    try:
        page = deck_page(options.chapter)
    except ValueError as error:
        parser.error(str(error))
    if not book.is_current(serve.BUILD):
        print("Building the book and its decks first.", flush=True)
        if status := subprocess.call([sys.executable, "-m", "tools.book"]):
            sys.exit(status)
    flags = ["--no-browser"] if options.no_browser else []
    serve.main(["--port", options.port, *flags], page)


if __name__ == "__main__":
    main(sys.argv[1:])
