"""How many feasible structures there are, without listing them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from math import comb, prod
from typing import NamedTuple

from ..model.game import PlatoonGame

MAX_STEPS = 100_000_000

Tally = dict[int, Counter[int]]  # trucks still without a leader -> leaders' cost so far -> ways


def count_partitions(game: PlatoonGame) -> int:
    """The number of feasible partitions: choose the companions of one truck, then split the rest."""
    ways = [1]
    for n in game.fleet.numbers:
        ways.append(sum(comb(n - 1, size - 1) * ways[n - size] for size in game.sizes if size <= n))
    return ways[-1]


def count_structures(game: PlatoonGame) -> dict[Fraction, int]:
    """How many feasible partitions earn each benefit, found without listing them.

    Trucks are met from the highest saver down. Each joins a pool, or leads some trucks of the pool.
    The lowest type is counted from the other end, so that two types never multiply each other's states.

    Parameters
    ----------
    game : a PlatoonGame

    Returns
    -------
    {benefit: number of partitions}, lowest benefit first.

    Example
    -------
    >>> from platoon import Fleet
    >>> sum(count_structures(PlatoonGame(Fleet.mixed(3, 6), max_size=4)).values())
    2800
    """
    _check_work(game)
    fleet = game.fleet
    units, lowest = sorted(fleet.units, reverse=True), len(fleet.types[0])
    upper: Tally = {0: Counter({0: 1})}
    for unit in units[:-lowest]:
        upper = _advance(upper, game, unit, forwards=True)
    lower: Tally = {0: Counter({0: 1})}
    for unit in units[-lowest:]:
        lower = _advance(lower, game, unit, forwards=False)
    costs: Counter[int] = Counter()
    for pool in upper.keys() & lower.keys():
        for upper_cost, upper_ways in upper[pool].items():
            for lower_cost, lower_ways in lower[pool].items():
                costs[upper_cost + lower_cost] += upper_ways * lower_ways
    total = sum(units)
    return {Fraction(total - cost, fleet.scale): costs[cost] for cost in sorted(costs, reverse=True)}


class _Move(NamedTuple):
    pool: int  # trucks without a leader, on the other side of the move
    cost: int  # the saving given up, if the truck leads
    choices: int  # of its followers


def _moves(pool: int, sizes: range, unit: int, forwards: bool) -> Iterator[_Move]:
    """A truck that saves `unit` joins the pool, or leads some of it. Backwards, each move is undone."""
    yield _Move(pool + 1 if forwards else pool - 1, cost=0, choices=1)
    for followers in range(sizes.start - 1, sizes.stop - 1):
        if forwards:
            yield _Move(pool - followers, unit, comb(pool, followers))
        else:
            yield _Move(pool + followers, unit, comb(pool + followers, followers))


def _advance(tally: Tally, game: PlatoonGame, unit: int, forwards: bool) -> Tally:
    following: Tally = defaultdict(Counter)
    for pool, costs in tally.items():
        for new_pool, added_cost, choices in _moves(pool, game.sizes, unit, forwards):
            if 0 <= new_pool < len(game.fleet):
                new_costs = following[new_pool]
                for cost, ways in costs.items():
                    new_costs[cost + added_cost] += ways * choices
    return following


def _check_work(game: PlatoonGame) -> None:
    trucks, counts = len(game.fleet), [len(members) for members in game.fleet.types]
    levels = counts[0] + prod(count + 1 for count in counts[1:64])
    advancing = trucks * len(game.sizes)
    joining = counts[0] if len(counts) > 1 else 0
    if trucks * levels * (advancing + joining) > MAX_STEPS:
        raise ValueError(
            f"counting by benefit for {trucks:,} trucks with {len(counts):,} different savings and "
            f"max_size={game.max_size} would take more than the limit of {MAX_STEPS:,} steps"
        )
