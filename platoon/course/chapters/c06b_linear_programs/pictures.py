"""The pictures of notebook 06b: a region, a level line and a best corner."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Place, Plot, Real
from platoon.text import amount, joined

from . import depot
from .depot import Limits, Profit, earned, left_side, written


def one_load(limits: Limits, profit: Profit) -> svg.Picture:
    """What one load of each kind earns and uses."""
    rows: list[list[Cell | str]] = [["one load", Cell(kind="electric"), Cell(kind="fuel"), "a day has"]]
    rows.append(["dollars earned", *(Cell(amount(rate), svg.PALE_GREEN) for rate in profit), ""])
    rows += [[f"{name} used", *map(amount, limit)] for name, limit in limits.items()]
    caption = f"An electric load earns {amount(profit[0])} dollars and a fuel load {amount(profit[1])}."
    return svg.side_by_side(
        f"{caption} Each uses up some of the day's {joined(limits)}.", grid(rows, rules=(1, 2))
    )


def usage(limits: Limits, *plans: Place) -> svg.Picture:
    """How much of each limit each plan uses."""
    panels, sentences = [], []
    for plan in plans:
        rows, broken = [], []
        for name, (a, b, available) in limits.items():
            used, most = earned((a, b), plan), Fraction(available)
            spare = most - used
            pieces = [
                Piece(min(used, most) / most, amount(min(used, most))),
                Piece(abs(spare) / most, "", "white" if spare >= 0 else svg.PALE_RED, hatched=spare < 0),
            ]
            note = f"{amount(abs(spare))} {'spare' if spare > 0 else 'over'}" if spare else "tight"
            rows.append(Bar(f"{name}: {amount(used)} of {amount(most)}", pieces, note))
            broken += [name] if spare < 0 else []
        panels.append(bars(rows, f"The plan {written(plan)}", {1: "the limit"}, most=1.2))
        sentences.append(
            f"{written(plan)} " + (f"needs too many {joined(broken)}." if broken else "meets every limit.")
        )
    return svg.side_by_side(" ".join(sentences), *panels)


def one_limit(limits: Limits, name: str) -> svg.Picture:
    """The line of one limit through its two ends, and then the side of it that is allowed."""
    a, b, most = limits[name]
    line, side = depot.blank_plane(), depot.plane({name: limits[name]}, named=False)
    line.level(a, b, most, svg.BLUE)
    for end in [(0, most / b)] * bool(b) + [(most / a, 0)] * bool(a):
        line.point(end, written(end))
    for plan in (1, 2), (6, 8):
        used = earned((a, b), plan)
        side.point(
            plan, f"uses {amount(used)}", "n" if used > most else "e", shape="cross" if used > most else "dot"
        )
    return svg.side_by_side(
        f"Plans on the line use exactly {amount(most)} {name}. Those in the shaded part use no more.",
        line.panel(f"{left_side(a, b)} = {amount(most)}", 280),
        side.panel(f"{left_side(a, b)} ≤ {amount(most)}", 280),
    )


def region(limits: Limits) -> svg.Picture:
    """The region before and after the last limit cuts it."""
    *first, last = limits
    before, after = depot.plane({name: limits[name] for name in first}), depot.plane(limits)
    for corner in depot.corners(limits):
        after.point(corner)
    return svg.side_by_side(
        f"Each limit cuts off a piece. What is left has {len(depot.corners(limits))} corners: the dots.",
        before.panel(joined(first).capitalize(), 290),
        after.panel(f"With the {last} too", 290),
    )


def level_lines(limits: Limits, profit: Profit, levels: Sequence[Real]) -> svg.Picture:
    """Lines of equal profit across the region."""
    plot = depot.blank_plane()
    plot.region(depot.corners(limits))
    for level in levels:
        plot.level(*profit, level, dashed=True, width=2)
        plot.label((level / profit[0] / 2, level / profit[1] / 2), f"earns {amount(level)}")
    tip = 7 + profit[0] / 25, 7 + profit[1] / 25
    plot.arrow((7, 7), tip)
    plot.label(tip, "more", "n")
    return svg.side_by_side("The plans on one dashed line all earn the same.", plot.panel(height=260))


def corner_profits(limits: Limits, profit: Profit) -> svg.Picture:
    """Each corner, and what it earns."""
    plot, best = depot.plane(limits, named=False), depot.best_corners(limits, profit)
    rows = []
    for corner in depot.corners(limits):
        plot.point(corner, written(corner), "ne", *((svg.GREEN, "star") if corner in best else ()))
        fill = svg.PALE_GREEN if corner in best else svg.PALE
        note = amount(earned(profit, corner)) + " ★" * (corner in best)
        rows.append(Bar(written(corner), [Piece(earned(profit, corner), "", fill)], note))
    caption = f"The best corner is {written(best[0])}, which earns {amount(earned(profit, best[0]))} dollars."
    return svg.side_by_side(caption, plot.panel("The corners", 290), bars(rows, "What each earns"))


def walk_uphill(limits: Limits, profit: Profit, walk: Sequence[Place]) -> svg.Picture:
    """A walk through the region, and the profit along it."""
    plan, profits = depot.plane(limits, named=False), [earned(profit, stop) for stop in walk]
    names = {float(k): written(stop) for k, stop in enumerate(walk)}
    climb = Plot((-0.4, len(walk) - 0.6), (0, 1.25 * max(profits)), "Along the walk", "Profit ($)", names)
    climb.line(list(enumerate(profits)))
    for start, end in zip(walk, walk[1:], strict=False):
        plan.arrow(start, end)
    for k, stop in enumerate(walk):
        plan.label(stop, written(stop), "ne" if k else "s")
        climb.point((k, profits[k]), amount(profits[k]), "nw")
    caption = f"On each straight leg the profit changes steadily, up to {amount(profits[-1])} at the end."
    return svg.side_by_side(caption, plan.panel("A walk", 280), climb.panel("The profit on the way", 280))


def outcome(limits: Limits, profit: Profit) -> svg.Picture:
    """A program's best plans, or why it has none."""
    best = depot.best_corners(limits, profit)
    if not best:
        return _infeasible(limits)
    plot = depot.plane(limits)
    if depot.FAR in best[0]:
        for level in 200, 400, 600:
            plot.level(*profit, level, dashed=True, width=2)
            plot.label((3, (level - 3 * profit[0]) / profit[1]), amount(level))
        plot.arrow((1, 8), (1, depot.YS[1]), svg.GREEN)
        caption = "The region has no top. However much a line earns, a higher one touches the region too."
    else:
        plot.level(*profit, earned(profit, best[0]), dashed=True)
        plot.line(best, svg.GREEN, 8)
        for corner in best:
            plot.point(corner, written(corner), "sw", svg.GREEN, "star")
        plans = f"Every plan from {written(best[0])} to {written(best[-1])}" if best[1:] else written(best[0])
        caption = f"{plans} earns {amount(earned(profit, best[0]))} dollars, and no plan earns more."
    return svg.side_by_side(caption, plot.panel(height=300))


def _infeasible(limits: Limits) -> svg.Picture:
    """The plans that the "at most" limits allow, apart from those that the "at least" limits do."""
    at_most = {name: limit for name, limit in limits.items() if limit[2] >= 0}
    at_least = {name: limit for name, limit in limits.items() if limit[2] < 0}
    plot, wanted = depot.plane(at_most), depot.corners(at_least)
    plot.region(wanted, svg.PALE_BLUE, 0.8)
    plot.label((8.5, 9), "meets the contract")
    plot.label((2.5, 2.5), "can be done")
    plot.point(min(wanted), written(min(wanted)), "ne", shape="square")
    return svg.side_by_side("The two shaded parts have no point in common.", plot.panel(height=300))


def last_home(loads: int, hours: tuple[Real, Real]) -> svg.Picture:
    """When each of two trucks is home, and the same as a region above both lines."""
    electric, fuel = hours
    top, x = 1.1 * loads * max(hours), Fraction(loads) * Fraction(fuel) / Fraction(electric + fuel)
    later: list[Place] = [(0, fuel * loads), (x, electric * x), (loads, electric * loads)]
    times, above = (Plot((0, loads), (0, top), "Electric loads x", name) for name in ("Hours", "Deadline t"))
    above.region([*later, (loads, top), (0, top)])
    above.label((x, 0.8 * top), "both are home")
    for plot in times, above:
        plot.line([(0, 0), (loads, electric * loads)], svg.BLUE, 2)
        plot.line([(0, fuel * loads), (loads, 0)], svg.RED, 2)
        plot.label((0.8 * loads, 0.8 * loads * electric), "electric", "se", svg.BLUE)
        plot.label((0.75 * loads, 0.25 * loads * fuel), "fuel", "ne", svg.RED)
    times.line(later, svg.INK, 5)
    times.label((x, 0.62 * top), "the later one")
    above.point(later[1], written(later[1]), "s", svg.GREEN, "star")
    return svg.side_by_side(
        f"The later of the two times makes a V. The plans (x, t) on or above both lines make a region, whose "
        f"lowest corner is {written(later[1])}.",
        times.panel("A bent objective", 280),
        above.panel("Straight limits", 280),
    )
