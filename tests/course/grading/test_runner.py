import sys
from itertools import permutations
from textwrap import dedent

import pytest

from platoon.course.grading import runner
from platoon.course.grading.replies import Wrong
from platoon.course.grading.runner import Runner

from ..released import reply

# the body of a function, whose first line is line 2, and the line to be named
ENDLESS = {
    "one line": ("while True: pass", 2),
    "an outer loop": ("n = 0\nwhile n < 1:\n    for k in range(9):\n        m = k", 3),
    "a loop that calls": ("def step():\n    return 0\nwhile not step():\n    pass", 4),
    "a loop in a helper": ("def spin():\n    while True:\n        pass\nfor _ in 'ab':\n    spin()", 3),
    "except Exception": ("while True:\n    try:\n        n = 1\n    except Exception:\n        pass", 2),
    "a bare except": ("while True:\n    try:\n        while True: pass\n    except:\n        pass", 4),
    "a return after it": ("try:\n    while True: pass\nexcept BaseException:\n    return 0", 3),
    "a growing list": ("seen = [0]\nfor x in seen:\n    seen.append(x)", 3),
    "a doubling list": ("seen = [0]\nwhile True: seen = seen + seen", 3),
    "printing": ("while True:\n    print('still here')", 2),
    "slow passes": ("while True:\n    sum(range(100_000))", 2),
    "sleeping": ("import time\nwhile True:\n    time.sleep(0.05)", 3),
    "a generator": ("while True:\n    yield 1", 2),
    "recursion": ("return f(savings) + 1", 2),
}


@pytest.mark.parametrize("name", ENDLESS)
def test_endless_code_is_stopped_and_its_line_is_named(name, impatient):
    body, line = ENDLESS[name]
    exec("def f(savings):\n    " + body.replace("\n", "\n    "), names := {})
    said = " ".join(reply("2.2", names["f"]).split())
    assert said.startswith("✗") and f"at line {line}." in said and len(said) < 500


def test_an_endless_generator_is_stopped_where_a_list_is_wanted():
    assert "did not finish" in reply("3.1", iter(int, 1))


def test_an_earlier_tracer_is_put_back(impatient):
    def tracer(*_):
        return None

    def spin():
        while True:
            pass

    earlier = sys.gettrace()
    sys.settrace(tracer)
    try:
        assert Runner()(len, "ab") == 2 and sys.gettrace() is tracer
        with pytest.raises(Wrong, match="while True"):
            Runner()(spin)
        assert sys.gettrace() is tracer
    finally:
        sys.settrace(earlier)


def test_brute_force_may_take_longer_as_its_cases_grow(monkeypatch):
    def orders(n):
        return sum(1 for _ in permutations(range(n)))

    monkeypatch.setattr(runner, "LINES", 1000)
    run = Runner()
    assert [run(orders, n) for n in range(5, 9)] == [120, 720, 5040, 40320]
    with pytest.raises(Wrong, match="did not finish"):
        Runner()(orders, 8)


@pytest.mark.parametrize(("rows", "said"), [("[[1]], [-1]", "infeasible"), ("[[-1]], [0]", "unbounded")])
def test_an_lp_with_no_optimum_is_named(rows, said):
    code = f"""
        from scipy.optimize import linprog
        def f(M):
            return linprog([-1], {rows}).x[0]
    """
    exec(dedent(code), names := {})
    assert f"Your LP is {said}" in reply("7.5", names["f"])
