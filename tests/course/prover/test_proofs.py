import pytest
import sympy as sp

from platoon.course.prover import decide
from platoon.teaching import ProofError, at_most, for_all, identity, less_than, prove, refused

from ...stored import NOTEBOOKS
from .recorder import steps_of
from .true_steps import STEPS, M, N, P, w

x, y = sp.symbols("x y", real=True)
k = sp.Symbol("k", nonnegative=True)
j = sp.Symbol("j", nonnegative=True, integer=True)
PROOF_NOTEBOOKS = [path for path in NOTEBOOKS if "✓ Proved" in path.read_text(encoding="utf-8")]


def tightened(part):
    """The relation made false by a wide margin, in a way that no hypothesis can have foreseen."""
    small, large = part.args if isinstance(part, sp.Eq) else (part.lts, part.gts)
    return sp.Le(small + sp.Symbol("stray"), large)


@pytest.mark.parametrize("path", PROOF_NOTEBOOKS, ids=lambda path: path.stem)
def test_every_step_of_a_notebook_says_something_and_is_refused_once_broken(path):
    proved = [(parts, given) for parts, given, verdict in steps_of(path) if verdict.status == "proved"]
    assert proved
    for parts, given in proved:
        for part in parts:
            assert part.free_symbols, "a step about numbers alone proves nothing for all values"
            if not isinstance(part, sp.Rel) or isinstance(part, sp.Ne):
                continue
            assert part.canonical not in [h.canonical for h in given if h.is_Relational]
            assert decide(tightened(part), given).status == "false", part


@pytest.mark.parametrize("name", STEPS)
def test_true_steps_are_proved_whatever_the_order_of_their_hypotheses(name):
    statement, hypotheses = STEPS[name]
    assert decide(statement, hypotheses[::-1]).status == "proved"


def test_a_name_for_a_whole_number_is_whole():
    assert decide(x <= P, [sp.Eq(x, sp.ceiling(N / M)), N <= M * P]).status == "proved"


def test_a_maximum_of_products_is_split_into_cases():
    e, f = sp.symbols("e f", positive=True)
    best = sp.Max(e * N + f * M - e, e * N + f * M - f)
    assert decide(sp.Eq(best, e * (N - 1) + f * M), [e <= f]).status == "proved"


@pytest.mark.parametrize("given", [{w: w + 1}, {w: -1 - k}])
def test_nothing_is_proved_from_impossible_hypotheses(given):
    with pytest.raises(ProofError, match="impossible"):
        less_than("", 1, w, given)


def test_nothing_is_proved_where_it_is_undefined():
    with pytest.raises(ProofError, match="undefined at k = 0"):
        less_than("", 0, (k**2 + k) / k)
    with pytest.raises(ProofError):
        at_most("one over nothing", 0, 1 / x, {x: 0})


def test_a_counterexample_meets_every_hypothesis():
    assert decide(w * (P * M - N) / N > 0, [sp.Eq(N, P * M - 1 - j)]).status == "proved"
    hypotheses = [N >= 7, N <= M * P, M <= 4]
    verdict = decide(P >= 3, hypotheses)
    assert verdict.status == "false"
    assert all(h.subs(verdict.point) for h in [*hypotheses, P < 3])


def test_a_true_step_that_the_checker_cannot_settle_is_not_passed_or_called_false():
    with pytest.raises(ProofError, match="undecided"):
        prove("Fermat", sp.Ne(N**3 + M**3, P**3))


def test_strict_and_weak_differ_at_zero():
    at_most("weak", x, x + k)
    with pytest.raises(ProofError, match="k = 0"):
        less_than("strict", x, x + k)


def test_floats_are_the_decimals_that_were_typed():
    identity("tenths", 3 * x, 0.3, {x: 0.1})
    with pytest.raises(ProofError):
        identity("nearly", x, x + 1e-13)


@pytest.mark.parametrize(
    ("step", "advice"),
    [
        (lambda: less_than("", 0, 0.07 * 3 - 0.21), "sp.Rational"),
        (lambda: identity("", x**2, 2, {x: 2**0.5}), "sp.sqrt"),
        (lambda: prove("", x + 1 == 2, assuming=[x >= 1]), r"sp\.Eq"),
        (lambda: prove("", x >= 1, assuming=[x == 1]), r"sp\.Eq"),
        (lambda: at_most("", x, 1, {"x": 1}), "no quotes"),
        (lambda: at_most("", x, 1, {sp.Symbol("x", positive=True): 1}), "Two different symbols"),
        (lambda: prove("", sp.Symbol("eps_e") <= 1, [sp.Symbol("epse") <= 0]), "Did you mean `eps_e`"),
        (lambda: prove(x <= 1, [x <= 0]), "Name the step first"),
    ],
)
def test_a_slip_of_the_keyboard_is_told_what_to_write(step, advice):
    with pytest.raises(ProofError, match=advice):
        step()


def test_a_capital_and_a_small_letter_may_both_be_meant():
    n = sp.Symbol("n", integer=True)
    with pytest.raises(ProofError) as refusal:
        prove("", n <= 3, assuming=[n <= N])
    assert "Did you mean" not in str(refusal.value)


def test_cases_are_counted_and_the_first_failure_is_named(capsys):
    for_all("small", [(1, 2), (2, 3)], lambda a, b: a < b)
    assert "Checked on 2 cases, not proved" in capsys.readouterr().out
    for_all("small", [1], bool)
    assert "Checked on 1 case, not proved" in capsys.readouterr().out
    with pytest.raises(ProofError, match="case 3"):
        for_all("small", range(5), lambda n: n < 3)
    with pytest.raises(ProofError, match="no case"):
        for_all("vacuous", [], bool)


def test_a_refusal_that_does_not_happen_is_an_error():
    with pytest.raises(ProofError, match="accepted"), refused():
        identity("true", x, x)
