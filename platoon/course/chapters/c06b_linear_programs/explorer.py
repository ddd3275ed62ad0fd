"""Notebook 06b: slide the level line, drag the limits, and watch the best corner."""

from functools import partial

from platoon.course.drawing import svg
from platoon.course.drawing.axes import Axes, Exact, cut
from platoon.course.drawing.plot import Real
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, choice, count, number
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.parts import Move
from platoon.text import amount

from . import depot
from .depot import FAR, LIMITS, PROFIT, Limits, Profit, earned, written

CASES = {"the three limits": "all", "a contract too": "contract", "the charges alone": "charges"}
CONTRACT: Limits = {"at least 5 electric": (-1, 0, -5), "at least 5 fuel": (0, -1, -5)}
LEVEL_STEP = 10
HANDLE_HEIGHTS = {"level": 1.5, "hours": 0, "orders": 0, "charges": 10}  # each slides across at this y


def level_line() -> Explorer:
    """Find the depot's best plan by sliding a line of equal profit.

    Returns
    -------
    The explorer of notebook 06b.

    Example
    -------
    >>> level_line().send({"type": "set", "name": "level", "value": 440})["caption"]
    'The line touches only the corner (4, 6). No plan earns more than 440!'
    """
    return Explorer(
        draw,
        None,
        _move,
        level=number("Profit on the line", 200, 0, 800, 1),
        rate=number("An electric load earns", PROFIT[0], 10, 80, 10),
        hours=count("Hours", 24, 12, 33),
        orders=count("Orders", 10, 4, 11),
        charges=count("Charges", 6, 1, 10),
        case=choice("Limits", CASES),
    )


def _limits(case: str, **amounts: int) -> Limits:
    names = ["charges"] if case == "charges" else list(LIMITS)
    limits = {name: (*LIMITS[name][:2], amounts[name]) for name in names}
    return {**limits, **CONTRACT} if case == "contract" else limits


def _move(controls: Controls, move: Move) -> None:
    control = controls[move.part]
    least, most = int(control.min), int(control.max)
    if move.part != "level":
        control.value = move.along(0, control.value, least, most)
        return
    limits = _limits(controls["case"].value, **{name: controls[name].value for name in LIMITS})
    profit = controls["rate"].value, PROFIT[1]
    best = [round(earned(profit, corner)) for corner in depot.best_corners(limits, profit)]
    levels = parts.snap_points(least, most, LEVEL_STEP, *best)
    if move.kind == "move":
        control.value = parts.nearest(levels, move.to[0])
    else:
        control.value = parts.step_along(levels, int(control.value), sum(move.by))


def draw(level: float, rate: float, case: str, **amounts: int) -> svg.Picture:
    limits, profit = _limits(case, **amounts), (rate, PROFIT[1])
    best = depot.best_corners(limits, profit)
    won = bool(best) and round(earned(profit, best[0])) == level
    on_line = best if won else _plans_earning(limits, profit, round(level))
    plot = depot.plane({name: limit for name, limit in limits.items() if name in LIMITS})
    if case == "contract":
        plot = depot.plane(limits, named=False)
        plot.label((5, 5), "contract: x ≥ 5 and y ≥ 5", "ne", svg.PURPLE, 14)
    plot.level(*profit, level, dashed=True)
    plot.line(on_line, svg.GREEN, 7)
    knob_at = max(0, min((level - PROFIT[1] * HANDLE_HEIGHTS["level"]) / rate, depot.XS[1] - 1))
    plot.label((knob_at, HANDLE_HEIGHTS["level"] + 1.4), f"earns {amount(level)}", "n")
    for corner in best if won else []:
        plot.point(corner, written(corner), "sw", svg.GREEN, "star")
    plot.add(partial(_handle, "level", (*profit, level), 800))
    for name in filter(limits.__contains__, LIMITS):
        plot.add(partial(_handle, name, limits[name], 33))

    def panel(width: float, height: float) -> str:
        goal = "The most that any plan earns" if won else "Slide the level line as far as it goes"
        return svg.goal(width, goal, won) + plot.draw(width, height, top=48)

    caption = _caption(level, best, on_line, won, profit)
    return svg.panels(caption, svg.Panel(panel, svg.WIDTH, 380), height=350)


def _plans_earning(limits: Limits, profit: Profit, level: int) -> list[Exact]:
    """The two ends of the part of a level line that is feasible."""
    a, b = map(round, profit)
    return cut(cut(depot.corners(limits), a, b, level), -a, -b, -level)


def _handle(name: str, line: tuple[Real, Real, Real], most: int, axes: Axes) -> str:
    """A knob on the line a x + b y = total, which sets the total."""
    (a, b, total), y = map(float, line), HANDLE_HEIGHTS[name]
    left, right = b * y, min(most, a * depot.XS[1] + b * y)
    return parts.handle(
        name,
        f"The line for {name}, at {amount(total)}",
        parts.knob(dict(zip(LIMITS, depot.COLOURS, strict=False)).get(name, svg.INK)),
        (max(left, min(total, right)), 0),
        [(left, 0), (right, 0)],
        lambda wanted, up: axes.at((wanted - b * y) / a, y + up),
    )


def _caption(level: float, best: list[Exact], on_line: list[Exact], won: bool, profit: Profit) -> str:
    if not best:
        return "No plan meets all the limits: the program is infeasible. Which limit would you ease?"
    if FAR in best[0]:
        return f"Some plans earn {amount(level)}, and others more, without end: the program is unbounded."
    if not won:
        if on_line:
            return f"The plans on the thick part of the line earn {amount(level)}. Can any earn more?"
        return f"The line misses the region, so no plan earns exactly {amount(level)}. Slide it back."
    touches = f"only the corner {written(best[0])}"
    if best[1:]:
        touches = f"a whole edge, from {written(best[0])} to {written(best[1])}: a tie"
    return f"The line touches {touches}. No plan earns more than {amount(earned(profit, best[0]))}!"
