"""Two replies that are shared by every kind of exercise."""

import pytest
from scipy.optimize import linprog

from platoon.course.grading.reading import items
from platoon.course.grading.replies import Wrong, sentence


def test_a_solvers_whole_result_is_named_and_not_read_as_a_dict():
    with pytest.raises(Wrong, match="not linprog's whole result"):
        items(linprog([1, 1]))


def test_a_question_gets_no_full_stop():
    assert sentence(ValueError("is that the saving?")) == "Is that the saving?"
    assert sentence(ValueError("no such truck")) == "No such truck."
