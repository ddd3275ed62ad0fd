"""Notebook 02: one platoon, and what its choice of leader costs."""

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money
from platoon.course.drawing.road import Road
from platoon.course.widgets.controls import choice, count
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import mixed_game, saving_control
from platoon.text import amount

NAMES = {"electric": "an ET", "fuel": "an FPT"}


def leader() -> Explorer:
    """Build a platoon and put either kind of truck in front."""
    return Explorer(
        draw,
        electric=count("ETs in the platoon", 1, 0, 4),
        fuel=count("FPTs in the platoon", 3, 0, 4),
        front=choice("The leader is", {name: kind for kind, name in NAMES.items()}),
        saving_electric=saving_control("electric"),
    )


def draw(electric: int, fuel: int, front: str, saving_electric: float) -> svg.Picture:
    game = mixed_game(electric, fuel, 8, saving_electric)
    fleet, value = game.fleet, game.value(game.fleet.numbers)
    if front not in fleet.kinds:
        raise ValueError(
            f"The leader cannot be {NAMES[front]}: this platoon has none. Add one, or change the leader."
        )
    first = fleet.kinds.index(front) + 1
    order = [first, *(i for i in fleet.numbers if i != first)]
    labels = {i: [amount(0 if i == first else fleet.savings[i - 1])] for i in order}
    earned = {
        kind: sum(fleet.savings) - saving for kind, saving in zip(fleet.kinds, fleet.savings, strict=True)
    }

    def scene(width: float, height: float) -> str:
        box = (12, 12, width - 24, height - 152)
        drawn = [Road(fleet, labels, centred=True).draw([order], ["Each one saves ($/km)"], box, most=1.5)]
        for k, (kind, total) in enumerate(earned.items()):
            y, best = height - 114 + 60 * k, ", the best" if total == value else ""
            colour = svg.INK if kind == front else "#B8C1C9"
            drawn += [
                svg.text(24, y, f"If {NAMES[kind]} leads", 17),
                svg.text(width - 24, y, money(total) + best, 17, "end"),
                svg.rect(24, y + 8, (width - 48) * float(total / value), 26, colour, rx=4),
            ]
        return "".join(drawn)

    loss = value - earned[front]
    ending = (
        f"The other choice earns {money(loss)} more." if loss else "No leader does better, so this is v(S)."
    )
    caption = f"Led by {NAMES[front]}, the platoon earns {money(earned[front])}. {ending}"
    return svg.panels(caption, svg.Panel(scene, svg.WIDTH, 340))
