"""The thirteen explorers. Each function returns a new one, set to the course's example."""

from .algorithm import algorithm
from .benefit import benefit
from .empty_seats import empty_seats
from .fairness import fairness
from .feasibility import feasibility
from .hub import hub
from .leader import leader
from .plane import plane
from .roster import roster
from .schemes import schemes
from .transfers import transfers
from .triangle import triangle
from .walk_out import walk_out

__all__ = [
    "algorithm",
    "benefit",
    "empty_seats",
    "fairness",
    "feasibility",
    "hub",
    "leader",
    "plane",
    "roster",
    "schemes",
    "transfers",
    "triangle",
    "walk_out",
]
