"""Listing the feasible structures of a small fleet, truck by truck or up to swapping equal savers."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from math import lgamma, log, log10, prod
from operator import le

from ..model.game import PlatoonGame
from .counting import count_partitions
from .formation import Formation, Platoon

Mix = tuple[int, ...]  # how many trucks of each type, lowest saving first
Shape = tuple[Mix, ...]

MAX_LISTED = 200_000
_MAX_COUNTED = 200
_MAX_SHAPE_STEPS = 2_000_000


def partitions(game: PlatoonGame) -> Iterator[Formation]:
    """Every feasible partition of the fleet into platoons.

    Parameters
    ----------
    game : a PlatoonGame with at most 200,000 partitions; more are refused at once

    Returns
    -------
    An iterator of Formations.

    Example
    -------
    >>> from platoon import Fleet
    >>> [formation.platoons for formation in partitions(PlatoonGame(Fleet.mixed(0, 4), max_size=2))]
    [((1, 2), (3, 4)), ((1, 3), (2, 4)), ((1, 4), (2, 3))]
    """
    if len(game.fleet) > _MAX_COUNTED or count_partitions(game) > MAX_LISTED:
        raise ValueError(
            f"there are {_how_many(game)} partitions, and at most {MAX_LISTED:,} can be listed; "
            "count_structures counts them without listing"
        )
    return (Formation(game, split) for split in _splits(tuple(game.fleet.numbers), game.sizes))


def shapes(game: PlatoonGame) -> Iterator[Shape]:
    """Every feasible structure up to swapping trucks of one type, as the mix of each platoon.

    Parameters
    ----------
    game : a PlatoonGame with at most 200,000 shapes

    Returns
    -------
    An iterator of shapes. A shape gives each platoon's count of each type, lowest saving first.

    Example
    -------
    >>> from platoon import Fleet
    >>> list(shapes(PlatoonGame(Fleet.mixed(2, 2), max_size=3)))
    [((2, 0), (0, 2)), ((1, 1), (1, 1))]
    """
    counts = tuple(len(members) for members in game.fleet.types)
    states = prod(count + 1 for count in counts[:64])
    parts = list(islice(mixes(counts, game.sizes), _MAX_SHAPE_STEPS // states + 1))
    if states * len(parts) > _MAX_SHAPE_STEPS:
        raise ValueError(f"there are {_how_many(game)} partitions, too many to list even as shapes")
    if (total := _count_shapes(counts, parts)) > MAX_LISTED:
        raise ValueError(f"there are {total:,} shapes, and at most {MAX_LISTED:,} can be listed")
    return _combine(counts, sorted(parts, reverse=True))


def formation_of(game: PlatoonGame, shape: Shape) -> Formation:
    """A formation of this shape, taking the trucks of each type in order."""
    queues = [iter(members) for members in game.fleet.types]

    def take(mix: Mix) -> Iterator[int]:
        for queue, count in zip(queues, mix, strict=True):
            yield from islice(queue, count)

    return Formation(game, [list(take(mix)) for mix in shape])


def mixes(counts: Sequence[int], sizes: range) -> Iterator[Mix]:
    """Every way to take an allowed number of trucks from groups of these sizes (Remark 3)."""
    stack: list[tuple[Mix, int, int]] = [((), 0, sum(counts))]
    while stack:
        mix, taken, left = stack.pop()
        if len(mix) == len(counts) or taken == sizes[-1]:
            yield mix + (0,) * (len(counts) - len(mix))
            continue
        count = counts[len(mix)]
        fewest = max(0, sizes.start - taken - (left - count))
        most = min(count, sizes[-1] - taken)
        for chosen in range(fewest, most + 1):
            stack.append(((*mix, chosen), taken + chosen, left - count))


def _splits(trucks: tuple[int, ...], sizes: range) -> Iterator[tuple[Platoon, ...]]:
    if not trucks:
        yield ()
        return
    first, *others = trucks
    for size in sizes:
        for companions in combinations(others, size - 1):
            for rest in _splits(tuple(t for t in others if t not in companions), sizes):
                yield ((first, *companions), *rest)


def _count_shapes(counts: Mix, parts: list[Mix]) -> int:
    """The ways to make change for `counts` with `parts` as the coins. A mix is indexed in mixed radix."""
    strides = [prod(count + 1 for count in counts[:k]) for k in range(len(counts))]
    ways = [1] + [0] * (prod(count + 1 for count in counts) - 1)
    for part in parts:
        offset, axes = 0, []
        for count, taken, stride in zip(counts, part, strides, strict=True):
            offset += taken * stride
            axes.append(range(0, (count - taken + 1) * stride, stride))
        for index in map(sum, product(*axes)):
            ways[index + offset] += ways[index]
    return ways[-1]


def _combine(left: Mix, parts: list[Mix]) -> Iterator[Shape]:
    """Each way to use up `left`, once. `parts` is in descending order, and so is every shape."""
    if not any(left):
        yield ()
        return
    lowest_type = next(k for k, count in enumerate(left) if count)
    fitting = [part for part in parts if all(map(le, part, left))]
    for index, part in enumerate(fitting):
        if not part[lowest_type]:
            return
        most_copies = min(count // taken for count, taken in zip(left, part, strict=True) if taken)
        for copies in range(1, most_copies + 1):
            rest = tuple(count - copies * taken for count, taken in zip(left, part, strict=True))
            for others in _combine(rest, fitting[index + 1 :]):
                yield (part,) * copies + others


def _how_many(game: PlatoonGame) -> str:
    if len(game.fleet) > _MAX_COUNTED:
        pairs = len(game.fleet) // 2  # the splits into pairs alone give a lower bound
        digits = (lgamma(2 * pairs + 1) - lgamma(pairs + 1) - pairs * log(2)) / log(10)
        return f"more than 10^{int(digits)}"
    total = count_partitions(game)
    return f"{total:,}" if total < 10**40 else f"more than 10^{int(log10(total))}"
