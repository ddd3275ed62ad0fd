"""The pictures of notebook 11: orders of arrival, sorted excesses, and two answers in the triangle."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import cycle

from platoon.course.chapters.c07_the_least_core_lp.pictures import mix_excesses
from platoon.course.chapters.c08_baselines.pictures import payoffs
from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Plot, Real
from platoon.course.drawing.triangle import Triangle
from platoon.forming.formation import Formation
from platoon.forming.listing import Mix
from platoon.sharing.nucleolus import nucleolus
from platoon.text import amount, joined

__all__ = ["arrivals", "covering", "first_round", "in_the_triangle", "next_largest", "payoffs", "staircases"]

Values = Mapping[str, Real]  # {"AB": what A and B earn}
Split = Mapping[str, Real]
PLAYERS = "ABC"
FILLS = dict(zip(PLAYERS, (svg.PALE_BLUE, svg.PALE_ORANGE, svg.PALE_GREEN), strict=True))
LOOKS = [(svg.RED, "diamond"), (svg.INK, "dot"), (svg.BLUE, "square")]


def _short(number: Real) -> str:
    return f"{float(number):.3g}".replace("-", "−")


def _excesses(values: Values, split: Split) -> dict[str, float]:
    """The excess of each single player and pair, largest first."""
    found = {
        name: float(value - sum(split[i] for i in name))
        for name, value in values.items()
        if 0 < len(name) < 3
    }
    return dict(sorted(found.items(), key=lambda item: -round(item[1], 9)))


def arrivals(added: Mapping[str, Split]) -> svg.Picture:
    """For each order of arrival, what each player adds to those before it."""
    rows = [
        Bar(
            f"{', then '.join(order)}: {order[0]} adds {amount(adds[order[0]])}",
            [Piece(adds[i], f"{i} adds {amount(adds[i])}", FILLS[i]) for i in order if adds[i]],
        )
        for order, adds in added.items()
    ]
    totals = joined(f"{i} {amount(sum(adds[i] for adds in added.values()))}" for i in PLAYERS)
    half = len(rows) // 2
    return svg.side_by_side(
        f"Over the {len(rows)} orders, the totals added are {totals}.", bars(rows[:half]), bars(rows[half:])
    )


def staircases(values: Values, splits: Mapping[str, Split]) -> svg.Picture:
    """Each named split's excesses in order, the largest on the left."""
    excesses = {name: _excesses(values, split) for name, split in splits.items()}
    everything = [excess for row in excesses.values() for excess in row.values()]
    heights, panels = (min(everything) - 1.2, max(0, *everything)), []
    for name, row in excesses.items():
        plot = Plot((-0.6, len(row) - 0.4), heights, "Coalition", "Excess", dict(enumerate(row)))
        for place, excess in enumerate(row.values()):
            plot.column(place, 0, excess, svg.PALE_BLUE if place else svg.PALE_RED, width=1)
            plot.label((place, excess), _short(excess), "s", size=14)
        panels.append(plot.panel(f"{name}: {', '.join(_short(splits[name][i]) for i in PLAYERS)}", 260))
    best = min(excesses, key=lambda name: [round(excess, 9) for excess in excesses[name].values()])
    caption = (
        f"Read each staircase from the left. Where they first differ, the lower step wins: {best.lower()}."
    )
    return svg.side_by_side(caption, *panels)


def in_the_triangle(values: Values, splits: Mapping[str, Split]) -> svg.Picture:
    """The core, with some named splits on it."""
    triangle = Triangle(values[PLAYERS])
    triangle.region(triangle.unblocked({name: value for name, value in values.items() if 0 < len(name) < 3}))
    for (name, split), (colour, shape), side in zip(splits.items(), cycle(LOOKS), cycle("sn")):
        triangle.point([split[i] for i in PLAYERS], name, side, colour, shape)
    points = [f"{name} is ({', '.join(_short(split[i]) for i in PLAYERS)})" for name, split in splits.items()]
    return svg.side_by_side(f"The shaded part is the core. {joined(points)}.", triangle.panel())


def first_round(values: Values, level: Real, splits: Mapping[str, Split]) -> svg.Picture:
    """The splits in which no excess is above a level, with some named splits among them."""
    triangle = Triangle(values[PLAYERS])
    demands = {name: value - level for name, value in values.items() if 0 < len(name) < 3}
    triangle.region(triangle.unblocked(demands))
    sentences = [f"No excess is above {_short(level)} anywhere on the green line."]
    for (name, split), (colour, shape) in zip(splits.items(), cycle(LOOKS)):
        triangle.point([split[i] for i in PLAYERS], name, "n", colour, shape)
        tight = [group for group, excess in _excesses(values, split).items() if abs(excess - level) < 1e-6]
        sentences.append(f"At the {name}, {joined(tight)} are tight.")
    return svg.side_by_side(" ".join(sentences), triangle.panel(height=280))


def covering(weights: Mapping[str, Mapping[str, Fraction | int]]) -> svg.Picture:
    """Each named set of weights on coalitions, as a grid with each player's cover under it."""
    panels, sentences = [], []
    for title, weighed in weights.items():
        rows: list[list[Cell | str]] = [["coalition", *PLAYERS]]
        for coalition, weight in weighed.items():
            fill = svg.PALE_BLUE if weight else svg.PALE_RED
            rows.append([coalition, *(Cell(weight, fill) if i in coalition else "" for i in PLAYERS)])
        covers = [sum(weight for coalition, weight in weighed.items() if i in coalition) for i in PLAYERS]
        rows.append(["cover", *(Cell(cover, bold=True) for cover in covers)])
        panels.append(grid(rows, title, rules=(1, -1)))
        passes = set(covers) == {1} and all(weighed.values())
        sentences.append(f"{title}: these weights {'pass' if passes else 'fail'}.")
    return svg.side_by_side(" ".join(sentences), *panels)


def next_largest(formation: Formation, mixes: Sequence[Mix]) -> svg.Picture:
    """Some mixes' excesses against an ET's payoff, where they are below 0, with the nucleolus marked."""
    ends = Fraction("0.03"), Fraction("0.05")
    plot = Plot(ends, (-0.035, 0.008), "An ET's payoff x_e", "Excess", [0.03, 0.04, 0.05])
    for mix, colour in zip(mixes, cycle((svg.GREY, svg.BLUE, svg.RED))):
        left, right = (mix_excesses(formation, pay)[mix] for pay in ends)
        plot.line([(ends[0], left), (ends[1], right)], colour, dashed=right > left)
        place, side = ((ends[1], right), "sw") if right < left else ((ends[0], left), "se")
        if right == left:
            place, side = ((ends[0] + ends[1]) / 2, left), "n"
        plot.label(place, f"{mix[0]} ET + {mix[1]} FPT", side, colour)
    pay = nucleolus(formation).payoffs[1]
    level = mix_excesses(formation, pay)[mixes[-1]]
    plot.point((pay, level), "nucleolus", "n", svg.GREEN, "star")
    caption = f"The sloping lines cross where an ET gets {amount(pay)}, at an excess of {_short(level)}."
    return svg.side_by_side(caption, plot.panel(height=280))
