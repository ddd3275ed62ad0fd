"""Notebook 16: upload roads and trips, see the map, run the clock and save the plan."""

import warnings
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from platoon.course.drawing import svg
from platoon.course.drawing.captions import dollars
from platoon.course.drawing.network_map import RoadMap, bare_roads
from platoon.course.widgets.controls import Controls, choice, count, download, play, upload
from platoon.course.widgets.explorer import Explorer
from platoon.files.network.reader import read_network
from platoon.files.network.roads import read_roads
from platoon.files.network.units import given_units
from platoon.files.plan import write_plan
from platoon.files.sheets import contents
from platoon.network import stable_payoffs
from platoon.text import counted

from ..c15_many_hubs.replay import SECONDS, Replay

Table = str | Path | bytes
Upload = Sequence[Mapping[str, Any]]

SAMPLE_ROADS, SAMPLE_TRIPS = "sample_roads.csv", "sample_trips.csv"
MOST_TRIPS, MOST_ROADS = 200, 2_000  # a two-way road counts twice
TARGET, SLACK_STEP = 100, 5  # the sample's question: so many dollars, with the least slack
SLACKS = {"as in the table": None} | {f"{minutes} minutes": minutes for minutes in range(0, 45, SLACK_STEP)}
TICKS = {counted(minutes, "minute"): minutes for minutes in (5, 1, 2, 10, 15, 30)}
TABLES = ".csv,.tsv,.txt,.xlsx"
IN_CODE = "To go further, make the game with pl.read_network in a cell, and pass it to explore.network."


class Request(NamedTuple):
    """What to read and how. There are no trips while only the roads have been uploaded."""

    roads: Table
    trips: Table | None
    hubs: Table | None
    tick: int
    slack: int | None


class Solved(NamedTuple):
    replay: Replay
    notes: str


def own_network(roads: Table = SAMPLE_ROADS, trips: Table = SAMPLE_TRIPS) -> Explorer:
    """Upload roads and trips, see where platoons form, run the clock and save the plan.

    It takes up to 200 trips and 2,000 one-way roads, and searches for about 5 seconds.

    Parameters
    ----------
    roads, trips : the tables to show until others are uploaded, each a file's path or its bytes

    Returns
    -------
    The explorer.

    Example
    -------
    >>> roads = b"from,to,km,minutes\\nAsh,Birch,100,70"
    >>> trips = b'''truck,fuel,origin,destination,departure,slack (min)
    ... Wren,electric,Ash,Birch,07:00,15
    ... Lark,diesel,Ash,Birch,07:10,0'''
    >>> own_network(roads, trips).send({"type": "set", "name": "clock", "value": 2})["caption"]
    'At 07:10, Wren drives to Birch with Lark. On the way: 2 trucks, with 1 platoon.'
    """
    opening_roads, opening_trips, solve = roads, trips, lru_cache(maxsize=4)(_solve)

    def request(
        roads: Upload, trips: Upload, hubs: Upload, tick: int, slack: int | None, **_: int
    ) -> Request:
        trips_table = _content(trips) if roads or trips else opening_trips
        roads_table = _content(roads) if roads else None
        return Request(
            opening_roads if roads_table is None else roads_table, trips_table, _content(hubs), tick, slack
        )

    def solved(asked: Request) -> Solved:
        if isinstance(found := solve(asked), str):
            raise ValueError(found)
        return found

    def draw(clock: int, follow: int, **values: Any) -> svg.Picture:
        asked = request(**values)
        if asked.trips is None:
            return _roads_alone(asked.roads)
        replay, notes = solved(asked)
        if clock:
            return replay.at(clock, follow)
        if (asked.roads, asked.trips) != (SAMPLE_ROADS, SAMPLE_TRIPS):
            return replay.whole_day(replay.outcome + notes, follow)
        less = solved(asked._replace(slack=asked.slack - SLACK_STEP)).replay if asked.slack else None
        return _question(replay, less, asked.slack, follow)

    def adjust(controls: Controls, changed: str) -> None:
        if changed not in ("clock", "follow"):
            found = solve(request(**{name: controls[name].value for name in Request._fields}))
            controls["clock"].value = 0
            if isinstance(found, Solved):
                controls["clock"].max = found.replay.end
                controls["clock"].seconds = found.replay.seconds_a_tick
                controls["follow"].max = len(found.replay.schedule.departures)

    def save(folder: Path, **values: Any) -> Path:
        schedule = solved(request(**values)).replay.schedule
        return write_plan(stable_payoffs(schedule, time_limit=SECONDS), folder / "plan.csv")

    controls = {
        "slack": choice("Every truck's slack", SLACKS),
        "tick": choice("A tick lasts", TICKS),
        "clock": play("Clock (ticks)", 0, 0, 1),
        "follow": count("Follow truck", 1, 1, 1),
        "roads": upload("Upload roads", TABLES),
        "trips": upload("Upload trips", TABLES),
        "hubs": upload("Upload hubs (optional)", f"{TABLES},.geojson"),
        "save": download("Save the plan", save),
    }
    adjust(controls, "roads")
    return Explorer(draw, adjust, None, **controls)


def _content(uploaded: Upload) -> bytes | None:
    return bytes(uploaded[0]["content"]) if uploaded else None


def _solve(asked: Request) -> Solved | str:
    """The schedule and the reader's doubts, or the reason that there is none."""
    if asked.trips is None:
        return "Upload the trips too."
    try:
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", UserWarning)
            game = read_network(asked.roads, asked.trips, asked.tick, hubs=asked.hubs, slack=asked.slack)
        _check_size(len(game.trips), MOST_TRIPS, "trips")
        _check_size(len(game.roads), MOST_ROADS, "one-way roads")
    except ValueError as error:
        return str(error)
    return Solved(Replay.of(game), "".join(f" Note: {doubt.message}" for doubt in doubts))


def _check_size(size: int, most: int, what: str) -> None:
    if size > most:
        raise ValueError(f"This explorer takes up to {most:,} {what}, and there are {size:,}. {IN_CODE}")


def _roads_alone(table: Table) -> svg.Picture:
    try:
        links = read_roads(contents(table), given_units(None), None, []).links
    except ValueError as error:
        raise ValueError(f"roads: {error}") from None
    _check_size(len(links), MOST_ROADS, "one-way roads")
    road_map = RoadMap({road: float(link.km) for road, link in links.items()})
    caption = (
        f"These are your {counted(len(road_map.roads), 'road')}, laid out by distance. Now upload the trips."
    )
    return road_map.picture(
        caption, partial(bare_roads, numbers={}), partial(svg.goal, words="Now upload the trips")
    )


def _question(replay: Replay, with_less_slack: Replay | None, slack: int | None, follow: int) -> svg.Picture:
    """The sample's map, and how near the reader is to the target."""
    earns, won = replay.schedule.benefit, False
    if slack is None:
        caption = (
            f"With the table's slacks, these made-up trucks earn {dollars(earns)}. "
            f"If all had the same slack, how little would earn ${TARGET}?"
        )
    elif earns < TARGET:
        caption = (
            f"With {slack} minutes they earn {dollars(earns)}, which is {dollars(TARGET - earns)} short."
        )
    elif with_less_slack and with_less_slack.schedule.benefit >= TARGET:
        caption = f"With {slack} minutes they earn {dollars(earns)}. Would less slack do?"
    else:
        won = True
        caption = f"You have it: {slack} minutes earn {dollars(earns)}, and {SLACK_STEP} fewer fall short."
    return replay.whole_day(
        caption, follow, partial(svg.goal, words=f"Earn ${TARGET} with the least slack", won=won)
    )
