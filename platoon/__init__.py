"""Size-limited truck platoons as a coalitional game.

Data flows fleet -> game -> formation -> allocation:

>>> game = PlatoonGame(Fleet.mixed(electric=3, fuel=6), max_size=4)
>>> formation = optimal_formation(game)
>>> formation.platoons
((1, 4, 5, 6), (2, 7, 8), (3, 9))
>>> float(least_core(formation).radius)
0.016
"""

from importlib import import_module
from types import ModuleType

from .files.network.reader import read_network
from .files.plan import write_plan
from .files.roster import read_roster
from .forming.algorithm import even_formation, optimal_formation
from .forming.counting import count_structures
from .forming.formation import Formation
from .forming.listing import partitions, shapes
from .games.table import TableGame
from .model.fleet import Fleet, Truck
from .model.game import PlatoonGame
from .network import NetworkGame, Trip, best_schedule, stable_payoffs
from .released import MOVED
from .sharing.allocation import Allocation
from .sharing.baselines import baseline
from .sharing.least_core import least_core
from .sharing.most_stable import most_stable_formation
from .sharing.nucleolus import nucleolus
from .sharing.shapley import shapley

__version__ = "0.3.0"

__all__ = [
    "Allocation",
    "Fleet",
    "Formation",
    "NetworkGame",
    "PlatoonGame",
    "TableGame",
    "Trip",
    "Truck",
    "baseline",
    "best_schedule",
    "count_structures",
    "even_formation",
    "least_core",
    "most_stable_formation",
    "nucleolus",
    "optimal_formation",
    "partitions",
    "read_network",
    "read_roster",
    "shapes",
    "shapley",
    "stable_payoffs",
    "write_plan",
]


def __getattr__(name: str) -> ModuleType:
    """The first release's modules, as in `platoon.feasibility.platoon_counts`."""
    if name not in MOVED:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f".{name}", __name__)
