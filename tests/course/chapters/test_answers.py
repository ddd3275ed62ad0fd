"""Answers of the kind that students give. All are model-written, and their verdicts model-labelled.

Each of `answers.json` binds `answer` in its notebook of the first release. Each of `student_cells.json` is a
whole stub, filled in. It runs in the second release's notebook, or in today's if the exercise is newer.
A reply must hold an entry's "says", and not its "never".
"accept or explain" is a right idea in the wrong form.
"""

import json
import re
from pathlib import Path

import pytest

from ..reader import reply_to_cell
from ..released import names_for, names_in_second_release, reply

ANSWERS, CELLS = (
    json.loads(Path(__file__).with_name(name).read_bytes()) for name in ("answers.json", "student_cells.json")
)
FORM = "too few digits|no quotes|in place of print|where False|That is (true|right)|more than four|no order"


@pytest.mark.parametrize("entry", ANSWERS, ids=lambda entry: f"{entry['exercise']} {entry['note']}")
def test_an_answer_gets_its_verdict(entry, request):
    exercise, verdict = entry["exercise"], entry["verdict"]
    if verdict == "stop":
        request.getfixturevalue("impatient")
    exec(entry["code"], names := names_for(exercise))
    first, *reason = reply(exercise, names["answer"]).splitlines()
    if verdict == "accept" or verdict == "accept or explain" and not reason:
        assert (first, reason) == (f"✓ Exercise {exercise}: correct.", [])
        return
    assert first == f"✗ Exercise {exercise}: not yet."
    assert all(line.startswith("  ") for line in reason)
    # More than a reading of the answer, or a bare failing case.
    said = " ".join(" ".join(reason).split())
    assert re.search(r"[A-Za-z]\w* \w+ \w+.*[.?]", re.sub(r"^(Read as .*?\. |The smallest.*?\) )", "", said))
    if verdict == "stop":
        loop = next(k for k, line in enumerate(entry["code"].splitlines(), 1) if "while " in line)
        assert f"loop at line {loop}." in said
    elif verdict == "accept or explain":
        assert re.search(FORM, said)
    assert entry.get("says", "") in said


@pytest.mark.parametrize("entry", CELLS, ids=lambda entry: f"{entry['exercise']} {entry['note']}")
def test_a_filled_in_stub_gets_its_verdict(entry, request):
    if entry["verdict"] == "stop":
        request.getfixturevalue("impatient")
    said = reply_to_cell(entry["exercise"], entry["code"], names_in_second_release(entry["exercise"]))
    accepted = f"✓ Exercise {entry['exercise']}: correct." in said
    assert accepted == (entry["verdict"] == "accept") or entry["verdict"] == "accept or explain"
    assert accepted or len(said.partition("✗")[2].split()) > 10
    assert "never" not in entry or entry["never"] not in said
    assert not ("✓" in said and "✗" in said)
    assert entry.get("says", "") in " ".join(said.split())
