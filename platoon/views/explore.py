"""The explorers. Each function returns a new one, set to the course's example."""

from platoon.course.chapters.c00_start_here.explorer import hub
from platoon.course.chapters.c01_coalitional_games.explorer import triangle
from platoon.course.chapters.c02_the_platoon_game.explorer import leader
from platoon.course.chapters.c03_when_platoons_exist.explorer import feasibility
from platoon.course.chapters.c04_the_best_formation.explorer import benefit
from platoon.course.chapters.c05_the_formation_algorithm.explorer import algorithm
from platoon.course.chapters.c06_stability.explorer import walk_out
from platoon.course.chapters.c06b_linear_programs.explorer import level_line
from platoon.course.chapters.c07_the_least_core_lp.explorer import plane
from platoon.course.chapters.c08_baselines.explorer import schemes
from platoon.course.chapters.c08b_duality.explorer import multipliers
from platoon.course.chapters.c09_the_price_of_an_empty_seat.explorer import empty_seats
from platoon.course.chapters.c10_who_pays_whom.explorer import transfers
from platoon.course.chapters.c11_fair_or_stable.explorer import fairness
from platoon.course.chapters.c12_your_own_fleet.explorer import roster
from platoon.course.chapters.c13_beyond_trucks.explorer import small_games
from platoon.course.chapters.c14_when_to_leave.explorer import timeline
from platoon.course.chapters.c15_many_hubs.explorer import network
from platoon.course.chapters.c16_your_own_network.explorer import own_network

__all__ = [
    "algorithm",
    "benefit",
    "empty_seats",
    "fairness",
    "feasibility",
    "hub",
    "leader",
    "level_line",
    "multipliers",
    "network",
    "own_network",
    "plane",
    "roster",
    "schemes",
    "small_games",
    "timeline",
    "transfers",
    "triangle",
    "walk_out",
]
