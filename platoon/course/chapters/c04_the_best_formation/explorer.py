"""Notebook 04: the benefit against the number of platoons and the number of ET leaders."""

from fractions import Fraction
from functools import partial
from itertools import groupby

from platoon.course.drawing import svg
from platoon.course.drawing.axes import Axes
from platoon.course.drawing.captions import money
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, state, switch
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control, fleet_controls, mixed_game, saving_control
from platoon.course.widgets.parts import Move
from platoon.model.feasibility import platoon_counts
from platoon.text import counted

Choice = tuple[int, int]  # how many platoons, and how many of them an ET leads
CHANGES = {
    "One platoon fewer": (-1, 0),
    "One platoon more": (1, 0),
    "One ET fewer in front": (0, -1),
    "One more ET in front": (0, 1),
}


def benefit() -> Explorer:
    """Equation (6), one change at a time: a platoon more or fewer, an ET more or fewer in front.

    Returns
    -------
    An explorer, which shows itself as the last line of a cell.

    Example
    -------
    >>> benefit().frame()["caption"]
    'With 4 platoons and 2 ETs in front, the fleet earns $0.328/km. Change one number ...'
    """
    return Explorer(
        draw,
        _restart,
        _change_choice,
        **fleet_controls(6, 9),
        cap=cap_control(),
        saving_electric=saving_control("electric"),
        reveal=switch("Show every choice"),
        tried=state("The choices tried", [[4, 2]], _are_allowed),
    )


def _choices(electric: int, fuel: int, cap: int) -> list[Choice]:
    counts = platoon_counts(electric + fuel, cap) if electric + fuel > 1 else ()
    return [
        (platoons, led)
        for platoons in counts
        for led in range(max(0, platoons - fuel), min(electric, platoons) + 1)
    ]


def _allowed(controls: Controls) -> list[Choice]:
    return _choices(*(controls[name].value for name in ("electric", "fuel", "cap")))


def _are_allowed(tried: object, controls: Controls) -> bool:
    allowed = _allowed(controls)
    if not isinstance(tried, list) or not min(1, len(allowed)) <= len(tried) <= len(allowed):
        return False
    return all(are_whole_numbers(pair, 2, 0, 9) and tuple(pair) in allowed for pair in tried)


def _restart(controls: Controls, changed: str) -> None:
    """A new fleet starts one platoon and one ET short of the end of the top line, where it can."""
    if changed not in ("electric", "fuel", "cap"):
        return
    allowed = _allowed(controls)
    if not allowed:  # the picture explains it
        controls["tried"].value = []
        return
    fewest = allowed[0][0]
    platoons, led = fewest + 1, min(controls["electric"].value, fewest) - 1
    start = min(allowed, key=lambda choice: (abs(choice[0] - platoons), abs(choice[1] - led)))
    controls["tried"].value = [list(start)]


def _change_choice(controls: Controls, move: Move) -> None:
    tried = controls["tried"].value
    wanted = [now + change for now, change in zip(tried[-1], CHANGES[move.part], strict=True)]
    if tuple(wanted) in _allowed(controls):
        controls["tried"].value = [*(choice for choice in tried if choice != wanted), wanted]


def draw(
    electric: int, fuel: int, cap: int, saving_electric: float, reveal: bool, tried: list[list[int]]
) -> svg.Picture:
    savings = mixed_game(electric, fuel, cap, saving_electric).fleet.savings
    earned: dict[Choice, Fraction] = {}
    for platoons, led in _choices(electric, fuel, cap):
        followers = savings[led:electric] + savings[electric + platoons - led :]
        earned[platoons, led] = sum(followers, Fraction(0))
    history = [(platoons, led) for platoons, led in tried]
    now, best = history[-1], max(earned, key=lambda choice: (earned[choice], choice[1]))
    won = earned[now] == earned[best]
    caption = f"With {_named(now)}, the fleet earns {money(earned[now])}."
    if len(history) > 1:
        gain = earned[now] - earned[history[-2]]
        change = f"{money(abs(gain))} {'more than' if gain > 0 else 'less than'}" if gain else "the same as"
        caption += f" That is {change} before."
    if won:
        caption += " No choice earns more!"
    elif reveal:
        caption += f" The best, {money(earned[best])}, has {_named(best)}."
    elif len(history) == 1:
        caption += " Change one number at a time, and see what it is worth."

    def chart(width: float, height: float) -> str:
        span = float(min(earned.values())) - 0.02, float(earned[best]) + 0.02
        axes = Axes.filling((-0.4, 1.2 * electric + 0.5), span, width, height)
        drawn = [axes.frame("Platoons led by an ET", "Total benefit ($/km)", range(electric + 1))]
        shown = sorted(earned if reveal else history)
        for platoons, choices in groupby(shown, key=lambda choice: choice[0]):
            points = [axes.at(choice[1], earned[choice]) for choice in choices]
            colour = svg.BLUE if platoons == now[0] else svg.GREY
            x, y = points[-1]
            drawn += [svg.line(points, colour), *(svg.dot(*point, 5, colour) for point in points)]
            drawn.append(svg.text(x + 15, y + 5, f"P = {platoons}", 15, fill=colour))
        ring = svg.dot(*axes.at(now[1], earned[now]), 10, "none", stroke=svg.INK, stroke_width=2.5)
        return "".join(drawn) + parts.animated("choice", ring)

    goal = f"The best: {money(earned[now])}" if won else f"Beat {money(earned[now])}"
    steppers = partial(_steppers, now, list(earned), goal, won)
    return svg.panels(caption, svg.Panel(chart, 520, 280), svg.Panel(steppers, 240, 206))


def _named(choice: Choice) -> str:
    return f"{counted(choice[0], 'platoon')} and {counted(choice[1], 'ET')} in front"


def _steppers(now: Choice, allowed: list[Choice], title: str, won: bool, width: float, height: float) -> str:
    drawn, middle = [svg.goal(width, title, won)], width / 2
    rows = [20 + (height - 44) * (k + 0.5) / 2 for k in range(2)]
    for y, name, value in zip(rows, ("Platoons P", "Led by an ET"), now, strict=True):
        drawn.append(svg.text(middle, y, name, 15, "middle"))
        drawn.append(svg.text(middle, y + 40, value, 28, "middle", font_weight="bold"))
    for name, (platoons, led) in CHANGES.items():
        x, y = middle + 62 * (platoons + led), rows[abs(led)] + 30
        possible = (now[0] + platoons, now[1] + led) in allowed
        face = svg.dot(x, y, 22, svg.BLUE if possible else "#C5CCD3")
        face += svg.text(x, y + 9, "+" if platoons + led > 0 else "−", 26, "middle", "white")
        drawn.append(parts.toggle(name, name if possible else f"{name}: not possible", face))
    return "".join(drawn)
