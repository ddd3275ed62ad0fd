"""The steps that a notebook and its printed solutions hand to the checker."""

from functools import cache
from unittest.mock import patch

from platoon.course.prover import decide, steps

from ..reader import run


@cache
def steps_of(path):
    """The parts of the statement, the hypotheses and the verdict, for each step in turn."""
    recorded = []

    def recording(statement, hypotheses):
        recorded.append((statement, hypotheses, decide(statement, hypotheses)))
        return recorded[-1][-1]

    with patch.object(steps, "decide", recording):
        run(path, solve=True)
    return recorded
