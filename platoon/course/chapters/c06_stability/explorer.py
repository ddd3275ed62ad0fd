"""Notebook 06: make an offer that keeps every truck, or gather a coalition that beats one."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money, trucks, verdict
from platoon.course.drawing.road import Road, truck
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, choice, state, switch
from platoon.course.widgets.controls import number as slider
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control, mixed_game
from platoon.course.widgets.parts import Move
from platoon.forming.algorithm import optimal_formation
from platoon.sharing.allocation import Allocation
from platoon.sharing.least_core import least_core
from platoon.text import amount


@dataclass(frozen=True)
class Level:
    """A fleet, its cap, and what an ET is paid at the start on either side."""

    electric: int
    fuel: int
    cap: int
    hub: float
    trucks: float

    @property
    def scale(self) -> int:
        """Pay is held in whole numbers of 1 / scale, in which the best split and equal shares are exact."""
        return 1000 * (self.electric + self.fuel) * self.fuel


LEVELS = {
    "the paper's nine": Level(3, 6, 4, 0.02, 0.04),
    "six trucks": Level(2, 4, 3, 0.012, 0.052),
    "five trucks": Level(1, 4, 3, 0.01, 0.05),
    "eight trucks": Level(2, 6, 4, 0.012, 0.048),
    "seven trucks": Level(1, 6, 4, 0.02, 0.044),
}
SIDES = {"the hub: set the pay": "hub", "the trucks: walk out": "trucks"}
NOTCH, MOST = Fraction("0.002"), Fraction("0.09")


def walk_out() -> Explorer:
    """Either side of the walk-out game, with one pooled budget for the fleet.

    Returns
    -------
    The explorer of notebook 06.

    Example
    -------
    >>> walk_out().send({"type": "set", "name": "pay", "value": 0.032})["caption"][-47:]
    'No split does better: nobody can keep them all.'
    """
    first = next(iter(LEVELS.values()))
    return Explorer(
        draw,
        _adjust,
        _play,
        level=choice("Level", LEVELS),
        side=choice("You play", SIDES),
        cap=cap_control(least=3),
        pay=slider("Pay all ETs ($/km)", first.hub, 0, 0.08, 0.001),
        reveal=switch("Show the best"),
        offer=state("The offer", _by_type(first, first.cap, first.hub), _is_offer),
        before=state("The offer before this drag", [], lambda x, controls: x == [] or _is_offer(x, controls)),
        gang=state("The coalition", [], _is_gang),
    )


@cache
def _best(level: Level, cap: int) -> Allocation:
    return least_core(optimal_formation(mixed_game(level.electric, level.fuel, cap)))


def _budget(level: Level, cap: int) -> int:
    return int(_best(level, cap).formation.benefit * level.scale)


def _by_type(level: Level, cap: int, pay: float) -> list[int]:
    """Each ET gets `pay`, and the FPTs share the rest."""
    each = round(1000 * pay) * level.scale // 1000
    return [each] * level.electric + [
        (_budget(level, cap) - level.electric * each) // level.fuel
    ] * level.fuel


def _is_offer(offer: list[int], controls: Controls) -> bool:
    level = controls["level"].value
    shaped = are_whole_numbers(offer, level.electric + level.fuel, 0, int(MOST * level.scale))
    return shaped and sum(offer) <= _budget(level, controls["cap"].value)


def _is_gang(gang: list[int], controls: Controls) -> bool:
    return (
        are_whole_numbers(gang, None, 1, len(controls["offer"].value)) and len(gang) <= controls["cap"].value
    )


def _adjust(controls: Controls, changed: str) -> None:
    level = controls["level"].value
    if changed == "level":
        controls["cap"].value = level.cap
    if changed in ("level", "side"):
        controls["pay"].value = getattr(level, controls["side"].value)
    if changed in ("level", "side", "cap"):
        controls["gang"].value = []
    if changed in ("level", "side", "cap", "pay"):
        controls["offer"].value = _by_type(level, controls["cap"].value, controls["pay"].value)
        controls["before"].value = []


def _play(controls: Controls, move: Move) -> None:
    level, cap, number = controls["level"].value, controls["cap"].value, int(move.part.split()[1])
    if controls["side"].value == "trucks":
        gang = set(controls["gang"].value) ^ {number}
        if move.kind == "click" and len(gang) <= cap:
            controls["gang"].value = sorted(gang)
    elif move.kind in ("move", "step"):
        # A drag always starts again from the offer that it found, so that overshooting costs nothing.
        before = (move.kind == "move" and controls["before"].value) or controls["offer"].value
        now, spare, notch = before[number - 1], _budget(level, cap) - sum(before), int(NOTCH * level.scale)
        best = int(_best(level, cap).payoffs[number] * level.scale)
        stops = parts.snap_points(0, int(MOST * level.scale), notch, best)
        pay = (
            parts.nearest(stops, move.to[1])
            if move.kind == "move"
            else parts.step_along(stops, now, sum(move.by))
        )
        controls["offer"].value = offer = _paying(before, number - 1, pay, pay - now - spare, notch)
        controls["before"].value = [] if move.done else before
        controls["pay"].value = round(sum(offer[: level.electric]) / level.electric / level.scale, 3)


def _paying(before: list[int], index: int, pay: int, owed: int, notch: int) -> list[int]:
    """The offer with one truck's pay changed. The best paid of the others give up what is `owed`."""
    offer = [*before[:index], pay, *before[index + 1 :]]
    while owed > 0:
        richest = max((k for k in range(len(offer)) if k != index), key=offer.__getitem__)
        taken = min(owed, notch)
        offer[richest], owed = offer[richest] - taken, owed - taken
    return offer


def draw(
    level: Level, side: str, cap: int, reveal: bool, offer: list[int], gang: list[int], **_: object
) -> svg.Picture:
    best = _best(level, cap)
    share = Allocation(best.formation, [Fraction(pay, level.scale) for pay in offer])
    if side == "hub":
        gang = sorted(share.blocking_coalition or ())
        goal, won, caption = _as_hub(share, best.radius, reveal)
    else:
        goal, won, caption = _as_trucks(share, gang, reveal)
    return svg.panels(
        caption,
        svg.Panel(partial(_pay, share, level.scale, gang, side == "hub"), 400, 270),
        svg.Panel(partial(_roads, share, gang, side == "hub", goal, won), 360, 350),
    )


def _as_hub(share: Allocation, least: Fraction, reveal: bool) -> tuple[str, bool, str]:
    """The goal, whether it is met, and the caption."""
    if not share.radius:
        return "Everybody stays", True, f"{verdict(share)} You have kept them all! Try another level."
    if share.radius == least:
        return (
            "You found the best split",
            True,
            f"{verdict(share)} No split does better: nobody can keep them all.",
        )
    if not reveal:
        advice = "Drag any truck's pay. The fleet pools its money, so a rise comes from the best paid."
    else:
        advice = f"The best split leaves a gain of {money(least)}." if least else "Some split keeps them all."
    return "Keep them all, or come close", False, f"{verdict(share)} {advice}"


def _as_trucks(share: Allocation, gang: list[int], reveal: bool) -> tuple[str, bool, str]:
    gain, cap = share.excess(gang), share.formation.game.sizes[-1]
    if len(gang) < 2:
        caption = f"Click 2 to {cap} trucks that could earn more together than they are paid."
    else:
        outcome = f"{'gain' if gain > 0 else 'lose'} {money(abs(gain))}" if gain else "gain nothing"
        caption = f"{trucks(gang)} would {outcome} by leaving."
        if gain > 0:
            caption += " No coalition gains more!" if gain == share.radius else " Another gains still more."
        elif len(gang) == cap:
            caption += " The platoon is full: click a truck to send it back."
    if reveal and not 0 < gain == share.radius:
        caption += f" The answer: {verdict(share).lower()}"
    won = "The best walk-out" if gain == share.radius else "You beat the offer"
    return won if gain > 0 else "Gather trucks that beat the offer", gain > 0, caption


def _pay(share: Allocation, scale: int, gang: list[int], movable: bool, width: float, height: float) -> str:
    fleet, budget = share.formation.game.fleet, share.formation.benefit
    spare, pitch, foot = budget - sum(share.payoffs.values()), (width - 12) / len(fleet), height - 66
    drawn = [svg.text(14, 27, f"Pay from a pooled {money(budget)}", 15, font_weight="bold")]
    drawn.append(
        svg.text(
            width - 12,
            27,
            f"{amount(spare)} unspent" if spare else "all spent",
            15,
            "end",
            svg.RED if spare else svg.GREY,
        )
    )
    for number, pay in share.payoffs.items():
        x, kind = 6 + pitch * (number - 0.5), fleet.kinds[number - 1]
        name, colour = f"pay {number}" if movable else "", svg.BLUE if kind == "electric" else svg.ORANGE
        label, leaves = f"Truck {number}'s pay, {money(pay)}", number in gang
        drawn += [
            svg.text(x, foot + 22, f"{float(pay):.3f}", 13, "middle", svg.RED if leaves else svg.INK),
            svg.placed(truck(kind), x - 18, foot + 20, 0.6),
            svg.text(x, foot + 58, number, 14, "middle", svg.RED if leaves else svg.INK, font_weight="bold"),
            parts.slider_bar(
                name, label, (x, foot), foot - 48, float(pay * scale), float(MOST * scale), colour
            ),
        ]
    return "".join(drawn)


def _roads(
    share: Allocation, gang: list[int], fixed: bool, goal: str, won: bool, width: float, height: float
) -> str:
    game, platoons = share.formation.game, share.formation.platoons

    def wrap_truck(number: int, drawing: str) -> str:
        drawing = parts.animated(number, drawing)
        label = f"Truck {number}, paid {money(share.payoffs[number])}"
        area = parts.hit_area(-3, -4, 66, 50)
        return drawing if fixed else parts.toggle(f"truck {number}", label, area + drawing, number in gang)

    paid, gain = sum((share.payoffs[number] for number in gang), Fraction(0)), share.excess(gang)
    sums = f"Paid {amount(paid)}, can earn {amount(game.value(gang))}" if gang else "The way out"
    # The gang's road takes its share of the height: one lane in four, or half when platoons are long.
    out = (height - 48) / (4 if game.sizes[-1] < 7 else 2.4)
    staying = Road(game.fleet, faded=gang, wrap_truck=wrap_truck)
    leaving = Road(game.fleet, seats=game.sizes[-1], wrap_truck=wrap_truck)
    drawn = [
        svg.goal(width, goal, won),
        svg.rect(6, height - out - 8, width - 12, out + 2, "#FFF3EA" if gain > 0 else "#F8F9FA", rx=8),
        staying.draw(platoons, [""] * len(platoons), (12, 30, width - 24, height - out - 40), most=1),
        leaving.draw([gang], [sums], (12, height - out - 7, width - 24, out), most=1),
    ]
    if gain > 0:
        y = height - out + 8
        drawn.append(svg.text(width - 14, y, f"gain {amount(gain)}", 15, "end", svg.RED, font_weight="bold"))
    return "".join(drawn)
