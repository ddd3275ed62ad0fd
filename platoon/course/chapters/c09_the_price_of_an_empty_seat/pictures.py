"""The pictures of notebook 09: empty seats, the wage and the bill, and the sawtooth."""

from collections.abc import Collection, Mapping
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.captions import money
from platoon.course.drawing.plot import Plot, Real
from platoon.course.drawing.road import Road
from platoon.exact import whole
from platoon.forming.algorithm import optimal_formation
from platoon.forming.formation import Formation
from platoon.model.fleet import Fleet
from platoon.model.game import PlatoonGame
from platoon.sharing.least_core import least_core
from platoon.text import amount, counted

FLEETS = range(4, 25)


def _wage_and_bill(game: PlatoonGame) -> tuple[Fraction, Fraction]:
    wage = sorted(game.fleet.savings)[game.fewest_platoons - 1]
    return wage, wage * game.fewest_platoons / len(game.fleet)


def empty_seats(*formations: Formation) -> svg.Picture:
    """Formations with their empty seats, each under its least radius."""
    panels, sentences = [], []
    for formation in formations:
        game, platoons = formation.game, formation.platoons
        empty = counted(len(platoons) * game.max_size - len(game.fleet), "empty seat")
        road = Road(game.fleet, seats=game.max_size, centred=True, in_rows=True)
        title = f"Cap {game.max_size}: radius {float(least_core(formation).radius):.4f}"
        panels.append(svg.titled(title, road.panel(platoons, [""] * len(platoons))))
        sentences.append(
            f"Under a cap of {game.max_size} they earn {amount(formation.benefit)}, with {empty}."
        )
    return svg.side_by_side(" ".join(sentences), *panels)


def water_level(game: PlatoonGame) -> svg.Picture:
    """The sorted savings topped up to the wage, and then cut by the bill."""
    savings, (wage, bill) = sorted(game.fleet.savings), _wage_and_bill(game)
    places, leaders = range(1, len(savings) + 1), game.fewest_platoons
    across, up = (0.3, len(savings) + 0.7), (0, 1.2 * savings[-1])
    topped, billed = (Plot(across, up, "Trucks, lowest saver first", "$/km", places) for _ in range(2))
    for place, saving in zip(places, savings, strict=True):
        level = max(saving, wage)
        topped.column(place, 0, level, svg.PALE_BLUE if place <= leaders else svg.PALE_ORANGE)
        topped.label((place, saving), amount(saving), "s", size=14)
        topped.line([(place - 0.35, saving), (place + 0.35, saving)], svg.INK, 2)
        topped.label((place, 0), "leads" if place <= leaders else "", "n", size=14)
        billed.column(place, 0, level - bill, svg.PALE_GREEN)
        billed.column(place, level - bill, level, "white", hatched=True)
        billed.label((place, level - bill), amount(level - bill), "s", size=14)
    topped.level(0, 1, wage, svg.BLUE, 2, dashed=True)
    topped.label((across[0], wage), f"wage {amount(wage)}", "ne", svg.BLUE)
    billed.label((across[0], wage), f"bill {amount(bill)}", "ne")
    caption = (
        f"The {leaders} leaders are paid up to the wage, like water finding its level. "
        f"That costs {amount(leaders * wage)}, so each of the {len(savings)} trucks is billed {amount(bill)}."
    )
    return svg.side_by_side(
        caption, topped.panel("Pay the leaders a wage", 280), billed.panel("Then bill everyone", 280)
    )


def bills_beside_wage(game: PlatoonGame) -> svg.Picture:
    """The bills that a coalition of each size escapes, against the one wage that it must find."""
    wage, bill = _wage_and_bill(game)
    rows = []
    for size in game.sizes:
        gain = size * bill - wage
        note = f"{'gain' if gain > 0 else 'lose'} {amount(abs(gain))}" if gain else "gain nothing"
        rows.append(Bar(f"{size} trucks stop paying", [Piece(bill, amount(bill))] * size, note))
    caption = f"At best, those who leave escape a bill each, and lose one wage of {amount(wage)}."
    return svg.side_by_side(caption, bars(rows, marks={wage: f"one wage, {amount(wage)}"}))


def time_in_front(game: PlatoonGame, weights: Mapping[Collection[int], Real]) -> svg.Picture:
    """For how much of its journey each truck leads: in the best formation, and in a timetable."""
    savings = game.fleet.savings
    formation = dict.fromkeys(optimal_formation(game).platoons, 1)
    panels, costs = [], []
    for title, table in ("The formation", formation), ("The timetable", weights):
        leading = dict.fromkeys(game.fleet.numbers, Fraction(0))
        for platoon, weight in table.items():
            leading[min(platoon, key=lambda truck: (savings[truck - 1], truck))] += Fraction(weight)
        plot = Plot((0.3, len(leading) + 0.7), (0, 1.2), "Truck", "Share in front", list(leading))
        for truck, share in leading.items():
            plot.column(truck, 0, share, svg.PALE_BLUE)
            plot.label((truck, share), str(share), "n")
        panels.append(plot.panel(f"{title}: {sum(leading.values())} leaders", 220))
        costs.append(sum(share * savings[truck - 1] for truck, share in leading.items()))
    caption = f"Leading costs the formation {amount(costs[0])}, and the timetable {amount(costs[1])}."
    return svg.side_by_side(caption, *panels)


def sawtooth(cap: int = 4) -> svg.Picture:
    """The least radius of 3 ETs and 1 to 21 FPTs.

    Parameters
    ----------
    cap : the most trucks in a platoon, 3 or more

    Returns
    -------
    A picture of the radius against the size of the fleet.

    Example
    -------
    >>> sawtooth(4).caption[:59]
    'Under a cap of 4, the radius is 0 at N = 4, 8, 12, 16, 20, '
    """
    cap = whole(cap, "cap", 3)
    games = {count: PlatoonGame(Fleet.mixed(3, count - 3), cap) for count in FLEETS}
    radii = {count: least_core(optimal_formation(game)).radius for count, game in games.items()}
    worst = max(radii, key=radii.__getitem__)
    top = max(0.01, 1.1 * float(radii[worst]))
    plot = Plot((3, 25), (0, top), "Trucks N, of which 3 are ETs", "Least radius", FLEETS[::4])
    for count, radius in radii.items():
        plot.line([(count, 0), (count, radius)], svg.RED, 2)
        plot.point(
            (count, radius), colour=svg.RED if radius else svg.GREEN, shape="dot" if radius else "diamond"
        )
    stable = ", ".join(str(count) for count, radius in radii.items() if not radius)
    peak = f", and greatest at N = {worst}: {money(radii[worst])}" if radii[worst] else ""
    return svg.side_by_side(
        f"Under a cap of {cap}, the radius is 0 at N = {stable}{peak}.", plot.panel(height=270)
    )
