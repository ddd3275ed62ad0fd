"""Theorem 1 and Algorithm 1: building a formation of the greatest benefit."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from ..model.game import PlatoonGame
from ..text import counted
from .formation import Formation, Platoon

MAX_TRACED = 500


def optimal_formation(game: PlatoonGame) -> Formation:
    """Algorithm 1, taking leaders and followers in truck order.

    A last leader left alone takes the last follower of the platoon before it. With M=2 there is none
    to spare, and it drives alone.

    Parameters
    ----------
    game : a PlatoonGame

    Returns
    -------
    A Formation of the greatest benefit.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame
    >>> game = PlatoonGame(Fleet.mixed(electric=3, fuel=6), max_size=4)
    >>> optimal_formation(game)
    Formation of 3 platoons, benefit 0.42: (1, 4, 5, 6), (2, 7, 8), (3, 9)
    """
    platoons, cap = game.fewest_platoons, game.max_size
    sizes = [cap] * (platoons - 1) + [len(game.fleet) - cap * (platoons - 1)]
    if sizes[-1] == 1 and cap > 2:
        sizes[-2:] = cap - 1, 2
    return _fill(game, sizes)


def even_formation(game: PlatoonGame) -> Formation:
    """An optimal formation whose platoon sizes differ by at most one.

    The leaders who give up most get the longer platoons, so that more trucks share their cost.

    Parameters
    ----------
    game : a PlatoonGame

    Returns
    -------
    A Formation of the greatest benefit.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame
    >>> game = PlatoonGame(Fleet.mixed(electric=3, fuel=6), max_size=4)
    >>> even_formation(game).platoons
    ((1, 4, 5), (2, 6, 7), (3, 8, 9))
    """
    size, extra = divmod(len(game.fleet), game.fewest_platoons)
    leaders, units = best_leaders(game), game.fleet.units
    dearest = set(sorted(leaders, key=lambda leader: -units[leader - 1])[:extra])
    return _fill(game, [size + (leader in dearest) for leader in leaders])


def best_leaders(game: PlatoonGame) -> list[int]:
    """The P* lowest savers, in truck order: Theorem 1(b), for any number of types."""
    return sorted(game.fleet.ranking[: game.fewest_platoons])


def _followers(game: PlatoonGame) -> list[int]:
    return sorted(game.fleet.ranking[game.fewest_platoons :])


def _fill(game: PlatoonGame, sizes: list[int]) -> Formation:
    followers = iter(_followers(game))
    platoons = [
        (leader, *islice(followers, size - 1)) for leader, size in zip(best_leaders(game), sizes, strict=True)
    ]
    return Formation._optimal(game, platoons)


@dataclass(frozen=True)
class Step:
    """The state of Algorithm 1 just after the given line of the paper's listing."""

    line: int
    note: str
    platoons: tuple[Platoon, ...]
    waiting: tuple[int, ...]


def trace(game: PlatoonGame) -> tuple[Step, ...]:
    """Algorithm 1 a move at a time. The last step holds the platoons of `optimal_formation`.

    Parameters
    ----------
    game : a PlatoonGame of up to 500 trucks

    Returns
    -------
    Steps, each with the `line` of the paper's listing, a `note`, the `platoons` so far and who is `waiting`.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame
    >>> game = PlatoonGame(Fleet.mixed(electric=3, fuel=6), max_size=4)
    >>> trace(game)[2].note
    'Truck 1 opens platoon 1.'
    """
    if len(game.fleet) > MAX_TRACED:
        raise ValueError(f"a trace covers at most {MAX_TRACED} trucks, not {len(game.fleet):,}")
    return tuple(_steps(game))


def _steps(game: PlatoonGame) -> Iterator[Step]:
    platoons: list[list[int]] = []
    waiting = list(game.fleet.numbers)

    def step(line: int, note: str) -> Step:
        return Step(line, note, tuple(map(tuple, platoons)), tuple(waiting))

    leaders, followers = best_leaders(game), _followers(game)
    needed = counted(len(leaders), "platoon")
    yield step(1, f"{len(waiting)} trucks with a cap of {game.max_size} need {needed}.")
    yield step(2, f"The lowest savers will lead: {', '.join(map(str, leaders))}.")
    for m, leader in enumerate(leaders, 1):
        opening_line, joining_line = (12, 15) if m == len(leaders) else (5, 8)
        platoons.append([leader])
        waiting.remove(leader)
        yield step(opening_line, f"Truck {leader} opens platoon {m}.")
        while followers and len(platoons[-1]) < game.max_size:
            platoons[-1].append(truck := followers.pop(0))
            waiting.remove(truck)
            yield step(joining_line, f"Truck {truck} joins platoon {m}.")
    if len(platoons[-1]) == 1 and game.max_size > 2:
        platoons[-1].append(truck := platoons[-2].pop())
        yield step(20, f"Truck {leaders[-1]} would drive alone, so truck {truck} moves over to follow it.")
    yield step(23, f"Done: {counted(len(platoons), 'platoon')}, and no truck is left waiting.")
