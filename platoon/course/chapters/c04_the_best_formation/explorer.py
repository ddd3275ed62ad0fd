"""Notebook 04: the benefit against the number of platoons and the number of ET leaders."""

from contextlib import suppress
from fractions import Fraction
from functools import partial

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
    """Equation (6), one change at a time: a platoon more or fewer, an ET more or fewer in front."""
    return Explorer(
        draw,
        _restart,
        _play,
        **fleet_controls(6, 9),
        cap=cap_control(),
        saving_electric=saving_control("electric"),
        reveal=switch("Show every choice"),
        tried=state("The choices tried", [[4, 2]], _is_trail),
    )


def _choices(electric: int, fuel: int, cap: int) -> list[Choice]:
    counts = platoon_counts(electric + fuel, cap) if electric + fuel > 1 else ()
    return [(p, led) for p in counts for led in range(max(0, p - fuel), min(electric, p) + 1)]


def _allowed(controls: Controls) -> list[Choice]:
    return _choices(*(controls[name].value for name in ("electric", "fuel", "cap")))


def _is_trail(tried: object, controls: Controls) -> bool:
    allowed = _allowed(controls)
    if not isinstance(tried, list) or not min(1, len(allowed)) <= len(tried) <= len(allowed):
        return False
    return all(are_whole_numbers(pair, 2, 0, 9) and tuple(pair) in allowed for pair in tried)


def _restart(controls: Controls, changed: str) -> None:
    """A new fleet starts one platoon and one ET short of the end of the top line, where it can."""
    if changed in ("electric", "fuel", "cap"):
        allowed, controls["tried"].value = _allowed(controls), []
        with suppress(IndexError):  # the picture explains it
            p, led = allowed[0][0] + 1, min(controls["electric"].value, allowed[0][0]) - 1
            controls["tried"].value = [list(min(allowed, key=lambda c: (abs(c[0] - p), abs(c[1] - led))))]


def _play(controls: Controls, move: Move) -> None:
    tried = controls["tried"].value
    p, led = (now + change for now, change in zip(tried[-1], CHANGES[move.part], strict=True))
    if (p, led) in _allowed(controls):
        controls["tried"].value = [*(pair for pair in tried if pair != [p, led]), [p, led]]


def draw(
    electric: int, fuel: int, cap: int, saving_electric: float, reveal: bool, tried: list[list[int]]
) -> svg.Picture:
    game = mixed_game(electric, fuel, cap, saving_electric)
    savings, trail = game.fleet.savings, [(p, led) for p, led in tried]
    earned = {  # by the followers
        (p, led): sum(savings[led:electric] + savings[electric + p - led :], Fraction(0))
        for p, led in _choices(electric, fuel, cap)
    }
    now, best = trail[-1], max(earned, key=lambda choice: (earned[choice], choice[1]))
    caption = f"With {_named(now)}, the fleet earns {money(earned[now])}."
    if len(trail) > 1:
        gain = earned[now] - earned[trail[-2]]
        change = f"{money(abs(gain))} {'more than' if gain > 0 else 'less than'}" if gain else "the same as"
        caption += f" That is {change} before."
    if earned[now] == earned[best]:
        caption += " No choice earns more!"
    elif reveal:
        caption += f" The best, {money(earned[best])}, has {_named(best)}."
    elif len(trail) == 1:
        caption += " Change one number at a time, and see what it is worth."

    def chart(width: float, height: float) -> str:
        span = float(min(earned.values())) - 0.02, float(earned[best]) + 0.02
        axes = Axes.filling((-0.4, 1.2 * electric + 0.5), span, width, height)
        drawn = [axes.frame("Platoons led by an ET", "Total benefit ($/km)", range(electric + 1))]
        shown = sorted(earned if reveal else trail)
        for p in sorted({p for p, _ in shown}):
            points = [axes.at(choice[1], earned[choice]) for choice in shown if choice[0] == p]
            colour = svg.BLUE if p == now[0] else svg.GREY
            drawn += [svg.line(points, colour), *(svg.dot(*point, 5, colour) for point in points)]
            drawn.append(svg.text(points[-1][0] + 15, points[-1][1] + 5, f"P = {p}", 15, fill=colour))
        ring = svg.dot(*axes.at(now[1], earned[now]), 10, "none", stroke=svg.INK, stroke_width=2.5)
        return "".join(drawn) + parts.animated("choice", ring)

    won = earned[now] == earned[best]
    steppers = partial(_steppers, now, list(earned), f"Benefit {money(earned[now])}", won)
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
