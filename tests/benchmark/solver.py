"""Formation plus least core, against a general solver that is given the table of all coalitions."""

from statistics import median
from time import process_time
from timeit import timeit

import coopgame
import numpy as np

import platoon as pl

ELECTRIC, FUEL, CAP = 7, 13, 6
ROUNDS, CALLS = 15, 500


def ours():
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(ELECTRIC, FUEL), CAP))
    return formation.benefit, pl.least_core(formation).radius


def report():
    benefit, radius = ours()
    masks = np.arange(1, 2 ** (ELECTRIC + FUEL))
    ets, size = np.bitwise_count(masks % 2**ELECTRIC), np.bitwise_count(masks)
    values = np.where(size <= CAP, 0.048 * ets + 0.07 * (size - ets) - np.where(ets, 0.048, 0.07), 0)
    values[-1] = benefit
    game, fast_runs, slow_runs = coopgame.Game(values), [], []

    def theirs():
        return coopgame.least_core(game, domain="imputation")["epsilon"]

    assert abs(theirs() - radius) < 1e-7
    for _ in range(ROUNDS):  # in turns and by CPU time, so that a busy machine slows both alike
        fast_runs.append(timeit(ours, timer=process_time, number=CALLS) / CALLS)
        slow_runs.append(timeit(theirs, timer=process_time, number=1))
    fast, slow = median(fast_runs), median(slow_runs)
    yield "`platoon`", "`coopgame-py`", "Ratio"
    yield f"{1000 * fast:.3f} ms", f"{1000 * slow:,.0f} ms", f"{slow / fast:,.0f}×"
