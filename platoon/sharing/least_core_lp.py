"""LP (14) and Definition 6 for the solver, with a payoff for each class of interchangeable trucks."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate

from ..forming.formation import Formation
from ..forming.listing import mixes
from ..solver import Bounds, NoOptimum, Row, Solution, minimise
from .least_core_search import pools_of

Classes = Sequence[Sequence[int]]

MAX_ROWS = 200_000
MAX_CLASSES = 60


def every_coalition_radius(formation: Formation, budget: str = "fleet") -> float:
    """The reference for small fleets: a payoff for each truck and a row for each coalition.

    Parameters
    ----------
    formation : a Formation of up to 60 trucks and 200,000 coalitions
    budget : "fleet" or "platoon", as for `least_core`

    Returns
    -------
    The least radius, as the solver's float.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame, optimal_formation
    >>> round(every_coalition_radius(optimal_formation(PlatoonGame(Fleet.mixed(3, 6), max_size=4))), 6)
    0.016
    """
    trucks = [[truck] for truck in formation.game.fleet.numbers]
    return _least_radius(*_rows(formation, budget, trucks)).cost * float(unit_of(formation))


def unit_of(formation: Formation) -> Fraction:
    """The most that any leader gives up. The solver works in this unit, and is exact to about 1e-10 of it."""
    return max(min(formation.game.fleet.savings[truck - 1] for truck in p) for p in formation.platoons)


def payoffs(formation: Formation, budget: str, preferred: Sequence[Fraction]) -> list[Fraction]:
    """Minimise the radius on Remark 3's rows, then take the optimal point nearest to `preferred`."""
    savings, unit = formation.game.fleet.savings, unit_of(formation)
    classes = _classes(formation, budget)
    threats, budgets, bounds = _rows(formation, budget, classes)
    n = len(classes)
    solution = _least_radius(threats, budgets, bounds)
    rows: list[Row] = [(row, side + solution.cost + 1e-12) for row, side in threats]
    for k, (truck, *_) in enumerate(classes):  # unknown n is now the distance from `preferred`
        given_up = _scaled(savings[truck - 1] - preferred[truck - 1], unit)
        rows += [({k: sign, n: -1}, sign * given_up) for sign in (1, -1)]
    with suppress(NoOptimum):  # the optimal points can be too thin a set for the solver to find again
        solution = minimise([0] * n + [1], rows, budgets, bounds)
    amounts = [Fraction(0)] * len(preferred)
    for members, y in zip(classes, solution.x, strict=False):
        given_up_exactly = Fraction(y).limit_denominator(10**12) * unit
        payoff = max(savings[members[0] - 1] - given_up_exactly, Fraction(0))
        for truck in members:
            amounts[truck - 1] = payoff
    return amounts


def _least_radius(threats: list[Row], budgets: list[Row], bounds: list[Bounds]) -> Solution:
    n = len(bounds) - 1
    return minimise([0] * n + [1], [({**row, n: -1}, side) for row, side in threats], budgets, bounds)


def _scaled(amount: Fraction, unit: Fraction) -> float:
    return float(min(amount / unit, Fraction(10**7)))  # nobody gives up this many units


def _classes(formation: Formation, budget: str) -> Classes:
    """Trucks are interchangeable when they save the same and their budgets cover the same mix."""
    units = formation.game.fleet.units
    classes: dict[tuple[int, ...], dict[int, list[int]]] = {}
    for pool in pools_of(formation, budget):
        by_unit = classes.setdefault(tuple(sorted(units[truck - 1] for truck in pool)), {})
        for truck in pool:
            by_unit.setdefault(units[truck - 1], []).append(truck)
    return [members for by_unit in classes.values() for members in by_unit.values()]


def _rows(formation: Formation, budget: str, classes: Classes) -> tuple[list[Row], list[Row], list[Bounds]]:
    """Each coalition's row, each pool's budget, and the bounds, the radius's last.

    An unknown is a truck's saving less its payoff, so that large savings cancel before they are rounded.
    """
    game, unit = formation.game, unit_of(formation)
    counts = [len(members) for members in classes]
    _check_size(counts, game.sizes)
    savings = [_scaled(game.fleet.savings[members[0] - 1], unit) for members in classes]
    threats: list[Row] = []
    for mix in mixes(counts, game.sizes):
        row = {k: count for k, count in enumerate(mix) if count}
        threats.append((row, min(savings[k] for k in row)))
    class_of = {truck: k for k, members in enumerate(classes) for truck in members}
    budgets: dict[frozenset[tuple[int, int]], Row] = {}
    for pool in pools_of(formation, budget):
        counts_in_pool = Counter(class_of[truck] for truck in pool)
        earned = game.value(pool) if budget == "platoon" else formation.benefit
        lost = Fraction(sum(game.fleet.units[truck - 1] for truck in pool), game.fleet.scale) - earned
        shares = {k: count / len(pool) for k, count in counts_in_pool.items()}
        budgets[frozenset(counts_in_pool.items())] = shares, lost / unit / len(pool)
    return threats, list(budgets.values()), [*((None, saving) for saving in savings), (0, None)]


def _check_size(counts: list[int], sizes: range) -> None:
    advice = "; least_core without method='lp' needs no rows"
    if len(counts) > MAX_CLASSES:
        raise ValueError(f"the LP takes {MAX_CLASSES} different payoffs, not {len(counts):,}{advice}")
    ways = [1] + [0] * sizes[-1]  # ways[k]: the mixes of k trucks from the classes so far
    for count in counts:
        sums = list(accumulate(ways))
        ways = [total - (sums[k - count - 1] if k > count else 0) for k, total in enumerate(sums)]
    if (total := sum(ways[sizes.start :])) > MAX_ROWS:
        raise ValueError(f"the LP would have {total:,} rows, and the limit is {MAX_ROWS:,}{advice}")
