"""Notebook 14: drag trucks along a timeline at one hub, and see who leaves together and whether it holds."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import combinations

from platoon.course.drawing import svg
from platoon.course.drawing.captions import dollars, trucks
from platoon.course.drawing.road import truck
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, choice, count, number, state
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import PAPER_FLEET, cap_control
from platoon.course.widgets.parts import Move
from platoon.model.fleet import PAPER_SAVINGS
from platoon.network import Deal, NetworkGame, Trip, best_schedule, stable_payoffs

Arrivals = tuple[tuple[str, int], ...]  # each truck's kind, and when it is ready

FLEETS: dict[str, Arrivals] = {
    "the trio": (("electric", 0), ("electric", 0), ("fuel", 1)),
    "the paper's nine": tuple((kind, 0) for kind in PAPER_FLEET.kinds),
}
ROAD, KM, LAST = ("Hub", "Town"), 100, 4


def timeline() -> Explorer:
    """Make a fleet hold by changing only when its trucks are ready.

    Returns
    -------
    The explorer of notebook 14.

    Example
    -------
    >>> timeline().send({"type": "restore", "settings": {"ready": [0, 0, 0]}})["caption"][:37]
    'The fleet earns $11.80, and it holds!'
    """
    return Explorer(
        draw,
        _on_change,
        _on_move,
        cost=number("Waiting costs ($/tick)", 3, 0, 6, 0.1),
        slack=count("Slack (ticks)", 1, 0, 2),
        cap=cap_control(),
        fleet=choice("Fleet", FLEETS),
        ready=state(
            "The ready times",
            [tick for _, tick in FLEETS["the trio"]],
            lambda ready, controls: are_whole_numbers(ready, len(controls["fleet"].value), 0, LAST),
        ),
    )


def _on_change(controls: Controls, changed: str) -> None:
    if changed == "fleet":
        controls["ready"].value = [tick for _, tick in controls["fleet"].value]


def _on_move(controls: Controls, move: Move) -> None:
    ready, index = list(controls["ready"].value), int(move.part.split()[1]) - 1
    ready[index] = move.along(0, ready[index], 0, LAST)
    controls["ready"].value = ready


def _game(arrivals: Arrivals, cost: float, slack: int, cap: int) -> NetworkGame:
    trips = [Trip(PAPER_SAVINGS[kind], ROAD, ready, slack, cost) for kind, ready in arrivals]
    return NetworkGame({ROAD: (KM, 1)}, trips, cap)


@lru_cache(4096)
def _value(arrivals: Arrivals, cost: float, slack: int, cap: int) -> Fraction:
    return best_schedule(_game(arrivals, cost, slack, cap)).benefit


@lru_cache(256)
def _deal(arrivals: Arrivals, cost: float, slack: int, cap: int) -> Deal:
    return stable_payoffs(best_schedule(_game(arrivals, cost, slack, cap)), "exact")


def _tight_coalition_sentence(deal: Deal, arrivals: Arrivals, cost: float, slack: int, cap: int) -> str:
    """The first of the smallest groups that the schedule does not use, and that could earn all their pay."""
    used = [set(platoon.trucks) for platoon in deal.schedule.platoons]
    for group in (c for size in range(2, cap + 1) for c in combinations(deal.payoffs, size)):
        ticks = [arrivals[i - 1][1] for i in group]
        if set(group) not in used and max(ticks) - min(ticks) <= slack:
            alike = sorted((arrivals[i - 1][0], arrivals[i - 1][1] - min(ticks)) for i in group)
            if 0 < (value := _value(tuple(alike), cost, slack, cap)) == sum(deal.payoffs[i] for i in group):
                return f" {trucks(group)}, for example, could earn {dollars(value)} by themselves."
    return ""


def draw(cost: float, slack: int, cap: int, fleet: Arrivals, ready: list[int]) -> svg.Picture:
    arrivals = tuple((kind, tick) for (kind, _), tick in zip(fleet, ready, strict=True))
    deal, starting_benefit = _deal(arrivals, cost, slack, cap), _value(fleet, cost, slack, cap)
    benefit, subsidy = deal.schedule.benefit, deal.subsidy
    won = not subsidy and benefit >= starting_benefit
    caption = f"The fleet earns {dollars(benefit)}"
    if subsidy:
        caption += f", but keeping every truck takes {dollars(benefit + subsidy)}."
        caption += _tight_coalition_sentence(deal, arrivals, cost, slack, cap)
        caption += " Drag a truck to change when it is ready."
    elif won:
        caption += ", and it holds! With the pay shown, no group would gain by leaving."
    else:
        caption += f", and it holds. But it earned {dollars(starting_benefit)} before. Can you keep that too?"
    goal = (
        "It holds, and has lost nothing"
        if won
        else f"Make it hold, and earn at least {dollars(starting_benefit)}"
    )
    return svg.panels(
        caption,
        svg.Panel(partial(_rows, deal, [kind for kind, _ in fleet], goal, won), 560, 140 + 42 * len(fleet)),
        svg.tiles(
            ("The fleet earns", dollars(benefit), svg.INK),
            ("Stable pay needs", dollars(benefit + subsidy), svg.INK),
            ("Subsidy", dollars(subsidy), svg.RED) if subsidy else ("Subsidy", "none", svg.GREEN),
        ),
    )


def _rows(deal: Deal, kinds: Sequence[str], goal: str, won: bool, width: float, height: float) -> str:
    """A row for each truck: where it is ready, its slack as a tail, and a link to those it leaves with."""
    schedule, foot = deal.schedule, height - 40
    pitch, slack = (foot - 58) / len(kinds), schedule.game.trips[0].slack
    scale = min(0.95, pitch / 35, width / 520)
    left = 12 + 60 * scale
    tick_width = (width - left - 84) / (LAST + max(slack, 1))

    def at(tick: float, row: float) -> svg.Point:
        return left + tick_width * tick, 58 + pitch * (row - 0.5)

    drawn = [svg.goal(width, goal, won), svg.text(width - 12, 54, "stable pay", 13, "end", svg.GREY)]
    for tick in range(LAST + slack + 1):
        x = at(tick, 0)[0]
        drawn += [svg.line([(x, 58), (x, foot)], svg.PALE, 1), svg.text(x, foot + 15, tick, 14, "middle")]
    drawn.append(svg.text(14, foot + 15, "tick", 14))
    drawn.append(_legend(width / 2 - 150, height - 13))
    leaders, handles = {platoon.trucks[0] for platoon in schedule.platoons}, []
    for i, (kind, trip) in enumerate(zip(kinds, schedule.game.trips, strict=True), 1):
        (x, y), name, leaves = at(trip.ready, i), f"truck {i}", at(schedule.departures[i][0], i)
        tail = svg.rect(0, -5, tick_width * slack, 10, svg.GREY, fill_opacity=0.25, rx=3)
        body = parts.hit_area(-60 * scale - 4, -pitch / 2, 60 * scale + 8, pitch) + tail
        body += svg.placed(truck(kind, i, i in leaders), -60 * scale, -23 * scale, scale)
        label, track = f"Truck {i}, ready at tick {trip.ready}", [(0, i), (LAST, i)]
        drawn += [
            parts.backdrop(name, parts.hit_area(left, y - pitch / 2, tick_width * (LAST + 0.4), pitch)),
            svg.line([(x, y), leaves], svg.RED, 4, pointer_events="none"),
            svg.text(width - 12, y + 5, dollars(deal.payoffs[i]), 15, "end"),
        ]
        handles.append(parts.handle(name, label, body, (trip.ready, i), track, at))
    earlier, links = Counter[int](), []
    for _, tick, members in schedule.platoons:  # those that leave at the same tick stand side by side
        earlier[tick] += 1
        ends = [(at(tick, i)[0] - 4 + 11 * earlier[tick], at(tick, i)[1]) for i in sorted(members)]
        links += [svg.line(ends, svg.GREEN, 2.5), *(svg.dot(*end, 5.5, svg.GREEN) for end in ends)]
    return "".join([*drawn, svg.element("g", "".join(links), pointer_events="none"), *handles])


def _legend(x: float, y: float) -> str:
    slack = svg.rect(0, -5, 26, 10, svg.GREY, fill_opacity=0.25, rx=3) + svg.text(32, 5, "slack", 14)
    waits = svg.line([(84, 0), (110, 0)], svg.RED, 4) + svg.text(116, 5, "waiting", 14)
    link = svg.line([(184, 0), (202, 0)], svg.GREEN, 2.5) + svg.text(213, 5, "leave together", 14)
    return svg.placed(
        slack + waits + link + svg.dot(184, 0, 5, svg.GREEN) + svg.dot(202, 0, 5, svg.GREEN), x, y
    )
