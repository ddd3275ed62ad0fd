"""Any schedule on its own map, at one tick: what the explorers show of a reader's network."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable
from functools import partial
from math import hypot
from typing import NamedTuple

from platoon.course.drawing import svg
from platoon.course.drawing.captions import dollars
from platoon.course.drawing.network_map import RoadMap, Sheet, platoon_roads
from platoon.course.widgets import parts
from platoon.network import NetworkGame, Schedule, best_schedule
from platoon.text import counted, joined

from .journeys import MINT, doing, earned_so_far, path, position

FEW_TRUCKS = 50  # up to here the search is for the very best, and the marks are large and numbered
SECONDS, GAP = 5, 0.05  # when the search stops
PLAY_SECONDS = 25  # about how long the whole clock takes to play


class Group(NamedTuple):
    """Trucks that drive a road together, or all that wait at a hub, which is then `here` and `there`."""

    here: Hashable
    there: Hashable
    share: float
    trucks: tuple[int, ...]


class Replay:
    """A schedule, its map and the tick at which its last truck arrives."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.map = schedule, RoadMap.of(schedule.game)
        self._arrivals = {truck: path(schedule, truck)[-1][0] for truck in schedule.departures}
        self.end = max(self._arrivals.values())
        self.seconds_a_tick = max(0.1, min(0.6, PLAY_SECONDS / self.end))

    @classmethod
    def of(cls, game: NetworkGame) -> "Replay":
        """The best schedule that a short search finds."""
        return cls(best_schedule(game, SECONDS, GAP if len(game.trips) > FEW_TRUCKS else 0))

    @property
    def outcome(self) -> str:
        schedule = self.schedule
        quality = (
            "proved best" if schedule.is_optimal else f"and none earns more than {dollars(schedule.bound)}"
        )
        trucks = counted(len(schedule.departures), "truck")
        return f"The schedule of {trucks} earns {dollars(schedule.benefit)}, {quality}."

    def whole_day(
        self, caption: str, follow: int, heading: Callable[[float], str] | None = None
    ) -> svg.Picture:
        """The map of where platoons form, as high as the pictures of `at`."""
        route = self.schedule.game.trips[follow - 1].route
        caption += f" Press Play to follow {self._named({follow})} from {route[0]} to {route[-1]}."
        heading = heading or partial(svg.goal, words=f"The whole schedule: {dollars(self.schedule.benefit)}")
        return self.map.picture(caption, partial(platoon_roads, schedule=self.schedule), heading)

    def at(self, clock: int, follow: int) -> svg.Picture:
        """Every truck that is on its way, with one truck's route picked out."""
        game, groups = self.schedule.game, self.groups(clock)
        platoons = sum(group.here != group.there and len(group.trucks) > 1 for group in groups)
        news = doing(self.schedule, follow, clock, self._named)
        caption = (
            f"At {game.time(clock)}, {self._named({follow})} {news}. "
            f"On the way: {counted(sum(len(group.trucks) for group in groups), 'truck')}, "
            f"with {counted(platoons, 'platoon')}."
        )
        heading = f"{game.time(clock)} · {dollars(earned_so_far(self.schedule, clock))} so far"
        return self.map.picture(
            caption, partial(self._draw, groups, follow), partial(svg.goal, words=heading)
        )

    def groups(self, clock: int) -> list[Group]:
        game, together = self.schedule.game, defaultdict(list)
        leaders = {
            truck: members[0]
            for road, tick, members in self.schedule.platoons
            if tick <= clock < tick + game.roads[road][1]
            for truck in members
        }
        for truck, arrival in self._arrivals.items():
            if game.trips[truck - 1].ready <= clock < arrival:
                here, there, share = position(self.schedule, truck, clock)
                leader = None if here == there else leaders.get(truck, truck)
                together[here, there, share, leader].append(truck)
        return [
            Group(here, there, share, tuple(trucks)) for (here, there, share, _), trucks in together.items()
        ]

    def _named(self, trucks: Collection[int]) -> str:
        names = [self.schedule.game.names[truck - 1] for truck in sorted(trucks)]
        if len(names) > 5:
            return counted(len(names), "truck")
        return joined(f"truck {name}" if name.isdigit() else name for name in names)

    def _draw(self, groups: list[Group], follow: int, sheet: Sheet) -> str:
        game = self.schedule.game
        trip, is_large = game.trips[follow - 1], len(game.trips) <= FEW_TRUCKS
        drawn = [
            sheet.lines(trip.roads, svg.PALE_BLUE, 9),
            sheet.lines(self.map.roads, "#A9B4BE", 1.5 if self.map.is_small else 1),
            sheet.hubs([trip.route[0], trip.route[-1]]),
        ]
        marks, at_spot = {}, defaultdict[svg.Point, int](int)
        for group in groups:
            x, y = _beside_its_road(group, sheet, 11 if is_large else 2)
            before = at_spot[round(x), round(y)]  # groups in one place stand side by side
            at_spot[round(x), round(y)] += 1
            mark = _mark(len(group.trucks), group.here == group.there, is_large)
            if follow in group.trucks:
                mark += svg.dot(0, 0, 14, "none", stroke=svg.BLUE, stroke_width=3)
            mark = svg.placed(mark, x + before * (19 if is_large else 4), y)
            marks[follow in group.trucks, group.trucks[0]] = (
                parts.animated(group.trucks[0], mark) if is_large else mark
            )
        key = sheet.key(
            (_mark(3, False, is_large), "platoon"),
            (_mark(1, False, is_large), "alone"),
            (_mark(1, True, is_large), "waiting"),
            (svg.dot(0, 0, 9, "none", stroke=svg.BLUE, stroke_width=3), "followed"),
        )
        return "".join(drawn + [marks[order] for order in sorted(marks)]) + key


def _beside_its_road(group: Group, sheet: Sheet, aside: float) -> svg.Point:
    """Groups keep to the left, so that those going opposite ways do not cover each other."""
    (x, y), (u, v) = sheet.at[group.here], sheet.at[group.there]
    across, down = u - x, v - y
    left = aside / (hypot(across, down) or 1)
    return x + group.share * across + left * down, y + group.share * down - left * across


def _mark(count: int, is_waiting: bool, is_large: bool) -> str:
    """A square for trucks that wait, a disc for a platoon, and a small dot for a truck alone."""
    reach = 9 if is_large else 3
    if is_waiting:
        shape = svg.rect(-reach, -reach, 2 * reach, 2 * reach, svg.PALE_RED, stroke=svg.RED)
    elif count > 1:
        shape = svg.dot(0, 0, reach + 1, MINT, stroke=svg.GREEN, stroke_width=1.5)
    else:
        return svg.dot(0, 0, reach / 2, svg.INK)
    return shape + (svg.text(0, 4.5, count, 13, "middle", font_weight="bold") if is_large else "")
