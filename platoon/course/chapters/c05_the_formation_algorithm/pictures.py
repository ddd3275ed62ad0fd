"""The pictures of notebook 05: filling the platoons, repairing the last, and counting the alternatives."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.plot import Plot
from platoon.course.drawing.road import Road
from platoon.forming.algorithm import optimal_formation, trace
from platoon.forming.formation import Formation, Platoon
from platoon.model.game import PlatoonGame
from platoon.text import amount, counted, joined


def after_filling(game: PlatoonGame) -> svg.Picture:
    """The platoons when each has been filled to the cap in turn."""
    platoons = _filled(game)
    ending = f"Truck {platoons[-1][0]} has nobody to lead." if len(platoons[-1]) == 1 else "Nobody is alone."
    notes = [counted(len(platoon), "truck") for platoon in platoons]
    road = Road(game.fleet, seats=game.max_size, centred=True)
    return svg.side_by_side(f"The sizes are {_sizes(platoons)}. {ending}", road.panel(platoons, notes))


def repair(game: PlatoonGame) -> svg.Picture:
    """The platoons before and after the repair, with the truck that moves in a box."""
    before, after = _filled(game), optimal_formation(game).platoons
    moved = set(after[-1]) - set(before[-1])
    road = Road(game.fleet, ringed=moved, seats=game.max_size, centred=True, in_rows=True)
    panels = []
    for title, platoons in ("Before the repair", before), ("After the repair", after):
        notes = [f"earns {amount(game.value(platoon))}" for platoon in platoons]
        panels.append(svg.titled(title, road.panel(platoons, notes)))
    change = f"Truck {min(moved)} follows another leader" if moved else "No repair is needed"
    benefit = amount(game.best_benefit)
    caption = f"{change}, and the sizes are {_sizes(after)}. The fleet still earns {benefit}."
    return svg.side_by_side(caption, *panels)


def just_enough_rows(game: PlatoonGame) -> svg.Picture:
    """The fleet against the seats of P platoons, and of one fewer."""
    trucks, cap, platoons = len(game.fleet), game.max_size, game.fewest_platoons
    row = Piece(cap, f"{cap} seats", svg.PALE)
    rows = [
        Bar(f"P − 1 = {platoons - 1} platoons", [row] * (platoons - 1)),
        Bar("The fleet", [Piece(trucks, f"N = {trucks} trucks", svg.PALE_GREEN)]),
        Bar(f"P = {platoons} platoons", [row] * platoons),
    ]
    full = cap * (platoons - 1)
    caption = (
        f"{full} < {trucks} ≤ {cap * platoons}. So the fleet can fill {counted(platoons - 1, 'platoon')}, "
        f"and what is left, {counted(trucks - full, 'truck')}, fits in the last."
    )
    return svg.side_by_side(caption, bars(rows, marks={trucks: "N"}))


def levels(counts: Mapping[Fraction, int]) -> svg.Picture:
    """How many formations reach each level of benefit."""
    ordered = sorted(counts.items())
    ticks: dict[float, str] = {place: amount(benefit) for place, (benefit, _) in enumerate(ordered)}
    best, reaching = ordered[-1]
    heights = (0, 1.2 * max(counts.values()))
    plot = Plot((-0.6, len(ordered) - 0.4), heights, "Benefit ($/km)", "Formations", ticks)
    for place, (benefit, count) in enumerate(ordered):
        plot.column(place, 0, count, svg.PALE_GREEN if benefit == best else svg.PALE)
        plot.label((place, count), f"{count:,}" + " ★" * (benefit == best), "n")
    caption = (
        f"The {sum(counts.values()):,} formations have {len(ordered)} levels of benefit. "
        f"The highest is {amount(best)}, and {reaching:,} formations reach it."
    )
    return svg.side_by_side(caption, plot.panel(height=260))


def other_followers(formation: Formation, other: Formation) -> svg.Picture:
    """Two formations, with the followers that have changed leader in boxes."""
    game = formation.game
    behind = {(truck, platoon[0]) for platoon in formation.platoons for truck in platoon}
    moved = {truck for platoon in other.platoons for truck in platoon if (truck, platoon[0]) not in behind}
    road = Road(game.fleet, ringed=moved, centred=True, in_rows=True)
    panels = []
    for shown in formation, other:
        notes = [f"earns {amount(game.value(platoon))}" for platoon in shown.platoons]
        panels.append(svg.titled(f"Benefit {amount(shown.benefit)}", road.panel(shown.platoons, notes)))
    same = "the same" if formation.benefit == other.benefit else "not the same"
    return svg.side_by_side(f"A box marks a truck that changes platoon. The benefit is {same}.", *panels)


def _filled(game: PlatoonGame) -> tuple[Platoon, ...]:
    """The platoons at the first moment when nobody is waiting."""
    return next(step.platoons for step in trace(game) if not step.waiting)


def _sizes(platoons: Sequence[Platoon]) -> str:
    return joined([len(platoon) for platoon in platoons])
