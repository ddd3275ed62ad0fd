"""The pictures of notebook 16."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import partial
from itertools import pairwise

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.captions import dollars
from platoon.course.drawing.network_map import RoadMap, Sheet, bare_roads
from platoon.course.drawing.plot import Plot
from platoon.network import NetworkGame, Schedule
from platoon.network.deal import Deal
from platoon.text import counted, joined

from .rounding import minutes_of, time_of_day, window

Windows = Mapping[str, tuple[str, int]]  # {truck: (when it is ready, its slack in minutes)}
ROW = 52


def roads(game: NetworkGame) -> svg.Picture:
    """The map before any schedule, with how many trucks take each road."""
    road_map = RoadMap.of(game)
    taken = [road_map.either_way(road) for trip in game.trips for road in trip.roads]
    trucks = {road: taken.count(road) for road in road_map.roads}

    def draw(sheet: Sheet) -> str:
        ring = svg.dot(0, 0, 9, "white", stroke=svg.GREY)
        return bare_roads(sheet, trucks) + sheet.key((ring, "trucks that take the road"))

    caption = (
        f"{counted(len(road_map.places), 'hub')} and {counted(len(trucks), 'road')}. Each number says how "
        f"many of the {len(game.trips)} trucks take that road at some time, in either direction."
    )
    return road_map.picture(caption, draw)


def windows(trucks: Windows, *ticks: int) -> svg.Picture:
    """When each truck may really leave, and the ticks that stand for that: a panel for each tick length."""
    true = {name: (minutes_of(time), minutes_of(time) + slack) for name, (time, slack) in trucks.items()}
    rounded = {
        tick: {name: window(ready, last - ready, tick) for name, (ready, last) in true.items()}
        for tick in ticks
    }
    times = [time for spans in (true, *rounded.values()) for span in spans.values() for time in span]
    shown = min(times) // 10 * 10, -(-max(times) // 10) * 10
    panels, sentences = (
        [],
        ["A bar is when a truck may really leave, and its dots are the ticks that it gets."],
    )
    for tick, spans in rounded.items():
        title = f"Ticks of {counted(tick, 'minute')}"
        if len(trucks) > 1:
            firsts, lasts = zip(*spans.values(), strict=True)
            meet = max(firsts) <= min(lasts)
            title += ": they meet" if meet else ": they miss"
            sentences.append(
                f"With ticks of {tick} they share {time_of_day(max(firsts)) if meet else 'none'}."
            )
        draw = partial(_windows_panel, true, spans, tick, shown)
        panels.append(svg.titled(title, svg.Panel(draw, stacked=ROW * len(trucks) + 48)))
    return svg.side_by_side(" ".join(sentences), *panels)


def _windows_panel(
    true: Mapping[str, tuple[int, int]],
    rounded: Mapping[str, tuple[int, int]],
    tick: int,
    shown: tuple[int, int],
    width: float,
    height: float,
) -> str:
    (start, end), foot = shown, ROW * len(true) + 14

    def across(minute: int) -> float:
        return 32 + (width - 64) * (minute - start) / (end - start)

    ticks = range(-(-start // tick) * tick, end + 1, tick)
    drawn = [svg.line([(across(time), 10), (across(time), foot)], "#C5CCD3", 1) for time in ticks]
    drawn.append(svg.line([(across(start), foot), (across(end), foot)], svg.GREY, 1))
    drawn += [
        svg.text(across(time), foot + 20, time_of_day(time), 14, "middle")
        for time in range(start, end + 1, 10)
    ]
    for row, (name, (ready, latest)) in enumerate(true.items()):
        top, (first, last) = 32 + ROW * row, rounded[name]
        words = f"{name}, {time_of_day(ready)} to {time_of_day(latest)}"
        drawn.append(svg.block(across(ready), top, across(latest) - across(ready), 22, svg.PALE_BLUE))
        drawn.append(
            svg.label(min(across(ready), width - svg.width_of(words) - 12), top - 6, words, halo=True)
        )
        drawn += [svg.marker(across(time), top + 11, "dot", svg.INK) for time in range(first, last + 1, tick)]
    return "".join(drawn)


def gaps(schedules: Mapping[str, Schedule]) -> svg.Picture:
    """What each schedule earns, and how far its bound lies beyond that."""
    rows, sentences = [], []
    for name, schedule in schedules.items():
        earns, room = schedule.benefit, schedule.bound - schedule.benefit
        pieces = [
            Piece(earns, f"earns {float(earns):.2f}", svg.PALE_GREEN),
            Piece(room, "?", svg.PALE_RED, True),
        ]
        rows.append(
            Bar(f"{name}: bound {float(schedule.bound):.2f}", pieces, f"gap {float(room / earns):.0%}")
        )
        sentences.append(f"{name} earns {dollars(earns)}, with a bound of {dollars(schedule.bound)}.")
    caption = " ".join([*sentences, "The hatched part is what a bound does not rule out."])
    return svg.side_by_side(caption, bars(rows))


def settling(deal: Deal, names: Iterable[str]) -> svg.Picture:
    """What some trucks earn on the road, over their payoffs."""
    schedule, game = deal.schedule, deal.schedule.game
    on_the_road = {name: _on_the_road(schedule, game.names.index(name) + 1) for name in names}
    payoffs = {name: deal.payoffs[game.names.index(name) + 1] for name in on_the_road}
    amounts = [0.0, *map(float, on_the_road.values()), *map(float, payoffs.values())]
    lowest, highest = min(amounts), max(amounts)
    panels, sentences = [], []
    for name, earns in on_the_road.items():
        owes = earns - payoffs[name]
        verb = "pays out" if owes > 0 else "receives"
        plot = Plot(
            (0, 2),
            (1.2 * lowest - 3 * (lowest < 0), 1.2 * highest),
            "",
            "dollars",
            {0.5: "on the road", 1.5: "payoff"},
        )
        for x, height, fill in (0.5, earns, svg.PALE_BLUE), (1.5, payoffs[name], svg.PALE_GREEN):
            plot.column(x, 0, height, fill, 0.5)
            plot.label((x, max(float(height), 0)), f"{float(height):.2f}".replace("-", "−"), "n")
        plot.line([(0, 0), (2, 0)], svg.GREY, 1)
        plot.line([(0.75, earns), (1, earns)], svg.GREY, 1)
        plot.line([(1, payoffs[name]), (1.25, payoffs[name])], svg.GREY, 1)
        plot.arrow((1, earns), (1, payoffs[name]))
        panels.append(plot.panel(f"{name} {verb} {float(abs(owes)):.2f}", 240))
        sentences.append(f"{name} earns {dollars(earns)} on the road and is due {dollars(payoffs[name])}.")
    return svg.side_by_side(" ".join(sentences), *panels)


def _on_the_road(schedule: Schedule, truck: int) -> Fraction:
    """What the truck saves as a follower, less the cost of its waiting."""
    game, trip = schedule.game, schedule.game.trips[truck - 1]
    followed = sum(
        game.roads[road][0] for road, _, (_, *followers) in schedule.platoons if truck in followers
    )
    driving = sum(game.roads[road][1] for road in trip.roads[:-1])
    waited = schedule.departures[truck][-1] - trip.ready - driving
    return trip.saving * followed - trip.waiting_cost * waited


def by_tick(benefits: Mapping[int, Fraction]) -> svg.Picture:
    """The best benefit for each length of a tick, against that for the shortest."""
    shortest, top = min(benefits), float(max(benefits.values()))
    names = {k: str(tick) for k, tick in enumerate(benefits)}
    plot = Plot((-0.6, len(benefits) - 0.4), (0, 1.15 * top), "minutes in a tick", "benefit (dollars)", names)
    for k, (tick, benefit) in enumerate(benefits.items()):
        plot.column(k, 0, benefit, svg.PALE_GREEN if tick == shortest else svg.PALE_BLUE)
        plot.label((k, benefit), f"{float(benefit):.0f}", "s")
    plot.level(0, 1, benefits[shortest], svg.INK, 1.5, dashed=True)
    worst, best = (pick(benefits, key=benefits.__getitem__) for pick in (min, max))
    caption = (
        f"The dashed line is {dollars(benefits[shortest])}, for ticks of {counted(shortest, 'minute')}. "
        f"The answer is lowest for ticks of {worst}, at {dollars(benefits[worst])}, "
        f"and highest for {best}, at {dollars(benefits[best])}."
    )
    return svg.side_by_side(caption, plot.panel(height=300))


def by_slack(benefits: Mapping[int, Fraction]) -> svg.Picture:
    """The best benefit for each slack that all the trucks are given."""
    top, last = max(benefits.values()), max(benefits)
    plot = Plot(
        (-2, last + 2), (0, 1.2 * top), "every truck's slack (minutes)", "benefit (dollars)", list(benefits)
    )
    plot.line(list(benefits.items()), svg.GREEN)
    rises = [slack for before, slack in pairwise(benefits) if benefits[slack] != benefits[before]]
    for slack, benefit in benefits.items():
        is_new = slack in rises or slack == min(benefits)
        plot.point(
            (slack, benefit), f"{float(benefit):.0f}" * is_new, "nw" if slack in rises else "n", svg.GREEN
        )
    caption = f"The benefit goes from {dollars(min(benefits.values()))} to {dollars(top)}."
    if rises:
        caption += f" It rises at {joined(rises)} minutes."
    return svg.side_by_side(caption, plot.panel(height=300))
