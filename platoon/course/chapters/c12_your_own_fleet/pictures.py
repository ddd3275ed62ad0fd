"""The pictures of notebook 12: a roster's savings, who pays whom, and the radius of a growing fleet."""

from collections.abc import Sequence
from fractions import Fraction
from math import log10

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.plot import Plot
from platoon.course.drawing.road import KIND_FILLS
from platoon.forming.algorithm import even_formation
from platoon.forming.formation import Formation
from platoon.model.fleet import Fleet
from platoon.model.game import PlatoonGame
from platoon.sharing.least_core import least_core
from platoon.text import amount, joined

MOST_TRUCKS, MOST_LEADERS = 24, 6


def sorted_savings(formation: Formation) -> svg.Picture:
    """The lowest savers in order, with the leaders hatched and the wage as a level."""
    fleet, leaders = formation.game.fleet, set(formation.leaders)
    order = sorted(fleet.numbers, key=lambda i: (fleet.savings[i - 1], i not in leaders))[:MOST_TRUCKS]
    dearest = fleet.truck(max(leaders, key=lambda i: fleet.savings[i - 1]))
    top = 1.15 * max(dearest.saving, fleet.savings[order[-1] - 1])
    names = {float(place): str(i) for place, i in enumerate(order)}
    plot = Plot(
        (-0.7, len(order) - 0.3), (0, top), "Truck number, lowest saver first", "Saving ($/km)", names
    )
    for place, i in enumerate(order):
        plot.column(
            place, 0, fleet.savings[i - 1], KIND_FILLS.get(fleet.kinds[i - 1], svg.PALE), hatched=i in leaders
        )
    plot.level(0, 1, dearest.saving, svg.BLUE, 2, dashed=True)
    plot.label((-0.7, dearest.saving), f"wage {amount(dearest.saving)}", "ne", svg.BLUE)
    caption = f"The {len(leaders)} hatched trucks lead. The dearest of them, {dearest.name}, sets the wage."
    return svg.side_by_side(caption, plot.panel(height=260))


def payments(formation: Formation, settled: Sequence[tuple[int, int, Fraction]], km: int) -> svg.Picture:
    """What the first few leaders receive on a trip, piece by piece."""
    truck, rows = formation.game.fleet.truck, []
    crossing: dict[int, str] = {}
    for platoon in formation.platoons[:MOST_LEADERS]:
        pieces = []
        for payer, payee, paid in settled:
            if payee == platoon[0]:
                fill = svg.PALE_GREEN if payer in platoon else svg.PALE_RED
                pieces.append(Piece(km * paid, truck(payer).name + " *" * (payer not in platoon), fill))
                crossing |= {} if payer in platoon else {payer: truck(payer).name}
        total = sum(piece.length for piece in pieces)
        rows.append(Bar(f"{truck(platoon[0]).name} receives {float(total):.2f} dollars from", pieces))
    caption = f"The payments for {km} km. " + (
        f"A star marks money from another platoon: {joined(crossing.values())}."
        if crossing
        else "None crosses platoons."
    )
    return svg.side_by_side(caption, bars(rows))


def radius_by_size(sizes: Sequence[int], cap: int) -> svg.Picture:
    """The least radius of fleets of fuel trucks in even platoons, under each budget."""
    formations = [even_formation(PlatoonGame(Fleet.mixed(0, size), cap)) for size in sizes]
    radii = {
        name: [least_core(formation, budget=budget).radius for formation in formations]
        for name, budget in (("separate budgets", "platoon"), ("a pooled budget", "fleet"))
    }
    ticks = {log10(size): f"{size:,}" for size in sizes}
    top = 1.3 * max(max(radii["separate budgets"]), Fraction(1, 1000))
    plot = Plot((min(ticks) - 0.2, max(ticks) + 0.2), (0, top), "Trucks", "Least radius", ticks)
    looks = (svg.RED, "square"), (svg.GREEN, "dot")
    for (name, series), (colour, shape) in zip(radii.items(), looks, strict=True):
        places = list(zip(ticks, series, strict=True))
        plot.line(places, colour)
        for place in places:
            plot.point(place, colour=colour, shape=shape)
        plot.label(places[-1], name, "nw", colour)
    last = [f"{float(series[-1]):.5f} with {name}" for name, series in radii.items()]
    caption = f"With {sizes[-1]:,} fuel trucks under a cap of {cap}, the least radius is {joined(last)}."
    return svg.side_by_side(caption, plot.panel(height=260))
