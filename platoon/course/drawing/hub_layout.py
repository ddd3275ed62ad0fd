"""Places for hubs that have no coordinates, such that distances on the page follow distances by road.

Classical scaling against a few pivot hubs gives a first drawing, and stress majorisation refines it. Only
correctly rounded operations are used (`fsum`, `sqrt` and arithmetic), so every machine draws the same map.
"""

from collections.abc import Hashable, Iterator, Mapping
from heapq import heappop, heappush
from itertools import islice
from math import fsum, sqrt
from operator import mul
from statistics import median

from platoon.network.slots import Road

from .svg import Point

Neighbours = list[dict[int, float]]  # for each hub by its index, {neighbour: km}
Vector = list[float]

PIVOTS, NEAREST = 30, 12  # a hub keeps its distance from the pivots, and from its nearest hubs
MOST_SWEEPS, MOST_PULLS = 60, 600_000  # a large network gets fewer sweeps


def lay_out(lengths: Mapping[Road, float]) -> dict[Hashable, Point]:
    """{hub: (x, y)} in km, wider than tall, with the first hub towards the top left.

    >>> places = lay_out({("A", "B"): 30, ("B", "C"): 10})
    >>> [round(x - places["A"][0]) for x, y in places.values()]
    [0, 30, 40]
    """
    hubs = list(dict.fromkeys(hub for road in lengths for hub in road))
    index = {hub: k for k, hub in enumerate(hubs)}
    neighbours: Neighbours = [{} for _ in hubs]
    for (start, end), km in lengths.items():
        one, other = index[start], index[end]
        neighbours[one][other] = neighbours[other][one] = min(km, neighbours[one].get(other, km))
    _join_islands(neighbours, 2 * median(lengths.values()))
    from_pivots = _pivots(neighbours)
    xs, ys = _scaled(from_pivots)
    _relax(xs, ys, neighbours, from_pivots)
    east, north = (-1 if xs[0] > 0 else 1), (-1 if ys[0] < 0 else 1)
    return {hub: (east * x, north * y) for hub, x, y in zip(hubs, xs, ys, strict=True)}


def _by_distance(neighbours: Neighbours, start: int) -> Iterator[tuple[int, float]]:
    """Each hub that can be reached and its distance, the nearest first: Dijkstra's algorithm."""
    queue, seen = [(0.0, start)], set()
    while queue:
        distance, hub = heappop(queue)
        if hub not in seen:
            seen.add(hub)
            yield hub, distance
            for other, km in neighbours[hub].items():
                heappush(queue, (distance + km, other))


def _join_islands(neighbours: Neighbours, km: float) -> None:
    """Add an unseen road from the far end of each connected part to the next part."""
    seen: set[int] = set()
    far_end = None
    for hub in range(len(neighbours)):
        if hub not in seen:
            island = [other for other, _ in _by_distance(neighbours, hub)]
            seen.update(island)
            if far_end is not None:
                neighbours[hub][far_end] = neighbours[far_end][hub] = km
            far_end = island[-1]


def _pivots(neighbours: Neighbours) -> dict[int, Vector]:
    """{pivot: its distance to every hub}. Each pivot is the hub furthest from those before it."""
    found: dict[int, Vector] = {}
    to_nearest, pivot = [float("inf")] * len(neighbours), 0
    for _ in range(min(PIVOTS, len(neighbours))):
        found[pivot] = [distance for _, distance in sorted(_by_distance(neighbours, pivot))]
        to_nearest = list(map(min, to_nearest, found[pivot]))
        pivot = to_nearest.index(max(to_nearest))
    return found


def _scaled(from_pivots: Mapping[int, Vector]) -> tuple[Vector, Vector]:
    """The two main axes of the doubly centred squared distances, stretched to the network's size."""
    rows = [_centred([distance * distance for distance in row]) for row in from_pivots.values()]
    columns = [_centred(list(column)) for column in zip(*rows, strict=True)]
    rows = [list(row) for row in zip(*columns, strict=True)]
    products = [[_dot(one, other) for other in rows] for one in rows]
    axes: list[Vector] = []
    for _ in "xy":
        axis = _unit([sqrt(k + 1) for k in range(len(rows))])
        for _ in range(100):  # power iteration, at right angles to the axis before
            axis = [_dot(row, axis) for row in products]
            for earlier in axes:
                overlap = _dot(axis, earlier)
                axis = [a - overlap * b for a, b in zip(axis, earlier, strict=True)]
            axis = _unit(axis)
        axes.append(axis)
    xs, ys = ([_dot(column, axis) for column in columns] for axis in axes)
    longest = max(map(max, from_pivots.values()))
    stretch = longest / (max(xs) - min(xs) or 1)
    # The small offsets part hubs that would otherwise coincide, such as two dead ends at one junction.
    offsets = [longest * (k * k % 11 - 5) / 1e4 for k in range(len(xs))]
    return [stretch * x for x in xs], [stretch * y + offset for y, offset in zip(ys, offsets, strict=True)]


def _relax(xs: Vector, ys: Vector, neighbours: Neighbours, from_pivots: Mapping[int, Vector]) -> None:
    """Move each hub in turn to the weighted mean of where the others would have it."""
    sweeps = min(MOST_SWEEPS, MOST_PULLS // (len(xs) * (PIVOTS + NEAREST)))
    hubs_per_pivot = len(xs) / len(from_pivots)
    pulls = []
    for hub in range(len(xs)):
        wanted = {pivot: (row[hub], hubs_per_pivot) for pivot, row in from_pivots.items()}
        wanted |= {other: (km, 1) for other, km in islice(_by_distance(neighbours, hub), NEAREST + 1)}
        pulls.append([(other, km, votes / (km * km)) for other, (km, votes) in wanted.items() if km])
    for _ in range(sweeps):
        for hub, on_hub in enumerate(pulls):
            x = y = total = 0.0
            for other, km, weight in on_hub:
                across, up = xs[hub] - xs[other], ys[hub] - ys[other]
                stretch = km / (sqrt(across * across + up * up) or 1)
                x += weight * (xs[other] + stretch * across)
                y += weight * (ys[other] + stretch * up)
                total += weight
            if total:
                xs[hub], ys[hub] = x / total, y / total


def _dot(one: Vector, other: Vector) -> float:
    return fsum(map(mul, one, other))


def _centred(values: Vector) -> Vector:
    mean = fsum(values) / len(values)
    return [value - mean for value in values]


def _unit(values: Vector) -> Vector:
    length = sqrt(_dot(values, values)) or 1
    return [value / length for value in values]
