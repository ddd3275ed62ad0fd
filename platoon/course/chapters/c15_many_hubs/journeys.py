"""A schedule on a network, drawn as a map at one tick and as a space-time diagram of one truck's route."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any

from platoon.course.drawing import svg
from platoon.course.drawing.road import Box
from platoon.course.drawing.svg import Point
from platoon.course.widgets import parts
from platoon.network import NetworkGame, Schedule
from platoon.network.slots import Slot

MINT = "#9CD3BF"  # behind the trucks of a platoon

Stop = tuple[int, Hashable]  # a tick and a hub


def run_in(schedule: Schedule, truck: int) -> list[Slot]:
    """The slot in which the truck drives each of its roads."""
    return list(zip(schedule.game.trips[truck - 1].roads, schedule.departures[truck], strict=True))


def stops_on(game: NetworkGame, truck: int, run: Sequence[Slot]) -> list[Stop]:
    """When the truck is ready, and then when it enters and leaves each road."""
    trip = game.trips[truck - 1]
    stops = [(trip.ready, trip.route[0])]
    for road, tick in run:
        stops += [(tick, road[0]), (tick + game.roads[road][1], road[1])]
    return stops


def path(schedule: Schedule, truck: int) -> list[Stop]:
    """The truck's stops under a schedule."""
    return stops_on(schedule.game, truck, run_in(schedule, truck))


def position(schedule: Schedule, truck: int, clock: int) -> tuple[Hashable, Hashable, float]:
    """From which hub, to which, and what share of the way. A truck that stands still has one hub twice."""
    stops = path(schedule, truck)
    for (start, here), (end, there) in pairwise(stops):
        if start <= clock < end:
            return here, there, (clock - start) / (end - start)
    hub = stops[0 if clock < stops[0][0] else -1][1]
    return hub, hub, 0


def platoon_of(schedule: Schedule, truck: int, clock: int) -> tuple[int, ...]:
    """The platoon in which the truck is driving at this tick, or ()."""
    roads = schedule.game.roads
    now = (group for road, tick, group in schedule.platoons if tick <= clock < tick + roads[road][1])
    return next((group for group in now if truck in group), ())


def doing(schedule: Schedule, truck: int, clock: int, named: Callable[[Collection[int]], str]) -> str:
    """What the truck is doing, as the rest of a sentence. `named` puts its partners into words."""
    trip = schedule.game.trips[truck - 1]
    if clock < trip.ready:
        return f"is not yet ready at {trip.route[0]}"
    if clock >= path(schedule, truck)[-1][0]:
        return f"has reached {trip.route[-1]}"
    here, there, _ = position(schedule, truck, clock)
    if here == there:
        return f"waits at {here}"
    others = set(platoon_of(schedule, truck, clock)) - {truck}
    company = f"with {named(others)}" if others else "alone"
    return f"drives to {there} {company}"


def earned_so_far(schedule: Schedule, clock: int) -> Fraction:
    """The savings on the roads that have been entered before this tick, less the waiting until then."""
    game, total = schedule.game, Fraction(0)
    for road, tick, (_, *followers) in schedule.platoons:
        total += (tick < clock) * game.roads[road][0] * sum(game.trips[i - 1].saving for i in followers)
    for i, trip in enumerate(game.trips, 1):
        stops = path(schedule, i)
        for (arrives, _), (leaves, _) in zip(stops[::2], stops[1::2], strict=False):
            total -= trip.waiting_cost * (min(leaves, clock) - min(arrives, clock))
    return total


@dataclass(frozen=True)
class Scene:
    """A schedule at one tick, with a truck to follow. Its parts' names begin with `name`."""

    name: str
    schedule: Schedule
    kinds: tuple[str, ...]
    clock: int
    follow: int

    def map(self, places: Mapping[Any, tuple[int, int]], box: Box) -> str:
        """The roads, with the followed route darker, and each truck as a part to click."""
        (left, top, width, height), game = box, self.schedule.game
        xs, ys = zip(*places.values(), strict=True)
        across, down = width / (max(xs) - min(xs)), height / (max(ys) - min(ys))
        at = {
            hub: (left + across * (x - min(xs)), top + down * (max(ys) - y)) for hub, (x, y) in places.items()
        }
        drawn = [svg.line([at[a], at[b]], svg.PALE, 3) for a, b in game.roads if at[a] < at[b]]
        drawn.append(svg.line(map(at.__getitem__, game.trips[self.follow - 1].route), "#A9B4BE", 5))
        crowds = defaultdict(list)
        for truck in self.schedule.departures:
            here, there, share = position(self.schedule, truck, self.clock)
            (x, y), (u, v) = at[here], at[there]
            crowds[x + share * (u - x), y + share * (v - y)].append(truck)
        for hub, (x, y) in at.items():
            away = 27 if len(crowds.get((x, y), ())) > 2 else 15 if (x, y) in crowds else 8
            drawn += [svg.dot(x, y, 4, svg.GREY), svg.text(x, y - away, hub, 13, "middle", svg.GREY)]
        marks = {}
        for (x, y), crowd in crowds.items():
            rows = 1 + (len(crowd) > 2)
            columns = -(-len(crowd) // rows)
            for k, truck in enumerate(sorted(crowd, key=lambda i: sorted(self.platoon(i)), reverse=True)):
                place = x + 22 * (k % columns - (columns - 1) / 2), y + 22 * (k // columns - (rows - 1) / 2)
                marks[truck] = self._mark(truck, place, 11 if crowd[1:] else 20)
        return "".join(drawn + [marks[truck] for truck in sorted(marks)])

    def diagram(self, end: int, latest: int, box: Box) -> str:
        """The followed truck's hubs against time, with handles for the clock and its ready time."""
        (left, top, width, height), game = box, self.schedule.game
        trip, foot = game.trips[self.follow - 1], top + height

        def at(tick: float, stop: float) -> Point:
            return left + width * tick / end, top + height * stop / len(trip.roads)

        drawn, now = [], at(self.clock, 0)[0]
        for k, hub in enumerate(trip.route):
            drawn.append(svg.line([at(0, k), at(end, k)], svg.PALE, 1))
            drawn.append(svg.text(left - 14, at(0, k)[1] + 4, hub, 13, "end", svg.GREY))
        on_time = accumulate((game.roads[road][1] for road in trip.roads), initial=trip.ready)
        grip = svg.dot(0, 0, 20, svg.GREY, fill_opacity=0.18) + self._badge(self.follow, True)
        grip += svg.text(22, -7, "ready ↔", 13, fill=svg.GREY)
        label, track = f"Truck {self.follow}, ready at tick {trip.ready}", [(0, 0), (latest, 0)]
        drawn += [
            svg.line((at(tick, k) for k, tick in enumerate(on_time)), svg.GREY, 1, stroke_dasharray="3 4"),
            svg.line([(now, top), (now, foot + 20)], svg.INK, 1),
            self._ways(at),
            svg.placed(self._dial(end, width), left, foot + 25),
            parts.handle(f"{self.name} ready", label, grip, (trip.ready, 0), track, at),
        ]
        return "".join(drawn)

    def platoon(self, truck: int) -> tuple[int, ...]:
        """The platoon in which the truck is driving now, or ()."""
        return platoon_of(self.schedule, truck, self.clock)

    def _dial(self, end: int, width: float) -> str:
        """The axis of time, with the clock as a handle on it."""

        def at(tick: float, y: float) -> Point:
            return width * tick / end, y

        axis = parts.hit_area(-14, -19, width + 28, 38) + svg.rect(-12, -11, width + 24, 22, "#F0F2F5", rx=11)
        axis += "".join(svg.text(*at(tick, 5), tick, 13, "middle") for tick in range(end + 1))
        knob = parts.hit_area(-20, -20, 40, 40) + svg.dot(0, 0, 13, svg.INK)
        knob += svg.text(0, 5, self.clock, 14, "middle", "white", font_weight="bold")
        name, label = f"{self.name} clock", f"The clock, at tick {self.clock}"
        handle = parts.handle(name, label, knob, (self.clock, 0), [(0, 0), (end, 0)], at)
        return svg.text(-18, 5, "tick", 13, "end") + parts.backdrop(name, axis) + handle

    def _ways(self, at: Callable[[float, float], Point]) -> str:
        """Every truck's way so far along the followed route, numbered wherever a new group sets off."""
        game = self.schedule.game
        roads, slots = game.trips[self.follow - 1].roads, defaultdict(list)
        bands, lines, labels = [], [], []
        for truck, ticks in self.schedule.departures.items():
            arrivals = (tick for tick, _ in path(self.schedule, truck)[::2])
            for road, arrives, leaves in zip(game.trips[truck - 1].roads, arrivals, ticks, strict=False):
                if road in roads:
                    k, until = roads.index(road), min(leaves, self.clock)
                    if arrives < until:
                        lines.append(svg.line([at(arrives, k), at(until, k)], svg.RED, 4))
                    if leaves < self.clock:
                        slots[k, leaves].append(truck)
        for (k, tick), group in slots.items():
            takes = game.roads[roads[k]][1]
            driven = min(takes, self.clock - tick)
            ends = at(tick, k), at(tick + driven, k + driven / takes)
            if group[1:]:
                bands.append(svg.line(ends, MINT, 11, stroke_linecap="round"))
            lines.append(svg.line(ends, *((svg.INK, 2.5) if self.follow in group else (svg.GREY, 1.5))))
            if group != slots.get((k - 1, tick - game.roads[roads[k - 1]][1])):
                (x, y), wide = at(tick + takes / 2, k + 0.5), 11 * len(group) + 4
                labels.append(svg.rect(x - wide / 2, y - 8, wide, 16, "white", rx=8, stroke="#C5CCD3"))
                labels.append(svg.text(x, y + 4.5, " ".join(map(str, group)), 13, "middle"))
        return "".join(bands + lines + labels)

    def _mark(self, truck: int, place: Point, reach: float) -> str:
        stops, name = path(self.schedule, truck), f"{self.name} truck {truck}"
        halo = svg.rect(-13, -13, 26, 26, MINT, rx=7) if self.platoon(truck) else ""
        body = svg.placed(halo + self._badge(truck, stops[0][0] <= self.clock < stops[-1][0]), *place)
        body = svg.dot(*place, reach, "transparent") + parts.animated(name, body)
        return parts.toggle(name, f"{self.name}: follow truck {truck}", body, truck == self.follow)

    def _badge(self, truck: int, on_its_way: bool) -> str:
        """An ET is round, and an FPT square. It is hollow before it is ready and after it has arrived."""
        electric = self.kinds[truck - 1] == "electric"
        colour = svg.BLUE if electric else svg.ORANGE
        edge = {"stroke": svg.INK, "stroke_width": 2.5} if truck == self.follow else {"stroke": colour}
        shape = svg.rect(-9, -9, 18, 18, colour if on_its_way else "white", rx=9 if electric else 2, **edge)
        ink = "white" if electric and on_its_way else svg.INK
        return shape + svg.text(0, 4.5, truck, 13, "middle", ink, font_weight="bold")
