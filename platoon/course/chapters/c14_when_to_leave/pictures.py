"""The pictures of notebook 14: trucks' windows in time, half platoons, and whole-number programs."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.captions import trucks
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Plot, Real
from platoon.course.drawing.road import truck
from platoon.course.drawing.triangle import Triangle
from platoon.model.fleet import PAPER_SAVINGS
from platoon.network import Trip
from platoon.text import amount

Platoon = tuple[int, ...]
Weights = Mapping[Platoon, Real]

KM = 100  # the chapter's savings are for a whole trip of this length


def _kind(trip: Trip) -> str:
    kinds = {KM * saving: kind for kind, saving in PAPER_SAVINGS.items()}
    return kinds.get(trip.saving, "other")


def _leaves(trips: Sequence[Trip], platoon: Platoon) -> int:
    return max(trips[number - 1].ready for number in platoon)


def _saved_and_spent(trips: Sequence[Trip], platoon: Platoon) -> tuple[Fraction, Fraction]:
    """What a platoon's followers save, and what its waiting costs."""
    members, leaves = [trips[number - 1] for number in platoon], _leaves(trips, platoon)
    savings = [trip.saving for trip in members]
    waiting = sum((trip.waiting_cost * (leaves - trip.ready) for trip in members), Fraction(0))
    return sum(savings) - min(savings), waiting


def _earned(trips: Sequence[Trip], weights: Weights) -> Real:
    total: Real = 0
    for platoon, weight in weights.items():
        saved, spent = _saved_and_spent(trips, platoon)
        total += weight * (saved - spent)
    return total


def _windows(trips: Sequence[Trip], weights: Weights) -> svg.Panel:
    """A row for each truck with the ticks at which it can leave, and a link down each platoon."""
    last_tick = max(1, *(trip.ready + trip.slack for trip in trips))
    pitch = 40 if len(trips) < 6 else 27
    foot = 24 + pitch * len(trips)
    kinds = [_kind(trip) for trip in trips]
    if "other" in kinds:
        kinds = ["other"] * len(trips)

    def draw(width: float, height: float) -> str:
        step = min(130, (width - 150) / last_tick)
        left = (width - step * last_tick - 150) / 2

        def at(tick: int, number: int) -> svg.Point:
            return left + 122 + step * tick, 24 + pitch * (number - 0.5)

        drawn = [svg.text(left + 80, 18, "saves", 14, "middle", svg.GREY)]
        drawn.append(svg.text(left + 80, foot + 18, "tick", 14, "middle", svg.GREY))
        for tick in range(last_tick + 1):
            x = at(tick, 0)[0]
            drawn += [svg.line([(x, 24), (x, foot)], svg.PALE, 1), svg.text(x, foot + 18, tick, 14, "middle")]
        for number, (trip, kind) in enumerate(zip(trips, kinds, strict=True), 1):
            x, y = at(trip.ready, number)
            drawn.append(svg.placed(truck(kind, number, size=20), left + 12, y - 17, 0.7))
            drawn.append(svg.text(left + 80, y + 5, amount(trip.saving), 15, "middle"))
            drawn.append(svg.rect(x - 10, y - 9, step * trip.slack + 20, 18, svg.PALE, stroke=svg.GREY, rx=9))
        for platoon, weight in weights.items():
            seats = [at(_leaves(trips, platoon), number) for number in platoon]
            for number, (x, y) in zip(platoon, seats, strict=True):
                trip = trips[number - 1]
                start = at(trip.ready, number)
                if trip.waiting_cost and start[0] < x:
                    cost = trip.waiting_cost * (_leaves(trips, platoon) - trip.ready)
                    words = f"waits: −{amount(cost)}"
                    drawn.append(svg.line([start, (x, y)], svg.RED, 4))
                    drawn.append(svg.label((start[0] + x) / 2, y - 13, words, 14, "middle", svg.RED))
            drawn.append(svg.line(seats, svg.GREEN, 3))
            fill = svg.GREEN if weight == 1 else "white"
            drawn += [svg.dot(*seat, 6, fill, stroke=svg.GREEN, stroke_width=2.5) for seat in seats]
        return "".join(drawn)

    return svg.Panel(draw, stacked=foot + 30)


def departures(trips: Sequence[Trip], plans: Mapping[str, Weights]) -> svg.Picture:
    """Named plans for the same trucks, each as {platoon: its weight}."""
    panels = [
        svg.titled(f"{name}: {amount(_earned(trips, weights))} dollars", _windows(trips, weights))
        for name, weights in plans.items()
    ]
    caption = "Linked dots leave as a platoon."
    if any(trip.slack for trip in trips):
        caption = f"A grey bar holds the ticks at which a truck can leave. {caption}"
    shares = {Fraction(weight).limit_denominator() for plan in plans.values() for weight in plan.values()}
    if parts := sorted(shares - {1}):
        caption += f" Hollow ones have the weight {' or '.join(map(str, parts))}."
    return svg.side_by_side(caption, *panels)


def after_waiting(trips: Sequence[Trip], platoons: Sequence[Platoon]) -> svg.Picture:
    """What each platoon saves, with its waiting taken off the end."""
    rows = []
    for platoon in platoons:
        saved, spent = _saved_and_spent(trips, platoon)
        kept = Piece(max(Fraction(0), saved - spent), f"earn {amount(saved - spent)}", svg.PALE_GREEN)
        lost = Piece(min(saved, spent), f"wait {amount(spent)}", svg.PALE_RED, hatched=True)
        rows.append(Bar(f"{trucks(platoon)} save {amount(saved)}", [kept, lost]))
    return svg.side_by_side(
        "Each bar is what the followers save. Waiting takes the hatched part.", bars(rows)
    )


def _membership(trips: Sequence[Trip], platoon: Platoon, mark: str) -> list[Cell | str]:
    return [Cell(mark, svg.PALE_BLUE) if number in platoon else "" for number in range(1, len(trips) + 1)]


def _icons(trips: Sequence[Trip]) -> list[Cell]:
    return [Cell(number, kind=_kind(trip)) for number, trip in enumerate(trips, 1)]


def half_pairs(trips: Sequence[Trip], weights: Weights, benefit: Real) -> svg.Picture:
    """A timetable as a grid of who is in what, and its earnings beside the fleet's."""
    rows: list[list[Cell | str]] = [["platoon", *_icons(trips), "earns"]]
    pieces = []
    for platoon, weight in weights.items():
        share, value = Fraction(weight).limit_denominator(), _earned(trips, {platoon: 1})
        name = ", ".join(map(str, platoon))
        rows.append([name, *_membership(trips, platoon, str(share)), f"{share} × {amount(value)}"])
        pieces.append(Piece(share * value, amount(share * value)))
    total = _earned(trips, weights)
    covers = [sum(weights[group] for group in weights if i in group) for i in range(1, len(trips) + 1)]
    rows.append(["in all", *map(amount, covers), Cell(amount(total), bold=True)])
    compared = [
        Bar("the timetable earns", pieces, amount(total)),
        Bar("the fleet has", [Piece(benefit, "", svg.PALE_GREEN)], amount(benefit)),
    ]
    caption = f"To keep these platoons takes {amount(total)}, and there is {amount(benefit)} to share."
    return svg.side_by_side(caption, grid(rows, rules=(1, -1)), bars(compared))


def growing_pot(values: Weights, pots: Sequence[Real]) -> svg.Picture:
    """For three trucks, the splits of each pot that no pair blocks."""
    pairs = {platoon: value for platoon, value in values.items() if len(platoon) == 2}
    panels, sentences = [], []
    for pot in pots:
        triangle = Triangle(pot, players=(1, 2, 3), corner="gets all")
        for pair, value in pairs.items():
            triangle.cut(pair, value, f"{pair[0]}, {pair[1]}")
        stable = triangle.unblocked(pairs)
        triangle.region(stable)
        panels.append(triangle.panel(f"A pot of {amount(pot)}", 270))
        left = "many splits are" if stable else "no split is"
        if len(stable) == 1:
            left = f"only ({', '.join(map(amount, stable[0]))}) is"
        sentences.append(f"With {amount(pot)}, {left} left.")
    return svg.side_by_side(
        f"Each pair blocks the shaded corner that it names. {' '.join(sentences)}", *panels
    )


def across_and_down(trips: Sequence[Trip], values: Weights) -> svg.Picture:
    """The table from which both the subsidy's LP and its dual are read."""
    rows: list[list[Cell | str]] = [["weight", *_icons(trips), "earns"]]
    for platoon, value in values.items():
        rows.append([f"y_{''.join(map(str, platoon))}", *_membership(trips, platoon, "1"), amount(value)])
    rows.append(["at most", *["1"] * len(trips), ""])
    caption = "Across: a platoon must be paid what it earns. Down: a truck's weights add up to at most 1."
    return svg.side_by_side(caption, grid(rows, rules=(1, -1)))


def whole_loads(profit: tuple[int, int], hours: tuple[int, int, int]) -> svg.Picture:
    """The depot under one limit: its best corner, and its best plan in whole loads."""
    electric_hours, fuel_hours, day = hours
    corners = [(0.0, 0.0), (day / electric_hours, 0.0), (0.0, day / fuel_hours)]
    plans = [
        (x, y) for x in range(day + 1) for y in range(day + 1) if electric_hours * x + fuel_hours * y <= day
    ]

    def earns(plan: tuple[float, float]) -> float:
        return profit[0] * plan[0] + profit[1] * plan[1]

    panels, best = [], []
    for title, choices in ("With fractions", corners), ("With whole loads", plans):
        across, up = (-0.2, corners[1][0] + 0.6), (-0.3, corners[2][1] + 0.8)
        plot = Plot(across, up, "Electric loads x", "Fuel loads y", range(int(corners[1][0]) + 1))
        plot.region(corners, opacity=1 if choices is corners else 0.35)
        for plan in plans if choices is plans else ():
            plot.point(plan, colour=svg.GREEN)
        x, y = max(choices, key=earns)
        plot.level(*profit, earns((x, y)), svg.BLUE, 2, dashed=True)
        plot.point((x, y), f"({x:g}, {y:g}) earns {earns((x, y)):g}", "ne", svg.BLUE, "star")
        panels.append(plot.panel(title, 260))
        best.append(earns((x, y)))
    caption = (
        f"Only the dots are whole plans. The best of them earns {best[0] - best[1]:g} less than the corner."
    )
    return svg.side_by_side(caption, *panels)


def gap(costs: Sequence[float], timetables: Sequence[float], formations: Sequence[float]) -> svg.Picture:
    """The best timetable and the best formation as waiting grows dearer, with the gap between them shaded."""
    upper = [(cost, round(value, 6)) for cost, value in zip(costs, timetables, strict=True)]
    lower = [(cost, round(value, 6)) for cost, value in zip(costs, formations, strict=True)]
    gaps = [round(high - low, 6) for (_, high), (_, low) in zip(upper, lower, strict=True)]
    widest = gaps.index(max(gaps))
    up = round(min(formations) - 1.5, 6), round(max(timetables) + 0.5, 6)
    plot = Plot((costs[0], costs[-1]), up, "Cost of waiting (dollars a tick)", "Earns (dollars)")
    plot.region(upper + lower[::-1], svg.PALE_RED)
    plot.line(lower, svg.GREEN, 3)
    plot.line(upper, svg.INK, 2, dashed=True)
    plot.label(upper[widest], "best timetable", "ne")
    plot.label(lower[widest], "best formation", "s", svg.GREEN)
    caption = (
        f"The shaded gap is the subsidy. It peaks at {gaps[widest]:g}, when a tick costs {costs[widest]:g}."
    )
    return svg.side_by_side(caption, plot.panel(height=280))


def cost_of_leading(savings: Mapping[str, tuple[Real, Real]]) -> svg.Picture:
    """For each {truck: (its saving in front, its saving behind)}, the part that leading gives up."""
    rows = []
    for name, (in_front, behind) in savings.items():
        kept = Piece(in_front, f"b = {amount(in_front)}", svg.PALE_GREEN)
        lost = Piece(behind - in_front, f"d = {amount(behind - in_front)}", svg.PALE_RED, hatched=True)
        rows.append(Bar(f"{name} saves {amount(behind)} behind", [kept, lost]))
    return svg.side_by_side(
        "A truck saves b anywhere in a platoon. Leading costs it only the hatched d.", bars(rows)
    )
