"""The pictures of notebook 15: roads, runs in space and time, slots and their prices."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement
from math import dist

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.captions import trucks
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Plot, Real
from platoon.course.drawing.road import truck
from platoon.model.fleet import PAPER_SAVINGS
from platoon.network import NetworkGame, Schedule
from platoon.network.slots import Road, Slot
from platoon.text import amount, counted

from .journeys import Stop, run_in, stops_on


def _kind(game: NetworkGame, number: int) -> str:
    kinds = {saving: kind for kind, saving in PAPER_SAVINGS.items()}
    return kinds.get(game.trips[number - 1].saving, "other")


def _icon(game: NetworkGame, number: int) -> Cell:
    return Cell(number, kind=_kind(game, number))


def _name(road: Road) -> str:
    return f"{road[0]} → {road[1]}"


def _runs(game: NetworkGame, number: int) -> list[list[Slot]]:
    """Every way for one truck to drive its route, as a slot on each road."""
    trip, found = game.trips[number - 1], []
    for delays in combinations_with_replacement(range(trip.slack + 1), len(trip.roads)):
        run, on_time = [], trip.ready
        for road, delay in zip(trip.roads, delays, strict=True):
            run.append((road, on_time + delay))
            on_time += game.roads[road][1]
        found.append(run)
    return found


def _runs_in(schedule: Schedule) -> dict[int, list[Slot]]:
    return {number: run_in(schedule, number) for number in schedule.departures}


def _trucks_by_slot(runs: Mapping[int, Sequence[Slot]]) -> dict[Slot, list[int]]:
    found: dict[Slot, list[int]] = {}
    for number, run in runs.items():
        for slot in run:
            found.setdefault(slot, []).append(number)
    return found


def _waits(stops: Sequence[Stop]) -> dict[Hashable, int]:
    """{hub: ticks} for each hub at which the truck waits."""
    visits = zip(stops[::2], stops[1::2], strict=False)
    return {hub: leaves - arrives for (arrives, hub), (leaves, _) in visits if leaves > arrives}


def _run_name(stops: Sequence[Stop]) -> str:
    hubs = ", ".join(map(str, _waits(stops)))
    return f"waits at {hubs}" if hubs else "never waits"


def roads_and_trucks(game: NetworkGame, places: Mapping[Hashable, svg.Point]) -> svg.Picture:
    """A map with each hub at its (east, north), beside a list of the trips."""
    easts, norths = zip(*places.values(), strict=True)
    tall = 190 if max(norths) > min(norths) else 130

    def draw_map(width: float, height: float) -> str:
        across = (width - 70) / (max(easts) - min(easts) or 1)
        up = (tall - 70) / (max(norths) - min(norths) or 1)
        middle = (max(norths) + min(norths)) / 2
        at = {
            hub: (35 + across * (east - min(easts)), height / 2 - up * (north - middle))
            for hub, (east, north) in places.items()
        }
        drawn = []
        for (start, end), (km, ticks) in game.roads.items():
            (x, y), (end_x, end_y) = at[start], at[end]
            reach = 1 - 18 / dist(at[start], at[end])
            drawn.append(svg.arrow((x, y), (x + reach * (end_x - x), y + reach * (end_y - y)), svg.GREY, 3))
            words = f"{amount(km)} km, {counted(ticks, 'tick')}"
            lift = 14 if y == end_y else 32 if y < end_y else -42
            shift = 0 if y == end_y else 22
            drawn.append(svg.label((x + end_x) / 2 + shift, (y + end_y) / 2 - lift, words, anchor="middle"))
        for hub, (x, y) in at.items():
            drawn.append(svg.dot(x, y, 16, svg.PALE, stroke=svg.GREY))
            drawn.append(svg.text(x, y + 6, hub, 16, "middle", font_weight="bold"))
        return "".join(drawn)

    rows: list[list[Cell | str]] = [["truck", "route", "ready at", "may wait"]]
    for number, trip in enumerate(game.trips, 1):
        route = " → ".join(map(str, trip.route))
        wait = counted(trip.slack, "tick") if trip.slack else "no"
        rows.append([_icon(game, number), route, f"tick {trip.ready}", wait])
    caption = f"{len(game.trips)} trucks on {len(game.roads)} roads, under a cap of {game.max_size}."
    return svg.side_by_side(caption, svg.Panel(draw_map, stacked=tall), grid(rows))


def _space_time(game: NetworkGame, runs: Mapping[int, Sequence[Slot]], last_tick: int) -> svg.Panel:
    """Trucks' runs along the longest of their routes, with time across and the hubs down."""
    hubs = max((game.trips[number - 1].route for number in runs), key=len)
    sharing = _trucks_by_slot(runs)

    def draw(width: float, height: float) -> str:
        def at(tick: float, hub: Hashable) -> svg.Point:
            down = hubs.index(hub) / (len(hubs) - 1)
            return 46 + (width - 72) * tick / last_tick, 42 + (height - 92) * down

        drawn = [svg.text(width / 2, height - 10, "tick", 14, "middle")]
        for hub in hubs:
            drawn.append(svg.line([at(0, hub), at(last_tick, hub)], svg.PALE, 2))
            drawn.append(svg.text(16, at(0, hub)[1] + 5, hub, 16, font_weight="bold"))
        for tick in range(last_tick + 1):
            drawn.append(svg.line([at(tick, hubs[0]), at(tick, hubs[-1])], svg.PALE, 1))
            drawn.append(svg.text(at(tick, hubs[0])[0], height - 28, tick, 14, "middle"))
        notes = []
        for (road, tick), group in sharing.items():
            if len(group) > 1:
                start, end = at(tick, road[0]), at(tick + game.roads[road][1], road[1])
                drawn.append(svg.line([start, end], svg.PALE_GREEN, 20, stroke_linecap="round"))
                x, y = (start[0] + end[0]) / 2 + 26, (start[1] + end[1]) / 2
                words = f"save {amount(_platoon_earns(game, road, group))}"
                notes.append(svg.label(x, y, words, fill=svg.GREEN, halo=True, font_weight="bold"))
        for place, (number, run) in enumerate(runs.items()):
            stops = stops_on(game, number, run)
            corners = [at(*stop) for stop in stops]
            dashes = {"stroke_dasharray": "6 4"} if place else {}
            drawn.append(svg.placed(svg.line(corners, svg.INK, 2.5, **dashes), 6 if place else 0, 0))
            for arrives, leaves in zip(corners[::2], corners[1::2], strict=False):
                if arrives != leaves:
                    drawn.append(svg.line([arrives, leaves], svg.RED, 5))
                    x, y = (arrives[0] + leaves[0]) / 2, arrives[1] + 20
                    notes.append(svg.label(x, y, "waits", 14, "middle", svg.RED, halo=True))
            icon = truck(_kind(game, number), number, size=20)
            notes.append(svg.placed(icon, corners[0][0] - 4, corners[0][1] - 34, 0.75))
        return "".join(drawn + notes)

    return svg.Panel(draw, stacked=250 if len(runs) > 1 else 200)


def _platoon_earns(game: NetworkGame, road: Road, group: Collection[int]) -> Fraction:
    savings = [game.trips[number - 1].saving for number in group]
    return game.roads[road][0] * (sum(savings) - min(savings))


def space_and_time(schedules: Mapping[str, Schedule]) -> svg.Picture:
    """Named schedules for trucks that drive along one line of hubs."""
    game = next(iter(schedules.values())).game
    last_tick = max(stops_on(game, i, _runs(game, i)[-1])[-1][0] for i in range(1, len(game.trips) + 1))
    panels = []
    for name, schedule in schedules.items():
        runs = _runs_in(schedule)
        title = f"{name.capitalize()} earns {amount(schedule.benefit)}"
        panels.append(svg.titled(title, _space_time(game, runs, last_tick)))
    caption = "Each line is a truck, and the solid one is truck 1. Lines that run together are a platoon."
    return svg.side_by_side(caption, *panels)


def runs_of(game: NetworkGame, number: int) -> svg.Picture:
    """A truck's runs in space and time, or the first three of them."""
    runs, cost = _runs(game, number), game.trips[number - 1].waiting_cost
    last_tick, panels = stops_on(game, number, runs[-1])[-1][0], []
    for run in runs[:3]:
        stops = stops_on(game, number, run)
        title = f"It {_run_name(stops)}: costs {amount(cost * sum(_waits(stops).values()))}"
        panels.append(svg.titled(title, _space_time(game, {number: run}, last_tick)))
    caption = f"Truck {number} has {counted(len(runs), 'run')}. Time lost at one hub is never made up."
    return svg.side_by_side(caption, *panels)


def subsidy_by_length(subsidies: Mapping[float, Real]) -> svg.Picture:
    """The subsidy against what a follower saves on the second road."""
    top = 1.25 * max(subsidies.values()) or 1
    plot = Plot((0, max(subsidies) + 0.2), (0, top), "Saving ℓ on the second road", "Subsidy (dollars)")
    plot.line(list(subsidies.items()), svg.GREY)
    for length, subsidy in subsidies.items():
        colour, shape = (svg.RED, "dot") if subsidy else (svg.GREEN, "diamond")
        plot.point((length, subsidy), colour=colour, shape=shape)
    stable = [length for length, subsidy in subsidies.items() if not subsidy]
    caption = (
        f"The subsidy first reaches 0 at ℓ = {amount(min(stable))}." if stable else "All need a subsidy."
    )
    return svg.side_by_side(caption, plot.panel(height=240))


def _slot_grid(game: NetworkGame, groups: Mapping[Slot, Collection[int]], title: str) -> svg.Panel:
    every_run = (run for number in range(1, len(game.trips) + 1) for run in _runs(game, number))
    ticks = range(max(run[-1][1] for run in every_run) + 1)
    rows: list[list[Cell | str]] = [["", *(f"tick {tick}" for tick in ticks)]]
    for road in game.roads:
        row: list[Cell | str] = [_name(road)]
        for tick in ticks:
            group = sorted(groups.get((road, tick), ()))
            fill = svg.PALE_GREEN if len(group) > 1 else ""
            row.append(Cell(", ".join(map(str, group)), fill, bold=len(group) > 1))
        rows.append(row)
    return grid(rows, title)


def who_can_meet(game: NetworkGame, present: Mapping[Slot, Collection[int]]) -> svg.Picture:
    """The trucks that some run takes to each slot."""
    shared = sum(len(group) > 1 for group in present.values())
    caption = f"The trucks can reach {len(present)} slots, and can meet in the {shared} shaded ones."
    return svg.side_by_side(caption, _slot_grid(game, present, "The trucks that can reach each slot"))


def chosen_slots(schedule: Schedule) -> svg.Picture:
    """The slots that a schedule uses, beside what each of its platoons earns."""
    game = schedule.game
    groups = _trucks_by_slot(_runs_in(schedule))
    rows, saved = [], Fraction(0)
    for road, tick, group in schedule.platoons:
        earned = _platoon_earns(game, road, group)
        heading = f"{trucks(group)}: {_name(road)} at tick {tick}"
        rows.append(Bar(heading, [Piece(earned, amount(earned), svg.PALE_GREEN)]))
        saved += earned
    caption = (
        f"The platoons save {amount(saved)}, and waiting costs {amount(saved - schedule.benefit)}. "
        f"That leaves {amount(schedule.benefit)}."
    )
    earnings = [bars(rows, "What each platoon saves")] if rows else []
    return svg.side_by_side(caption, _slot_grid(game, groups, "The slots that it uses"), *earnings)


def ceilings(claims: Mapping[str, float], schedule: Schedule) -> svg.Picture:
    """What each program says can be earned, with the part that no schedule earns hatched."""
    real, rows = float(schedule.benefit), []
    for name, claim in claims.items():
        pieces = [Piece(real, "", svg.PALE_GREEN), Piece(round(claim - real, 6), "", svg.PALE_RED, True)]
        rows.append(Bar(name, pieces, f"{claim:.1f}"))
    caption = f"The best real schedule earns {amount(real)}. Anything beyond that is hatched."
    return svg.side_by_side(caption, bars(rows))


def best_runs(game: NetworkGame, prices: Mapping[tuple[int, Slot], Real]) -> svg.Picture:
    """Every run of every truck with the prices that it collects, and each truck's best one marked."""
    rows: list[list[Cell | str]] = [["", "run", *map(_name, game.roads), "total"]]
    first_rows, payoffs = [], []
    for number, trip in enumerate(game.trips, 1):
        first_rows.append(len(rows))
        runs, totals = _runs(game, number), []
        for run in runs:
            waiting = trip.waiting_cost * sum(_waits(stops_on(game, number, run)).values())
            totals.append(sum(prices.get((number, slot), 0) for slot in run) - waiting)
        for run, total in zip(runs, totals, strict=True):
            collected = {road: amount(prices.get((number, (road, tick)), 0)) for road, tick in run}
            best = total == max(totals)
            rows.append(
                [
                    _icon(game, number) if run is runs[0] else "",
                    _run_name(stops_on(game, number, run)),
                    *(collected.get(road, "") for road in game.roads),
                    Cell(f"★ {amount(total)}", svg.PALE_GREEN, bold=True) if best else amount(total),
                ]
            )
        payoffs.append(max(totals))
    caption = f"Each truck is paid its starred total. Together they are paid {amount(sum(payoffs))}."
    return svg.side_by_side(caption, grid(rows, rules=first_rows))


def priced_slot(game: NetworkGame, slot: Slot, prices: Mapping[int, Real]) -> svg.Picture:
    """What each platoon of one slot earns, beside the stack of its members' prices."""
    road, tick = slot
    groups = [group for size in range(2, game.max_size + 1) for group in combinations(prices, size)]
    earned = {group: _platoon_earns(game, road, group) for group in groups}
    top = 1.2 * float(max(sum(prices.values()), *earned.values()))
    names: dict[float, str] = {place: ", ".join(map(str, group)) for place, group in enumerate(groups)}
    plot = Plot((-0.6, len(groups) - 0.4), (0, top), "Platoon", "Dollars", names)
    for place, group in enumerate(groups):
        plot.column(place - 0.2, 0, earned[group], svg.PALE_GREEN, 0.38)
        plot.label((place - 0.2, earned[group]), amount(earned[group]), "n", size=14)
        level: Real = 0
        for number in group:
            plot.column(place + 0.2, level, level + prices[number], svg.PALE_BLUE, 0.38)
            level += prices[number]
        plot.label((place + 0.2, level), amount(level), "n", size=14)
    rows: list[list[Cell | str]] = [["truck", "saves if it follows", "its price"]]
    for number, price in prices.items():
        saves = game.roads[road][0] * game.trips[number - 1].saving
        rows.append([_icon(game, number), amount(saves), Cell(amount(price), svg.PALE_BLUE)])
    covered = sum(earned[group] <= sum(prices[number] for number in group) for group in groups)
    caption = f"The stacked prices cover what is earned in {covered} of the {len(groups)} platoons."
    return svg.side_by_side(
        caption,
        grid(rows, f"{_name(road)} at tick {tick}"),
        plot.panel("Earned (left) and prices (right)", 250),
    )


def greedy_beside_best(fleets: Sequence[tuple[int, Fraction, Fraction, Fraction]]) -> svg.Picture:
    """For each (trucks, greedy's benefit, the best benefit, a subsidy): what greed loses, and the subsidy."""
    most = max(best + subsidy for _, _, best, subsidy in fleets)
    losses, subsidies = [], []
    for count, greedy, best, subsidy in fleets:
        kept = Piece(greedy, f"{float(greedy):.1f}", svg.PALE_GREEN)
        lost = Piece(best - greedy, "", svg.PALE_RED, hatched=True)
        losses.append(Bar(f"{count} trucks", [kept, lost], f"loses {float(1 - greedy / best):.0%}"))
        pieces = [Piece(best, f"{float(best):.1f}", svg.PALE_GREEN), Piece(subsidy, "", svg.ORANGE)]
        subsidies.append(Bar(f"{count} trucks", pieces, f"plus {float(subsidy / best):.1%}"))
    return svg.side_by_side(
        "Dollars earned on the made-up network. A smaller subsidy than the prices ask may do.",
        bars(losses, "Greedy", most=most),
        bars(subsidies, "The best, and a subsidy that holds it", most=most),
    )
