"""Notebook 08b: put a multiplier on each of the depot's limits, and push the bound down."""

from functools import partial

from platoon.course.chapters.c06b_linear_programs.depot import COLOURS, LIMITS, PROFIT, best_profit, left_side
from platoon.course.drawing import svg
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, choice, number
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.parts import Move
from platoon.text import amount

from .adding import added, cover_panel, uncovered

STEP, STEPS = 5, 12
RATES = {"50 dollars": 50, "45 dollars": 45, "30 dollars": 30}


def multipliers() -> Explorer:
    """Prove a bound on the depot's profit, and make it as low as it goes.

    Returns
    -------
    The explorer of notebook 08b.

    Example
    -------
    >>> multipliers().send({"type": "restore", "settings": {"hours": 10, "orders": 20}})["caption"]
    'No plan earns more than 440, and one earns just that. This is the best bound!'
    """
    return Explorer(
        draw,
        None,
        _move,
        hours=number("Times the hours", 0, 0, STEP * STEPS, STEP),
        orders=number("Times the orders", 50, 0, STEP * STEPS, STEP),
        charges=number("Times the charges", 0, 0, STEP * STEPS, STEP),
        rate=choice("An electric load earns", RATES),
    )


def _move(controls: Controls, move: Move) -> None:
    control = controls[move.part]
    control.value = STEP * move.along(1, round(control.value / STEP), 0, STEPS)


def draw(rate: int, hours: float, orders: float, charges: float) -> svg.Picture:
    profit, chosen = (rate, PROFIT[1]), (hours, orders, charges)
    a, b, bound = added(LIMITS, chosen)
    missing = uncovered(LIMITS, profit, chosen)
    won = not missing and bound == best_profit(LIMITS, profit)
    if missing:
        caption = f"The sum does not cover the profit of {' or '.join(missing)} loads, so it proves no bound."
    elif won:
        caption = f"No plan earns more than {amount(bound)}, and one earns just that. This is the best bound!"
    else:
        caption = f"No plan earns more than {amount(bound)}. Drag the multipliers to push that bound down."

    def verdict(width: float, height: float) -> str:
        headline = "No bound" if missing else f"profit ≤ {amount(bound)}"
        colour = svg.RED if missing else svg.GREEN if won else svg.INK
        return (
            svg.goal(
                width, "The bound meets a plan" if won else "Cover both profits as cheaply as you can", won
            )
            + svg.text(width / 2, 60, f"The sum: {left_side(a, b)} ≤ {amount(bound)}", 16, "middle")
            + svg.placed(cover_panel(LIMITS, profit, chosen).within(width, 240), 0, 66)
            + svg.text(width / 2, 328, headline, 24, "middle", colour, font_weight="bold")
        )

    sliders = svg.Panel(partial(_sliders, chosen), stacked=250)
    return svg.side_by_side(caption, sliders, svg.Panel(verdict, stacked=342))


def _sliders(chosen: tuple[float, ...], width: float, height: float) -> str:
    drawn, foot = (
        [svg.text(width / 2, 27, "A multiplier for each limit", 16, "middle", font_weight="bold")],
        height - 86,
    )
    for k, (name, (a, b, most)) in enumerate(LIMITS.items()):
        x, label = width * (k + 0.5) / len(LIMITS), f"The multiplier on the {name}, {amount(chosen[k])}"
        drawn += [
            svg.text(x, foot + 32, f"{amount(chosen[k])} ×", 18, "middle", font_weight="bold"),
            svg.text(x, foot + 54, f"({left_side(a, b)} ≤ {most})", 15, "middle"),
            svg.text(x, foot + 74, name, 15, "middle", COLOURS[k]),
            parts.slider_bar(name, label, (x, foot), foot - 50, chosen[k] / STEP, STEPS, COLOURS[k]),
        ]
    return "".join(drawn)
