"""Notebook 02: one platoon, and what its choice of leader costs."""

from ...text import amount
from .. import svg
from ..explorer import Explorer, choice, count
from ..road import Road
from ..words import money
from .settings import mixed_game, saving_control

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
    parts = [
        Road(fleet, labels).draw([order], ["What each truck saves ($/km)"], (24, 16, 712, 140), most=1.5)
    ]
    earned = {
        kind: sum(fleet.savings) - saving for kind, saving in zip(fleet.kinds, fleet.savings, strict=True)
    }
    for k, (kind, total) in enumerate(earned.items()):
        y, length = 186 + 56 * k, 400 * float(total / value)
        parts.append(svg.text(150, y + 25, f"If {NAMES[kind]} leads", 17, "end"))
        parts.append(svg.rect(162, y, length, 38, svg.INK if kind == front else "#B8C1C9", rx=4))
        parts.append(
            svg.text(172 + length, y + 25, money(total) + (", the best" if total == value else ""), 17)
        )
    loss = value - earned[front]
    ending = (
        f"The other choice earns {money(loss)} more." if loss else "No leader does better, so this is v(S)."
    )
    return svg.Picture(
        "".join(parts), f"Led by {NAMES[front]}, the platoon earns {money(earned[front])}. {ending}"
    )
