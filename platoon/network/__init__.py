"""Trucks with their own times and routes (notebooks 14 and 15): trips -> game -> schedule -> payoffs.

>>> roads = {("A", "B"): (100, 2)}
>>> early = Trip(0.048, ("A", "B"), ready=0, slack=1, waiting_cost=3)
>>> schedule = best_schedule(NetworkGame(roads, [early, early, Trip(0.07, ("A", "B"), ready=1)]))
>>> schedule.departures, float(schedule.benefit)
({1: (1,), 2: (1,), 3: (1,)}, 5.8)
>>> deal = stable_payoffs(schedule)
>>> deal.payoffs, float(deal.subsidy), deal.is_least
({1: 2.4, 2: 2.4, 3: 1.6}, 0.6, True)

To read the code, start with `slots` (the game in whole numbers), `parts` (making it smaller) and `prices`
(what proves a bound). Then `search` says when each of the other methods runs.
"""

from . import made_up
from .deal import Deal, stable_payoffs
from .game import NetworkGame, Trip
from .schedule import Schedule, best_schedule, greedy_schedule

__all__ = [
    "Deal",
    "NetworkGame",
    "Schedule",
    "Trip",
    "best_schedule",
    "greedy_schedule",
    "made_up",
    "stable_payoffs",
]
