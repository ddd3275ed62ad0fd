"""The pictures of notebook 02: what a leader gives up, and what a merger frees."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.road import KIND_FILLS, Road
from platoon.model.fleet import Fleet
from platoon.text import amount

NAMES = {"electric": "an ET", "fuel": "an FPT"}


def waiting(fleet: Fleet, coalition: Collection[int]) -> svg.Picture:
    """Some trucks that have not yet chosen a leader."""
    road = Road(fleet, _savings(fleet), flags=False, centred=True)
    caption = (
        "Under each truck is what it saves if it follows, in dollars per kilometre. "
        "A bolt marks an electric truck, and a drop a fuel truck."
    )
    return svg.side_by_side(caption, road.panel([sorted(coalition)], ["Who goes in front?"]))


def each_leader(fleet: Fleet, coalition: Collection[int]) -> svg.Picture:
    """The same trucks behind each type of leader."""
    lines = _lines(fleet, coalition)
    panels = [svg.titled(f"If {name} leads", _road(fleet, [line])) for name, line in lines.items()]
    earnings = " and ".join(f"{amount(_earned(fleet, line))} behind {name}" for name, line in lines.items())
    return svg.side_by_side(f"The leader's saving is struck out. The same trucks earn {earnings}.", *panels)


def all_but_the_leader(fleet: Fleet, coalition: Collection[int]) -> svg.Picture:
    """Everybody's savings end to end, with the leader's hatched, for each type of leader."""
    rows = []
    for name, (leader, *followers) in _lines(fleet, coalition).items():
        pieces = [
            Piece(_saving(fleet, i), amount(_saving(fleet, i)), KIND_FILLS[fleet.kinds[i - 1]])
            for i in followers
        ]
        lost = Piece(_saving(fleet, leader), amount(_saving(fleet, leader)), "white", hatched=True)
        rows.append(
            Bar(f"Behind {name} they earn {amount(_earned(fleet, [leader, *followers]))}", [*pieces, lost])
        )
    everyone = sum((_saving(fleet, i) for i in coalition), Fraction(0))
    caption = f"The savings add up to {amount(everyone)}. The hatched one is the leader's, and is lost."
    return svg.side_by_side(caption, bars(rows, marks={everyone: "if everyone saved"}))


def merger(fleet: Fleet, first: Collection[int], second: Collection[int]) -> svg.Picture:
    """Two platoons, and the one platoon that they could form."""
    kept, freed = sorted(
        (_by_saving(fleet, first), _by_saving(fleet, second)), key=lambda line: _saving(fleet, line[0])
    )
    apart, together = _earned(fleet, kept) + _earned(fleet, freed), _earned(fleet, kept + freed)
    caption = (
        f"Truck {freed[0]} stops leading and starts to save. Nobody saves less, "
        f"so the total rises from {amount(apart)} to {amount(together)}."
    )
    return svg.side_by_side(
        caption,
        svg.titled("Apart: two leaders", _road(fleet, [kept, freed])),
        svg.titled("Merged: one leader", _road(fleet, [kept + freed], ringed=freed[:1])),
    )


def _road(fleet: Fleet, lines: Sequence[Sequence[int]], ringed: Collection[int] = ()) -> svg.Panel:
    road = Road(fleet, _savings(fleet), ringed, centred=True, strike_leaders=True)
    return road.panel(lines, [f"earns {amount(_earned(fleet, line))}" for line in lines])


def _lines(fleet: Fleet, coalition: Collection[int]) -> dict[str, list[int]]:
    """The coalition behind one truck of each type that it has, by the type's name."""
    leaders = {fleet.kinds[i - 1]: i for i in sorted(coalition, reverse=True)}
    return {NAMES[kind]: [i, *sorted(set(coalition) - {i})] for kind, i in sorted(leaders.items())}


def _by_saving(fleet: Fleet, coalition: Collection[int]) -> list[int]:
    return sorted(coalition, key=lambda truck: (_saving(fleet, truck), truck))


def _earned(fleet: Fleet, line: Sequence[int]) -> Fraction:
    return sum((_saving(fleet, follower) for follower in line[1:]), Fraction(0))


def _saving(fleet: Fleet, truck: int) -> Fraction:
    return fleet.truck(truck).saving


def _savings(fleet: Fleet) -> dict[int, list[str]]:
    return {truck: [amount(_saving(fleet, truck))] for truck in fleet.numbers}
