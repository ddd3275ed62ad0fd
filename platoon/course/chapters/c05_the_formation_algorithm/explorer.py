"""Notebook 05: Algorithm 1, one move at a time."""

from contextlib import suppress
from functools import partial

from platoon.course.drawing import svg
from platoon.course.drawing.road import Road, ring, truck
from platoon.course.widgets.controls import Controls, button, play
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control, fleet_controls, mixed_game
from platoon.course.widgets.parts import animated
from platoon.forming.algorithm import trace

WAITING_IN_A_ROW = 7
# The lines of the paper's listing, their depth, and what they do.
LISTING = [
    ((1, 1), 0, "count the platoons, P*"),
    ((2, 3), 0, "choose the P* leaders"),
    ((4, 4), 0, "for each leader but the last:"),
    ((5, 5), 1, "open a platoon"),
    ((6, 11), 1, "add followers until it is full"),
    ((12, 12), 0, "open the last platoon"),
    ((13, 16), 0, "add all remaining followers"),
    ((17, 17), 0, "if its leader is alone:"),
    ((18, 21), 1, "move one follower over"),
    ((22, 23), 0, "return the platoons"),
]


def algorithm() -> Explorer:
    """Step through Algorithm 1, with the current line marked.

    Returns
    -------
    An explorer, which shows itself as the last line of a cell.

    Example
    -------
    >>> algorithm().frame()["caption"]
    'Step 1 of 13, at line 1: 9 trucks with a cap of 4 need 3 platoons.'
    """
    step = play("Step", 1, 1, len(trace(mixed_game(3, 6, 4))), seconds=1.2)
    controls = {
        **fleet_controls(5, 8),
        "cap": cap_control(),
        "step": step,
        "next": button("Next step", _advance),
    }
    return Explorer(draw, _fit_steps, None, **controls)


def _advance(controls: Controls) -> None:
    controls["step"].value = min(controls["step"].value + 1, controls["step"].max)


def _fit_steps(controls: Controls, changed: str) -> None:
    with suppress(ValueError):  # the picture explains it
        game = mixed_game(*(controls[name].value for name in ("electric", "fuel", "cap")))
        controls["step"].max = len(trace(game))


def draw(electric: int, fuel: int, cap: int, step: int) -> svg.Picture:
    game = mixed_game(electric, fuel, cap)
    steps = trace(game)
    now = steps[step - 1]
    leaders = {platoon[0] for platoon in steps[-1].platoons} if step > 1 else set()
    chosen = leaders & set(now.waiting)
    title = "Waiting (leaders are in boxes)" if chosen else "Waiting" if now.waiting else "Nobody is waiting"
    unopened = game.fewest_platoons - len(now.platoons)
    lanes = [*now.platoons, *[()] * unopened]
    notes = [f"Platoon {m}" for m in range(1, len(lanes) + 1)]
    road = Road(game.fleet, seats=game.sizes[-1], wrap_truck=animated)

    def yard(width: float, height: float) -> str:
        drawn = [svg.text(12, 24, title, 14, fill=svg.GREY)]
        drawn.append(road.draw(lanes, notes, (12, 112, width - 24, height - 118), most=1))
        for number in now.waiting:
            row, place = divmod(number - 1, WAITING_IN_A_ROW)
            x, y = 13 + (width - 16) / WAITING_IN_A_ROW * place, 30 + 40 * row
            drawn.append(ring(x - 3, y, 51, 37) if number in chosen else "")
            drawn.append(
                svg.placed(animated(number, truck(game.fleet.kinds[number - 1], number)), x, y, 0.76)
            )
        return "".join(drawn)

    sizes = f" The sizes are {', '.join(str(len(p)) for p in lanes)}." if step == len(steps) else ""
    return svg.panels(
        f"Step {step} of {len(steps)}, at line {now.line}: {now.note}{sizes}",
        svg.Panel(partial(_listing, now.line, step == len(steps)), 300, 260),
        svg.Panel(yard, 460, 118 + road.height(lanes, notes, svg.NARROW - 24)),
    )


def _listing(line: int, done: bool, width: float, height: float) -> str:
    drawn = [svg.goal(width, "All seated, and nobody alone" if done else "What will the sizes be?", done)]
    pitch = (height - 52) / len(LISTING)
    for k, ((first, last), depth, action) in enumerate(LISTING):
        y = 49 + pitch * (k + 0.5)
        if first <= line <= last:
            drawn.append(
                svg.rect(10, y - 5 - pitch / 2, width - 16, pitch, "#D5ECE4", stroke=svg.GREEN, rx=5)
            )
        drawn.append(svg.text(58, y, first if first == last else f"{first}–{last}", 14, "end", svg.GREY))
        drawn.append(svg.text(70 + 18 * depth, y, action))
    return "".join(drawn)
