"""Notebook 02: one platoon, and what its choice of leader costs."""

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money
from platoon.course.drawing.road import Road
from platoon.course.widgets.controls import choice, count
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import mixed_game, saving_control
from platoon.text import amount

from .pictures import NAMES

MOST_OF_A_TYPE = 4


def leader() -> Explorer:
    """Build a platoon and put either kind of truck in front.

    Returns
    -------
    An explorer, which shows itself as the last line of a cell.

    Example
    -------
    >>> leader().frame()["caption"]
    'Led by an ET, the platoon earns $0.21/km. No leader does better, so this is v(S).'
    """
    return Explorer(
        draw,
        electric=count("ETs in the platoon", 1, 0, MOST_OF_A_TYPE),
        fuel=count("FPTs in the platoon", 3, 0, MOST_OF_A_TYPE),
        front=choice("The leader is", {name: kind for kind, name in NAMES.items()}),
        saving_electric=saving_control("electric"),
    )


def draw(electric: int, fuel: int, front: str, saving_electric: float) -> svg.Picture:
    fleet = mixed_game(electric, fuel, 2 * MOST_OF_A_TYPE, saving_electric).fleet
    if front not in fleet.kinds:
        raise ValueError(
            f"The leader cannot be {NAMES[front]}: this platoon has none. Add one, or change the leader."
        )
    first = fleet.kinds.index(front) + 1
    line = [first, *(i for i in fleet.numbers if i != first)]
    labels = {i: [amount(fleet.truck(i).saving)] for i in line}
    earned = {truck.kind: sum(fleet.savings) - truck.saving for truck in fleet.trucks}
    value = max(earned.values())
    won = front == "fuel" and electric > 0 and earned["fuel"] > earned["electric"]

    def scene(width: float, height: float) -> str:
        road = Road(fleet, labels, centred=True, strike_leaders=True)
        box = (12, 44, width - 24, height - 176)
        drawn = [
            svg.goal(
                width,
                "The FPT is the better leader" if won else "Make an FPT a better leader than an ET",
                won,
            ),
            road.draw([line], ["Each follower saves ($/km)"], box, most=1.5),
        ]
        for row, (kind, total) in enumerate(earned.items()):
            y = height - 110 + 58 * row
            note = ", the best" if total == value else ""
            colour = svg.INK if kind == front else "#B8C1C9"
            drawn += [
                svg.text(24, y, f"If {NAMES[kind]} leads", 17),
                svg.text(width - 24, y, money(total) + note, 17, "end"),
                svg.rect(24, y + 8, (width - 48) * float(total / value), 26, colour, rx=4),
            ]
        return "".join(drawn)

    loss = value - earned[front]
    ending = (
        f"The other choice earns {money(loss)} more." if loss else "No leader does better, so this is v(S)."
    )
    if won:
        ending += " You did it: the lowest saver leads, whatever its type."
    caption = f"Led by {NAMES[front]}, the platoon earns {money(earned[front])}. {ending}"
    return svg.panels(caption, svg.Panel(scene, svg.WIDTH, 364))
