import nbformat
import pytest
from scipy.optimize import linprog

from platoon.course.grading.numbering import challenges, stub_number
from platoon.course.grading.verdict import CORRECT, UNATTEMPTED, WRONG, Verdict, collecting, saved_verdicts
from platoon.teaching import check


def stub(number, *tags):
    return nbformat.v4.new_code_cell(f'check("{number}", answer)', metadata={"tags": ["exercise", *tags]})


def test_a_host_collects_what_is_printed(capsys):
    with collecting() as outer:
        assert check("2.1", 0.118) is None
        with collecting() as inner:
            check("02.1", 1), check("2.1", ...)
    check("2.1", 0.118)
    assert [(v.exercise, v.outcome) for v in outer] == [
        ("2.1", CORRECT),
        ("2.1", WRONG),
        ("2.1", UNATTEMPTED),
    ]
    assert inner == outer[1:]
    assert capsys.readouterr().out == "".join(f"{verdict}\n" for verdict in [*outer, outer[0]])


def test_an_old_notebook_is_read_by_its_sentences():
    text = (
        "mine✗ Exercise 6.10: not yet.\n  Why.\nExercise 6.2: not attempted yet.\n✓ Exercise 6b.1: correct.\n"
    )
    outputs = [{"text": text.splitlines(keepends=True)}, {"metadata": {"platoon_verdict": "damaged"}}]
    assert saved_verdicts(outputs) == [Verdict("6.10", WRONG), Verdict("6b.1", CORRECT)]


def test_data_comes_before_sentences():
    data = {"platoon_verdict": {"exercise": "6.1", "outcome": "wrong", "reason": "Why."}}
    outputs = [{"text": "✓ Exercise 6.1: correct.\n"}, {"metadata": data}]
    assert saved_verdicts(outputs) == [Verdict("6.1", WRONG, "Why.")]


@pytest.mark.parametrize("number", ["6.10", "6b.1", "16.1"])
def test_a_stub_has_its_number(number):
    assert stub_number(stub(number)) == number


def test_a_challenge_is_tagged_or_else_is_an_old_notebooks_sixth_or_seventh():
    assert challenges([stub("6.2", "challenge"), stub("6.6"), stub("6.10")]) == {"6.2"}
    assert challenges([stub("6.5"), stub("6.6"), stub("6.7")]) == {"6.6", "6.7"}
    assert not challenges([stub("6b.6"), stub("16.6")])


def test_a_list_that_holds_itself_is_no_blank():
    answer = [1]
    answer.append(answer)
    with collecting() as verdicts:
        check("2.1", answer)
    assert verdicts[0].outcome == WRONG


@pytest.mark.parametrize("huge", [1e307, -1e308])
def test_a_huge_number_gets_a_verdict(huge, capsys):
    check("2.1", huge)
    assert "Exercise 2.1: not yet" in capsys.readouterr().out


def test_a_name_that_is_not_yet_bound_does_not_fail_a_right_function(capsys):
    def platoon_value(savings):
        return sum(savings) - min(savings, default=0) if savings is not None else later

    check("2.2", platoon_value)
    later = 0
    assert "Exercise 2.2: correct" in capsys.readouterr().out


def test_a_loop_on_an_infeasible_contract_is_reported_as_a_loop(capsys):
    def best_profit(hours, least_fuel):
        while (hours, least_fuel) == (14, 8):
            pass
        return -linprog([-50, -40], [[3, 2], [1, 1], [1, 0], [0, -1]], [hours, 10, 6, -least_fuel]).fun

    check("6b.5", best_profit)
    reply = capsys.readouterr().out
    assert "did not finish" in reply
    assert "Wrong" not in reply
