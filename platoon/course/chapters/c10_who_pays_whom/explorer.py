"""Notebook 10: drag trucks between platoons, and see the benefit, the transfers and the radius follow."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money, trucks, verdict
from platoon.course.drawing.road import Road
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, choice, state
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import PAPER_FLEET, budget_control, cap_control, game_of
from platoon.course.widgets.parts import Move
from platoon.forming.algorithm import optimal_formation
from platoon.forming.formation import Formation
from platoon.forming.listing import Shape, formation_of, shapes
from platoon.sharing.allocation import Allocation
from platoon.sharing.least_core import least_core
from platoon.text import amount

LANES = range(len(PAPER_FLEET) // 2)
Seating = list[int]  # each truck's lane


def transfers() -> Explorer:
    """Any formation of the paper's fleet, under either budget.

    Returns
    -------
    The explorer of notebook 10.

    Example
    -------
    >>> transfers().frame()["caption"][:35]
    '$0.016/km crosses between platoons.'
    """
    return Explorer(
        draw,
        _adjust,
        _play,
        cap=cap_control(least=3),
        shape=choice("Platoons (ETs+FPTs)", _choices(4)),
        budget=budget_control(),
        seating=state("The seating", _seated(4, next(iter(_choices(4).values()))), _is_seating),
        picked=state(
            "The truck picked", 0, lambda truck, _: are_whole_numbers([truck], 1, 0, len(PAPER_FLEET))
        ),
    )


def _shape(platoons: Sequence[Sequence[int]]) -> Shape:
    return tuple(tuple(len(set(p) & set(kind)) for kind in PAPER_FLEET.types) for p in platoons if p)


@cache
def _choices(cap: int) -> dict[str, Shape]:
    """Algorithm 1's shape first, then the others from the most profitable down."""
    game = game_of(PAPER_FLEET, cap)
    built = _shape(optimal_formation(game).platoons)
    others = (shape for shape in shapes(game) if sorted(shape) != sorted(built))
    ordered = [built, *sorted(others, key=lambda shape: -formation_of(game, shape).benefit)]
    return {", ".join(f"{e}+{f}" for e, f in shape): shape for shape in ordered} | {"a truck is alone": ()}


def _seated(cap: int, shape: Shape) -> Seating:
    platoons = formation_of(game_of(PAPER_FLEET, cap), shape).platoons
    return [next(k for k, p in enumerate(platoons) if truck in p) for truck in PAPER_FLEET.numbers]


def _lanes(seating: Seating) -> list[list[int]]:
    return [[truck for truck, at in enumerate(seating, 1) if at == lane] for lane in LANES]


def _is_seating(seating: Seating, controls: Controls) -> bool:
    shaped = are_whole_numbers(seating, len(PAPER_FLEET), 0, LANES[-1])
    return shaped and max(map(len, _lanes(seating))) <= controls["cap"].value


def _adjust(controls: Controls, changed: str) -> None:
    """The list of shapes and the road each follow the other."""
    cap, shape = controls["cap"].value, controls["shape"]
    if changed == "cap":
        shape.options = tuple(_choices(cap).items())
        shape.value = shape.options[0][1]
    if changed in ("cap", "shape") and shape.value:
        controls["seating"].value, controls["picked"].value = _seated(cap, shape.value), 0
    now = sorted(_shape(_lanes(controls["seating"].value)))
    shape.value = next((listed for _, listed in shape.options if sorted(listed) == now), ())


def _play(controls: Controls, move: Move) -> None:
    seating, cap, picked = list(controls["seating"].value), controls["cap"].value, controls["picked"].value
    truck, controls["picked"].value = int(move.part.split()[1]), 0
    room = [lane for lane in LANES if seating.count(lane) < cap or lane == seating[truck - 1]]

    def swap(other: int) -> None:
        seating[truck - 1], seating[other - 1] = seating[other - 1], seating[truck - 1]

    if move.kind == "step":
        seating[truck - 1] = parts.step_along(room, seating[truck - 1], move.by[0] - move.by[1])
    elif move.kind == "click" and picked:
        swap(picked)
    elif move.kind == "click":
        controls["picked"].value = truck
    elif move.kind == "drop":
        kind, number = move.target.split()
        lane = int(number) if kind == "lane" else seating[int(number) - 1]
        if lane in room:
            seating[truck - 1] = lane
        else:
            swap(_lanes(seating)[lane][-1] if kind == "lane" else int(number))
    controls["seating"].value = seating
    _adjust(controls, "seating")


def draw(cap: int, shape: Shape, budget: str, seating: Seating, picked: int) -> svg.Picture:
    game, lanes = game_of(PAPER_FLEET, cap), _lanes(seating)[: max(seating) + 2]
    notes = ["alone: it needs company" if lane else "a new platoon" for lane in lanes]
    labels, ringed, won = dict.fromkeys(PAPER_FLEET.numbers, ("",)), frozenset[int](), False
    facts = [(label, "–", svg.GREY) for label in ("Benefit", "Crosses platoons", "Radius")]
    if alone := [lane[0] for lane in lanes if len(lane) == 1]:
        caption = f"{trucks(alone)} cannot drive alone. Every platoon needs two trucks or more."
    else:
        share = least_core(Formation(game, filter(None, lanes)), budget=budget)
        gaps = iter(share.transfers)
        notes = [_note(game.value(lane), next(gaps)) if lane else "a new platoon" for lane in lanes]
        labels = {truck: (amount(payoff),) for truck, payoff in share.payoffs.items()}
        ringed, (facts, won, caption) = share.blocking_coalition or ringed, _judged(share)
    if picked:
        caption = f"Truck {picked} is picked. Click another truck to swap the two."

    def wrap_truck(truck: int, drawing: str) -> str:
        area = svg.rect(-3, -2, 66, 47, "#BFE0F5" if truck == picked else "transparent", rx=6)
        label = f"Truck {truck}, in platoon {seating[truck - 1] + 1}"
        return parts.draggable(
            f"truck {truck}",
            label,
            parts.drop_target(f"truck {truck}", area) + parts.animated(truck, drawing),
        )

    def wrap_lane(lane: int, tarmac: str) -> str:
        return parts.drop_target(f"lane {lane}", tarmac)

    seats = min(cap, max(4, *(len(lane) + 1 for lane in lanes)))
    road = Road(
        PAPER_FLEET, labels, ringed, seats=seats, centred=True, wrap_truck=wrap_truck, wrap_lane=wrap_lane
    )
    goal = (
        f"{amount(game.best_benefit)} {'with no transfers' if budget == 'fleet' else 'at the pooled radius'}"
    )

    def scene(width: float, height: float) -> str:
        title = svg.goal(width, f"You earn {goal}" if won else f"Can you earn {goal}?", won)
        return title + road.draw(lanes, notes, (12, 42, width - 24, height - 46), most=1.1)

    tall = 46 + road.height(lanes, notes, svg.NARROW - 24)
    return svg.panels(caption, svg.Panel(scene, 560, tall), svg.tiles(*facts))


def _note(value: Fraction, gap: Fraction) -> str:
    flow = f"sends {amount(gap)}" if gap > 0 else f"receives {amount(-gap)}" if gap else "keeps it"
    return f"earns {amount(value)}, {flow}"


def _judged(share: Allocation) -> tuple[list[tuple[str, str, str]], bool, str]:
    """The headline figures, whether the goal is met, and the caption."""
    formation, crossing = share.formation, sum(gap for gap in share.transfers if gap > 0)
    won = formation.is_optimal and not crossing and share.radius == least_core(formation).radius
    facts = [
        (
            "The best benefit" if formation.is_optimal else "A lower benefit",
            money(formation.benefit),
            svg.INK,
        ),
        ("Crosses platoons", money(crossing) if crossing else "nothing", svg.INK),
        ("Radius", money(share.radius), svg.RED if share.radius else svg.GREEN),
    ]
    moved = f"{money(crossing)} crosses" if crossing else "No money crosses"
    ending = "Separate budgets cost nothing here!" if won else "Drag a truck to another platoon."
    return facts, won, f"{moved} between platoons. Under each truck is its payoff. {verdict(share)} {ending}"
