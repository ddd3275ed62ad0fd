"""The pictures of notebook 10: who bears a leader's cost, and rows that are found one at a time."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.chapters.c06_stability.pictures import threat_grid
from platoon.course.chapters.c07_the_least_core_lp.pictures import crossing_money, mix_excesses
from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.plot import Plot
from platoon.forming.formation import Formation
from platoon.forming.listing import Mix
from platoon.text import amount, joined

__all__ = ["crossing_money", "leaders_costs", "rounds", "threat_grid"]


def leaders_costs(*formations: Formation) -> svg.Picture:
    """Each leader's cost, cut into equal parts for the trucks of its platoon."""
    panels, sentences = [], []
    for formation in formations:
        rows = []
        for platoon in formation.platoons:
            cost = formation.game.fleet.savings[platoon[0] - 1]
            part = cost / len(platoon)
            rows.append(Bar(f"{platoon} shares {amount(cost)}", [Piece(part, amount(part))] * len(platoon)))
        sizes = joined(len(platoon) for platoon in formation.platoons)
        parts = [row.pieces[0].length for row in rows]
        span = " to ".join(dict.fromkeys([amount(min(parts)), amount(max(parts))]))
        panels.append(bars(rows, f"Sizes {sizes}"))
        sentences.append(f"With sizes {sizes}, an equal part of a leader's cost is {span}.")
    return svg.side_by_side(" ".join(sentences), *panels)


def rounds(formation: Formation, first_rows: Sequence[Mix]) -> svg.Picture:
    """Up to three rounds of constraint generation on LP (14), along the budget line."""
    pays = [Fraction(k, 7000) for k in range(351)]
    excesses = [mix_excesses(formation, pay) for pay in pays]
    rows, panels, sentences = list(first_rows), [], []
    for number in 1, 2, 3:
        floor = [max(Fraction(0), *(excess[mix] for mix in rows)) for excess in excesses]
        index = floor.index(min(floor))
        offer = excesses[index]
        worst = max(offer, key=offer.__getitem__)
        plot = Plot((-0.003, pays[-1]), (-0.01, 0.11), "ET's payoff", "Excess", [0, 0.02, 0.04])
        for mix in rows:
            left, right = ((pays[k], excesses[k][mix]) for k in (0, -1))
            plot.line([left, right], svg.BLUE, 2)
            plot.label(
                max(left, right, key=lambda end: end[1]), str(mix), "ne" if left[1] > right[1] else "nw"
            )
        plot.point((pays[index], floor[index]), "LP", "s" if floor[index] else "ne", svg.BLUE)
        done = offer[worst] <= floor[index]
        if not done:
            plot.arrow((pays[index], floor[index]), (pays[index], offer[worst]), svg.RED)
            plot.label((pays[index], offer[worst]), f"add {worst}", "e" if index == 0 else "n", svg.RED)
        panels.append(plot.panel(f"Round {number}" + ": done" * done, 250))
        found = "no coalition gains more" if done else f"the mix {worst} gains {amount(offer[worst])}"
        sentences.append(f"Round {number}: ε = {amount(floor[index])}, {'and' if done else 'but'} {found}.")
        if done:
            break
        rows.append(worst)
    return svg.side_by_side(" ".join(sentences), *panels)
