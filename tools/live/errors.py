"""An error in a reader's code, as the book explains it."""

import re
import sys
import traceback

from .outputs import Transcript

FILENAME = "<your code>"
LACKING = (
    "This needs {library}, which the book's Python does not have. It has the standard library, platoon, "
    "sympy, numpy, and scipy's linprog and milp. Download the chapter, and open it in Jupyter."
)


def explain(error: BaseException, transcript: Transcript) -> None:
    prover = sys.modules.get("platoon.course.prover")  # loading it would fetch sympy
    if prover and isinstance(error, prover.ProofError):
        markdown = error.markdown and f"**✗ Refused:** {error.markdown}"
        transcript.add("error", _lines(error))
        transcript.add("error", f"✗ Refused: {error}", markdown)
    elif library := lacking_library(error):
        transcript.add("lacking", LACKING.format(library=library))
    else:
        message = "".join(traceback.format_exception_only(error)).removeprefix(f"{type(error).__module__}.")
        transcript.add(
            "error", _lines(error) + re.sub(rf'^ *File "{FILENAME}", line (\d+)', r"Line \1:", message)
        )


def lacking_library(error: BaseException) -> str:
    """What Jupyter's Python has and the book's has not, if that is the cause."""
    if not isinstance(error, ImportError):
        return ""
    package = (error.name or "").partition(".")[0]
    if package == "scipy":
        return "more of scipy"
    is_whole_package = isinstance(error, ModuleNotFoundError) and package not in ("platoon", "sympy", "numpy")
    return package if is_whole_package else ""


def _lines(error: BaseException) -> str:
    """The reader's own lines that led to the error, each once."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == FILENAME]
    return "".join(dict.fromkeys(f"Line {frame.lineno}: {frame.line}\n" for frame in frames))
