"""What needs IPython: its hooks round a cell, the outputs that it saves, and its debugger."""

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel

from platoon.course.grading.numbering import stub_number
from platoon.course.grading.verdict import CORRECT, WRONG, Verdict, saved_verdicts

from ...stored import cells, notebook_of

PROOF = """
a, b, c = sp.symbols("a b c", positive=True)
answer = prove("More", sp.Min(a, b) + c - sp.Min(a, b, c) > c, [{}])
check("2.6", answer)
"""


@pytest.fixture(scope="module")
def run():
    """Runs a cell in a kernel that has run chapter 01 down to its last stub, and gives the cell's outputs."""
    path = notebook_of("1.1")
    manager, client = start_new_kernel(cwd=path.parent)

    def outputs_of(source, typed=()):
        outputs, typed = [], iter(typed)

        def keep(message):
            if message["msg_type"] in ("stream", "display_data", "execute_result", "error"):
                outputs.append(nbformat.v4.output_from_msg(message))

        client.execute_interactive(
            source,
            output_hook=keep,
            stdin_hook=lambda _: client.input(next(typed)),
            allow_stdin=True,
            timeout=120,
        )
        return outputs

    for cell in cells(path):
        if cell.cell_type == "code" and not stub_number(cell):
            outputs_of(cell.source)
    yield outputs_of
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def printed(outputs):
    return "".join(output.get("text", "") for output in outputs)


def test_a_verdict_is_printed_and_saved_as_data(run):
    outputs = run("check('2.1', 0.07)")
    assert printed(outputs).startswith("✗ Exercise 2.1: not yet.\n")
    reason = "Read as 0.07.\nOnly one ET leads. The other follows, and saves."
    assert saved_verdicts(outputs) == [Verdict("2.1", WRONG, reason)]
    assert {output.output_type for output in run("check('2.1', ...)")} == {"stream"}


def test_only_the_chapters_name_is_put_back(run):
    run("import importlib, platoon.course.chapters.checking as checks\nimportlib.reload(checks)\nmine = 4")
    assert not run("mine = 6  # sanity check (mine)")
    said = printed(run("%xmode Plain\nmine += 1\nsp = 8\ncheck('1.1', sp)"))
    assert said.count("The chapter needs sp, so") == 1
    assert printed(run("print(mine, sp.__name__)")) == "7 sympy\n"


@pytest.mark.parametrize(
    ("hypotheses", "outcome"),
    [("c < a, c < b", CORRECT), ("c < a", WRONG), ("2 * c < a, c < b", WRONG), ("c < a < b", WRONG)],
)
def test_a_proof_gets_one_mark_and_no_traceback(hypotheses, outcome, run):
    outputs = run(PROOF.format(hypotheses))
    assert [verdict.outcome for verdict in saved_verdicts(outputs)] == [outcome]
    assert "error" not in [output.output_type for output in outputs]
    everything = printed(outputs) + "".join(
        output.get("data", {}).get("text/plain", "") for output in outputs
    )
    assert (everything.count("✓"), everything.count("✗")) == ((2, 0) if outcome == CORRECT else (0, 1))


def test_any_other_error_in_an_answer_is_shown_as_usual(run):
    (error,) = run(PROOF.format("len(3)"))
    assert error.ename == "TypeError" and "len(" in "".join(error.traceback)


def test_an_endless_loop_is_named_by_its_line(run):
    run("from platoon.course.grading import runner\nrunner.LINES = 1000")
    said = printed(run("def f(savings):\n    while savings == []:\n        pass\ncheck('2.2', f)"))
    assert "line 2: while savings == []:" in " ".join(said.split())


@pytest.mark.parametrize(("last", "ending"), [("c", "✓ Exercise 2.2: correct."), ("q", "left the debugger")])
def test_the_debugger_works_inside_an_answer(last, ending, run):
    source = """
def f(savings):
    if savings == [0.07]:
        breakpoint()
    total = sum(savings)
    return total - min(savings, default=0)
check("2.2", f)
"""
    said = printed(run(source, typed=["n", "p savings * 2", last, "y"]))
    assert "[0.07, 0.07]" in said and ending in said
