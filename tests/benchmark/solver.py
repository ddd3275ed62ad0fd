"""Formation plus least core, against a general solver that is given the table of all coalitions."""

from statistics import median
from timeit import default_timer, repeat

import coopgame
import numpy as np

import platoon as pl

ELECTRIC, FUEL, CAP = 7, 13, 6


def ours():
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(ELECTRIC, FUEL), CAP))
    return formation.benefit, pl.least_core(formation).radius


def report():
    benefit, radius = ours()
    masks = np.arange(1, 2 ** (ELECTRIC + FUEL))
    ets, size = np.bitwise_count(masks % 2**ELECTRIC), np.bitwise_count(masks)
    values = np.where(size <= CAP, 0.048 * ets + 0.07 * (size - ets) - np.where(ets, 0.048, 0.07), 0)
    values[-1] = benefit
    game, theirs = coopgame.Game(values), []
    for _ in range(7):
        start = default_timer()
        result = coopgame.least_core(game, domain="imputation")
        theirs.append(default_timer() - start)
    assert abs(result["epsilon"] - radius) < 1e-7, (result, radius)
    fast, slow = median(repeat(ours, number=1, repeat=1000)), median(theirs)
    yield "`platoon`", "`coopgame-py`", "Ratio"
    yield f"{1000 * fast:.2f} ms", f"{1000 * slow:,.0f} ms", f"{slow / fast:,.0f}×"
