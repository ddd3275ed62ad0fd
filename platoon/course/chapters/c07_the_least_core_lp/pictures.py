"""The pictures of notebook 07: a price list, its threats, and the paper's Figures 1 and 2."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import cycle

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.captions import trucks
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Plot, Real
from platoon.exact import exact
from platoon.forming.formation import Formation
from platoon.forming.listing import Mix, mixes
from platoon.sharing.allocation import Allocation
from platoon.text import amount, joined

COLOURS = svg.BLUE, svg.RED, svg.GREEN, svg.GREY
INDEX, BENEFIT = "Stability index (%)", "Benefit ($/km)"


def _price_list(formation: Formation, et_pay: Real) -> tuple[Fraction, Fraction]:
    """What an ET gets, and what that leaves for an FPT."""
    ets, fpts = formation.game.fleet.types
    x_e = exact(et_pay, "an ET's pay")
    return x_e, (formation.benefit - len(ets) * x_e) / len(fpts)


def mix_excesses(formation: Formation, et_pay: Real) -> dict[Mix, Fraction]:
    """The excess of each mix, when an ET gets this pay and the FPTs share the rest."""
    game, (x_e, x_f) = formation.game, _price_list(formation, et_pay)
    ets, fpts = game.fleet.types
    return {
        (e, f): game.value(ets[:e] + fpts[:f]) - e * x_e - f * x_f
        for e, f in mixes([len(ets), len(fpts)], game.sizes)
    }


def price_lists(formation: Formation, et_pays: Sequence[Real]) -> svg.Picture:
    """The benefit cut into a piece for each truck, under several price lists."""
    ets, fpts = formation.game.fleet.types
    rows = []
    for x_e, x_f in (_price_list(formation, pay) for pay in et_pays):
        pieces = [Piece(x_e, "E")] * len(ets) + [Piece(x_f, "F", svg.PALE_ORANGE)] * len(fpts)
        rows.append(Bar(f"an ET gets {amount(x_e)}, and an FPT {amount(x_f)}", pieces))
    budget = amount(formation.benefit)
    caption = f"Each price list spends the whole {budget}. What the ETs (E) gain, the FPTs (F) lose."
    return svg.side_by_side(caption, bars(rows, marks={formation.benefit: budget}))


def excess_by_mix(formation: Formation, *et_pays: Real) -> svg.Picture:
    """For each price list, the excess of every mix. The largest are bold, and all that block are shaded."""
    panels, sentences = [], []
    for pay in et_pays:
        excess = mix_excesses(formation, pay)
        radius = max(excess.values())
        most_ets, most_fpts = (max(mix[k] for mix in excess) for k in (0, 1))
        rows: list[list[Cell | str]] = [["", *(f"{f} FPT" for f in range(most_fpts + 1))]]
        for e in range(most_ets + 1):
            cells = [_excess_cell(excess.get((e, f)), radius) for f in range(most_fpts + 1)]
            rows.append([f"{e} ET", *cells])
        x_e, x_f = map(amount, _price_list(formation, pay))
        panels.append(grid(rows, f"Excesses at x_e = {x_e}, x_f = {x_f}"))
        worst = joined(mix for mix, value in excess.items() if value == radius)
        sentences.append(f"If an ET gets {x_e}, the largest excess is {amount(radius)}, for {worst}.")
    return svg.side_by_side(" ".join(sentences), *panels)


def _excess_cell(excess: Fraction | None, radius: Fraction) -> Cell:
    if excess is None:
        return Cell()
    fill = svg.PALE_RED if excess == radius else "#FFF3EA" if excess > 0 else ""
    return Cell(amount(excess).replace("-", "−"), fill, bold=excess == radius)


def valley(formation: Formation, threats: Sequence[Mix]) -> svg.Picture:
    """Each threat's excess against an ET's pay, and the least ε that is above them all."""
    pays = [Fraction(k, 3000) for k in range(45, 181)]
    excesses = [mix_excesses(formation, pay) for pay in pays]
    floor = [
        (pay, max(Fraction(0), *(excess[mix] for mix in threats)))
        for pay, excess in zip(pays, excesses, strict=True)
    ]
    top = 1.25 * max(height for _, height in floor)
    plot = Plot(
        (pays[0], pays[-1]), (-top / 4, top), "An ET's payoff x_e", "Excess, and ε", [0.02, 0.03, 0.04, 0.05]
    )
    plot.region([*floor, (pays[-1], top), (pays[0], top)])
    plot.line([(pays[0], 0), (pays[-1], 0)], svg.GREY, 1)
    for mix, colour in zip(threats, cycle(COLOURS)):
        ends = [(pays[k], excesses[k][mix]) for k in (0, -1)]
        rises = ends[1][1] > ends[0][1]
        plot.line(ends, colour, dashed=rises)
        label_at = -24 if rises else 12
        place = pays[label_at], excesses[label_at][mix]
        plot.label(place, f"{mix[0]} ET + {mix[1]} FPT", "nw" if rises else "ne", colour)
    least = min(height for _, height in floor)
    best = [place for place in floor if place[1] == least]
    plot.line(best, svg.GREEN, 8)
    for end in sorted({best[0], best[-1]}):
        words = f"({amount(end[0])}, {amount(least)})" if len(best) == 1 else f"{float(end[0]):.3g}"
        plot.point(end, words, "s", svg.GREEN, "star")
    where = f"when an ET gets {amount(best[0][0])}" if len(best) == 1 else "all along the thick segment"
    caption = f"ε must lie in the shaded part. Its lowest value is {amount(least)}, {where}."
    return svg.side_by_side(caption, plot.panel(height=280))


def crossing_money(share: Allocation) -> svg.Picture:
    """What each platoon earns, and what it hands over or receives."""
    game, rows, sentences = share.formation.game, [], []
    for platoon in share.formation.platoons:
        earns = game.value(platoon)
        paid = Fraction(sum(share.payoffs[truck] for truck in platoon)).limit_denominator(10**6)
        gap = abs(paid - earns)
        moved = Piece(gap, "", svg.PALE_GREEN) if paid > earns else Piece(gap, "", svg.PALE_RED, hatched=True)
        note = f"{'get' if paid > earns else 'give'} {amount(gap)}" if gap else "even"
        heading = f"trucks {', '.join(map(str, platoon))} earn {amount(earns)}, are paid {amount(paid)}"
        rows.append(Bar(heading, [Piece(min(earns, paid)), moved], note))
        sentences += [f"{trucks(platoon)} {note}."] if gap else []
    return svg.side_by_side(" ".join(sentences) or "No money crosses between platoons.", bars(rows))


def figure_1(partitions: Mapping[Fraction, int], index: Mapping[Fraction, Real]) -> svg.Picture:
    """How many formations reach each level of benefit, and the index of LP (14) there."""
    levels = sorted(partitions)
    names, across = {float(k): amount(level) for k, level in enumerate(levels)}, (-0.6, len(levels) - 0.4)
    counts = Plot(across, (0, 1.15 * max(partitions.values())), BENEFIT, "Formations", names)
    scores = Plot(across, (min(index.values()) - 5, 101), BENEFIT, INDEX, names)
    scores.line([(k, index[level]) for k, level in enumerate(levels)], svg.GREEN)
    for k, level in enumerate(levels):
        counts.column(k, 0, partitions[level], svg.PALE_BLUE)
        counts.label((k, partitions[level]), f"{partitions[level]:,}", "n")
        scores.point((k, index[level]), f"{float(index[level]):.1f}", "n", svg.GREEN)
    caption = "The paper's Figure 1. How many formations reach each benefit, and their index."
    return svg.side_by_side(caption, counts.panel(height=280), scores.panel(height=280))


def figure_2(index: Mapping[int, Mapping[Fraction, Real]]) -> svg.Picture:
    """A line for each cap through {benefit: index}, with a star on the best formation."""
    points = {cap: sorted(series.items()) for cap, series in index.items()}
    benefits, scores = zip(*(point for line in points.values() for point in line), strict=True)
    across = min(benefits) - 0.045, max(benefits) + 0.01
    plot = Plot(across, (min(scores) - 4, 104), BENEFIT, INDEX)
    for (cap, line), colour in zip(points.items(), cycle(COLOURS)):
        plot.line(line, colour, 2)
        plot.point(line[0], f"M = {cap}", "w", colour)
        plot.point(line[-1], colour=colour, shape="star")
    caption = "The paper's Figure 2. Each cap has a line, with a star on its best formation."
    return svg.side_by_side(caption, plot.panel(height=340))
