"""Size-limited truck platoons as a coalitional game.

Data flows fleet -> game -> formation -> allocation:

>>> game = PlatoonGame(Fleet.mixed(electric=3, fuel=6), max_size=4)
>>> formation = optimal_formation(game)
>>> formation.platoons
((1, 4, 5, 6), (2, 7, 8), (3, 9))
>>> float(least_core(formation).radius)
0.016
"""

from .algorithm import even_formation, optimal_formation
from .allocation import Allocation
from .baselines import baseline
from .counting import count_structures
from .fairness import nucleolus, shapley
from .fleet import Fleet, Truck
from .formation import Formation
from .game import PlatoonGame
from .plan import write_plan
from .roster import read_roster
from .search import most_stable_formation
from .sharing import least_core
from .structures import partitions, shapes
from .table_game import TableGame

__all__ = [
    "Allocation",
    "Fleet",
    "Formation",
    "PlatoonGame",
    "TableGame",
    "Truck",
    "baseline",
    "count_structures",
    "even_formation",
    "least_core",
    "most_stable_formation",
    "nucleolus",
    "optimal_formation",
    "partitions",
    "read_roster",
    "shapes",
    "shapley",
    "write_plan",
]
