"""A made-up network of twelve hubs, with made-up trips. No place, road or truck here is real."""

from collections.abc import Mapping
from math import dist
from random import Random

from ..exact import whole
from ..model.fleet import Fleet
from ..text import Listing
from .game import MAX_TRUCKS, Trip

# In km east and north. Four hubs lie on a trunk road, and two towns feed each of them.
PLACES: Mapping[str, tuple[int, int]] = Listing(
    {
        "Arl": (0, 160),
        "Bex": (0, 20),
        "Cray": (70, 90),
        "Dun": (130, 190),
        "Esk": (170, 100),
        "Fen": (150, 0),
        "Garth": (270, 80),
        "Holt": (280, 180),
        "Ince": (300, -10),
        "Jura": (370, 100),
        "Keld": (440, 170),
        "Lyn": (440, 30),
    }
)
_LINKS = (
    "Arl-Cray Bex-Cray Cray-Esk Dun-Esk Fen-Esk Esk-Garth Holt-Garth Ince-Garth Garth-Jura Jura-Keld "
    "Jura-Lyn Arl-Dun Bex-Fen Holt-Keld Ince-Lyn"
)
_LENGTHS = {
    (start, end): 10 * round(dist(PLACES[start], PLACES[end]) / 10)
    for link in _LINKS.split()
    for start, end in (link.split("-"), link.split("-")[::-1])
}

# {(from, to): (km, ticks)}, in both directions. A tick is about 50 km.
ROADS: Mapping[tuple[str, str], tuple[int, int]] = Listing(
    {road: (km, round(km / 50)) for road, km in _LENGTHS.items()}
)


def trips(count: int, seed: int = 0) -> list[Trip]:
    """Trucks that head east by the shortest route. Every third is an ET, starting with the first.

    All have slack 3 and a waiting cost of 2. More trucks are ready over more ticks: at least 6.

    Parameters
    ----------
    count : how many
    seed : a whole number, which gives the same trips on every machine

    Returns
    -------
    A list of Trip, for a NetworkGame on `ROADS`.

    Example
    -------
    >>> trips(2)[0]
    Trip(saving=0.048, route=('Esk', 'Garth', 'Jura', 'Keld'), ready=4, slack=3, waiting_cost=2)
    """
    if whole(count, "count", 1) > MAX_TRUCKS:
        raise ValueError(f"count must be at most {MAX_TRUCKS:,}, not {count:,}")
    draw = Random(whole(seed, "seed", 0)).random  # the one method that is the same in every Python
    routes = [route for start in PLACES for route in _routes_east(start) if len(route) > 2]
    electric, fuel = Fleet.mixed(1, 1).savings
    return [
        Trip(
            fuel if k % 3 else electric,
            routes[int(draw() * len(routes))],
            int(draw() * max(6, count // 4)),
            3,
            2,
        )
        for k in range(int(count))
    ]


def _routes_east(start: str) -> list[tuple[str, ...]]:
    """The shortest route to each hub that lies at least 200 km further east."""
    best: dict[str, tuple[int, tuple[str, ...]]] = {start: (0, (start,))}
    for _ in PLACES:
        for (here, there), km in _LENGTHS.items():
            if here in best:
                longer = best[here][0] + km, (*best[here][1], there)
                best[there] = min(best.get(there, longer), longer)
    return [best[end][1] for end in PLACES if PLACES[end][0] >= PLACES[start][0] + 200]
