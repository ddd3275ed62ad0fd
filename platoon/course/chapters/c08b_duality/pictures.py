"""The pictures of notebook 08b: bounds from multipliers, and what a limit is worth."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from platoon.course.chapters.c06b_linear_programs import depot
from platoon.course.chapters.c06b_linear_programs.depot import Limits, Profit, earned, left_side, written
from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Place, Plot, Real
from platoon.text import amount

from .adding import FILLS, KINDS, added, cover_panel, uncovered


def closing_in(
    limits: Limits, profit: Profit, plans: Sequence[Place], bounds: Sequence[Sequence[Real]] = ()
) -> svg.Picture:
    """The profits of some plans from below, and the bounds of some multipliers from above."""
    lows = [earned(profit, plan) for plan in plans]
    highs = [added(limits, multipliers)[2] for multipliers in bounds]
    top = max(highs, default=Fraction(6, 5) * max(lows))
    span = min(lows) - 30, top + 25
    plot = Plot((0, len(lows) + max(len(highs), 2)), span, "Our tries, in turn", "Dollars a day", [])
    plot.region([(0, 0), (99, 0), (99, max(lows)), (0, max(lows))], svg.PALE_GREEN, 0.6)
    for k, (plan, low) in enumerate(zip(plans, lows, strict=True)):
        plot.point((k + 0.6, low), amount(low), "s", svg.GREEN, "triangle")
        plot.label((k + 0.6, low), "" if highs else written(plan), "n")
    plot.label((plot.xs[1], span[0] + 5), "reached", "nw", svg.GREEN)
    if not highs:
        plot.label((plot.xs[1] / 2, (max(lows) + span[1]) / 2), "Is there a plan up here?", size=17)
        caption = (
            f"The best of these plans shows that {amount(max(lows))} can be earned. It rules nothing out."
        )
        return svg.side_by_side(caption, plot.panel(height=260))
    plot.region([(0, min(highs)), (99, min(highs)), (99, 2 * top), (0, 2 * top)], svg.PALE_RED, 0.6)
    for k, high in enumerate(highs, len(lows)):
        plot.point((k + 0.3, high), amount(high), "n", svg.RED, "square")
    plot.label((0, span[1] - 5), "ruled out", "se", svg.RED)
    caption = (
        f"The plans (triangles) rise to {amount(max(lows))}, and the bounds (squares) fall to "
        f"{amount(min(highs))}. No triangle can be above a square."
    )
    return svg.side_by_side(caption, plot.panel(height=280))


def bound(limits: Limits, profit: Profit, multipliers: Sequence[Real]) -> svg.Picture:
    """How the multiplied limits cover each load's profit, and the line that their sum draws."""
    a, b, most = added(limits, multipliers)
    plot = depot.blank_plane()
    plot.region(depot.corners(limits))
    plot.level(a, b, most, svg.RED)
    plot.label((depot.XS[1], 11.5), f"{left_side(a, b)} = {amount(most)}", "w", svg.RED)
    plot.label((2.7, 3), "feasible")
    caption = f"Both profits are covered, and no plan is above the line. So none earns over {amount(most)}."
    if missing := uncovered(limits, profit, multipliers):
        caption = f"The {missing[0]} load's profit is not covered, so these multipliers prove no bound."
    return svg.side_by_side(
        caption,
        cover_panel(limits, profit, multipliers, "Covering the profits"),
        plot.panel("The new limit", 250),
    )


def rows_and_columns(limits: Limits, profit: Profit) -> svg.Picture:
    """One table, read across as the primal and down as the dual."""

    def table(shade_row: bool) -> svg.Panel:
        numbers = [*limits.values(), (*profit, None)]
        names = [*(f"{letter}  ({name})" for letter, name in zip("pqrs", limits, strict=False)), "profit"]
        rows: list[list[Cell | str]] = [["", "x", "y", "a day has"]]
        for i, (name, row) in enumerate(zip(names, numbers, strict=True)):
            shaded = [i == 0 if shade_row else j == 0 for j in range(3)]
            cells = [
                Cell("" if n is None else amount(n), svg.PALE_BLUE * chosen, chosen)
                for n, chosen in zip(row, shaded, strict=True)
            ]
            rows.append([name, *cells])
        return grid(rows, rules=(1, -1))

    a, b, most = next(iter(limits.values()))
    terms = [(letter, limit[0]) for letter, limit in zip("pqrs", limits.values(), strict=False) if limit[0]]
    down = " + ".join(f"{'' if n == 1 else amount(n)}{letter}" for letter, n in terms)
    return svg.side_by_side(
        "The primal reads the table across, and the dual reads it down.",
        svg.titled(f"Across: {left_side(a, b)} ≤ {amount(most)}", table(shade_row=True)),
        svg.titled(f"Down: {down} ≥ {amount(profit[0])}", table(shade_row=False)),
    )


def waste(limits: Limits, profit: Profit, plan: Place, tries: Sequence[Sequence[Real]]) -> svg.Picture:
    """Why each bound is above a plan's profit: multipliers on slack limits, and loads covered too well."""
    rows = []
    for multipliers in tries:
        cover = added(limits, multipliers)
        causes = [
            (multiplier * (most - earned((a, b), plan)), f"spare {name}")
            for multiplier, (name, (a, b, most)) in zip(multipliers, limits.items(), strict=True)
        ]
        causes += [((cover[k] - profit[k]) * plan[k], f"{kind} over-covered") for k, kind in enumerate(KINDS)]
        found = [(size, cause) for size, cause in causes if size]
        heading = f"{written(multipliers)}: " + (", ".join(cause for _, cause in found) or "no waste")
        pieces = [Piece(size, amount(size), svg.PALE_RED) for size, _ in found]
        rows.append(Bar(heading, pieces, f"bound {amount(cover[2])}"))
    profit_of_plan = amount(earned(profit, plan))
    caption = f"Each bar runs from the plan's {profit_of_plan} to the bound from one choice of (p, q, r)."
    return svg.side_by_side(caption, bars(rows, marks={0: profit_of_plan}))


def worth_of_a_limit(
    limits: Limits, profit: Profit, name: str, amounts: range, bounds: Sequence[Sequence[Real]] = ()
) -> svg.Picture:
    """The best profit as one limit grows, with its slopes, or with the lines that some multipliers prove."""

    def eased(most: Real) -> Limits:
        return {**limits, name: (*limits[name][:2], most)}

    best = {most: depot.best_profit(eased(most), profit) for most in amounts}
    slopes = {most: best[most + 1] - best[most] for most in amounts[:-1]}
    bends = [most for most in amounts[1:-1] if slopes[most] != slopes[most - 1]]
    ends = [amounts[0], *bends, amounts[-1]]
    heights = min(best.values()) - 20, max(best.values()) + 60
    plot = Plot((amounts[0], amounts[-1]), heights, name.capitalize(), "Best profit ($)", amounts[::2])
    plot.line(list(best.items()), svg.GREEN, 4)
    for most in bends:
        plot.point((most, best[most]), colour=svg.GREEN, shape="diamond")
    if bounds:
        for k, multipliers in enumerate(bounds):
            line = [(most, added(eased(most), multipliers)[2]) for most in (ends[0], ends[-1])]
            plot.line(line, svg.RED, 2, dashed=True)
            plot.label(
                line[-1] if k == 0 else line[0], written(multipliers), "nw" if k == 0 else "ne", svg.RED
            )
        caption = "A dashed line is the bound from one choice of (p, q, r). At a bend, two touch the profit."
    else:
        for start, end in zip(ends, ends[1:], strict=False):
            middle = Fraction(start + end, 2), (best[start] + best[end]) / 2
            plot.label(middle, f"slope {amount(slopes[start])}", "se" if slopes[start] else "s")
        today = limits[name][2]
        plot.point((today, depot.best_profit(limits, profit)), "today", "nw")
        caption = f"The best profit's slope changes at {' and '.join(map(str, bends))} {name}."
    return svg.side_by_side(caption, plot.panel(height=290))


def mixing(fleet: tuple[int, int], copies: Mapping[tuple[int, int], int]) -> svg.Picture:
    """Copies of some mixes of (ETs, FPTs), counted up and set beside the fleet's own proportions."""

    def trucks(electric: int, fuel: int) -> list[Cell | str]:
        return [*[Cell(kind="electric")] * electric, *[Cell(kind="fuel")] * fuel]

    longest = max(map(sum, copies))
    rows = [
        [*trucks(*mix), *[""] * (longest - sum(mix))] for mix, count in copies.items() for _ in range(count)
    ]
    together = tuple(sum(count * mix[k] for mix, count in copies.items()) for k in (0, 1))

    def share(name: str, counts: Sequence[int]) -> Bar:
        parts = zip(counts, ("ET", "FPT"), (FILLS[0], svg.PALE_ORANGE), strict=True)
        return Bar(name, [Piece(Fraction(n, sum(counts)), f"{n} {kind}", fill) for n, kind, fill in parts])

    marks: dict[Real, str] = {Fraction(fleet[0], sum(fleet)): "the fleet's share of ETs"}
    shares = [*(share(f"the mix {mix}", mix) for mix in copies), share("all the copies", together)]
    matches = together[0] * fleet[1] == together[1] * fleet[0]
    caption = (
        f"Together these coalitions hold {together[0]} ETs and {together[1]} FPTs, which is "
        f"{'' if matches else 'not '}the proportion of the fleet's {fleet[0]} to {fleet[1]}."
    )
    return svg.side_by_side(caption, grid(rows, "Copies of the threats", rules=()), bars(shares, marks=marks))
