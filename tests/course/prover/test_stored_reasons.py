"""Every stored step of the course has a reason that a pencil can redo."""

from platoon.course.prover.layout import FOLD_OPENS

from ...stored import cells, each_notebook

STOCK_SENTENCES = [FOLD_OPENS, "all its terms cancel", "minus left simplifies to 0", "Settled by sympy"]


@each_notebook
def test_no_stored_step_shows_a_certificate_or_a_stock_sentence(path):
    outputs = [output for cell in cells(path) for output in cell.get("outputs", [])]
    shown = [output.get("data", {}).get("text/markdown", "") for output in outputs]
    assert [text.splitlines()[0] for text in shown if any(s in text for s in STOCK_SENTENCES)] == []
