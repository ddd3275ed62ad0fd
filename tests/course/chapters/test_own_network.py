"""Notebook 16's explorer and pictures, and `explore.network` on a reader's game."""

import csv
from base64 import b64decode, b64encode
from itertools import product

import pytest

import platoon as pl
from platoon.course.chapters.c15_many_hubs.replay import Replay
from platoon.course.chapters.c16_your_own_network.pictures import _on_the_road
from platoon.course.chapters.c16_your_own_network.rounding import minutes_of, time_of_day, window
from platoon.views import explore

from ...stored import ROOT

ROADS = "from,to,km,minutes\n<b>,Birch,100,70"
HEADINGS = "truck,fuel,origin,destination,departure,slack (min)\n"
TRIPS = HEADINGS + "<i>,electric,<b>,Birch,07:00,15\nLark,diesel,<b>,Birch,07:10,0"


@pytest.fixture(autouse=True)
def in_the_course_folder(monkeypatch):
    monkeypatch.chdir(ROOT / "notebooks")


@pytest.fixture
def sample():
    return pl.best_schedule(pl.read_network("sample_roads.csv", "sample_trips.csv"))


def upload(explorer, name, text):
    content = b64encode(text.encode()).decode()
    return explorer.send({"type": "upload", "name": name, "file": "mine.csv", "content": content})


@pytest.mark.parametrize(("tick", "least"), [(5, 25), (1, 20)])
def test_only_the_least_slack_wins(tick, least):
    explorer, winners = explore.own_network(), []
    explorer.controls["tick"].value = tick
    for _, slack in explorer.controls["slack"].options:
        explorer.controls["slack"].value = slack
        winners += [slack] * ("★" in explorer.picture.body)
    assert winners == [least]
    games = (
        pl.read_network("sample_roads.csv", "sample_trips.csv", tick, slack=s) for s in (least - 5, least)
    )
    assert [pl.best_schedule(game).benefit >= 100 for game in games] == [False, True]


def test_from_two_uploads_to_a_saved_plan():
    explorer = explore.own_network()
    frame = upload(explorer, "roads", ROADS)
    assert "Now upload the trips" in frame["caption"] and "&lt;b&gt;" in frame["svg"]
    with pytest.raises(ValueError, match="Upload the trips"):
        explorer.send({"type": "press", "name": "save"})
    frame = upload(explorer, "trips", TRIPS)
    assert "2 trucks earns $7.00, proved best" in frame["caption"] and frame["play"]["max"] == 16
    frame = explorer.send({"type": "set", "name": "clock", "value": 1})
    assert frame["caption"].startswith("At 07:05, <i> waits at <b>.") and "<b>" not in frame["svg"]
    saved = b64decode(explorer.send({"type": "press", "name": "save"})["download"]["content"])
    rows = list(csv.DictReader(saved.decode("utf-8-sig").splitlines()))
    assert [(row["departs"], row["role"]) for row in rows] == [("07:10", "leader"), ("07:10", "follower")]
    assert "how little would earn" in explorer.send({"type": "reset"})["caption"]


@pytest.mark.parametrize(
    ("trips", "said"),
    [
        (TRIPS.replace("Birch,07:10", "Brich,07:10"), "trips: row 3"),
        (HEADINGS + "".join(f"t{k},diesel,<b>,Birch,07:00,0\n" for k in range(201)), "up to 200 trips"),
    ],
    ids=["an unknown hub", "too many"],
)
def test_a_refused_table_is_explained(trips, said):
    explorer = explore.own_network(ROADS.encode(), TRIPS.encode())
    assert said in upload(explorer, "trips", trips)["caption"]


def test_the_clock_runs_on_a_game_or_a_schedule(sample):
    explorer = explore.network(sample.game)
    assert explorer.picture == explore.network(sample).picture
    height = explorer.picture.height
    frame = explorer.send({"type": "restore", "settings": {"clock": 18, "follow": 8}})
    assert frame["caption"].startswith("At 07:30, Heron waits at Fennick.")
    assert explorer.picture.height == height and frame["play"]["max"] == 59  # Heron arrives last, at 10:55
    assert "10:55 · $94.91" in explorer.send({"type": "set", "name": "clock", "value": 59})["svg"]
    with pytest.raises(ValueError, match="NetworkGame or a Schedule"):
        explore.network("roads.csv")


def test_the_groups_on_the_map_are_the_schedules_platoons(sample):
    replay = Replay(sample)
    for road, tick, trucks in sample.platoons:
        assert (*road, 0, tuple(sorted(trucks))) in replay.groups(tick)
    assert replay.groups(replay.end - 1) and not replay.groups(replay.end)


def test_what_the_trucks_earn_on_the_road_adds_up_to_the_benefit(sample):
    assert sum(_on_the_road(sample, truck) for truck in sample.departures) == sample.benefit


def test_the_chapter_rounds_as_the_reader_does():
    cases = list(product(range(420, 440, 3), (0, 4, 11, 25)))
    rows = (f"t{k},diesel,<b>,Birch,{time_of_day(ready)},{slack}\n" for k, (ready, slack) in enumerate(cases))
    trips = (HEADINGS + "".join(rows)).encode()
    for tick in 1, 5, 12, 14:
        game = pl.read_network(ROADS.encode(), trips, tick)
        for trip, case in zip(game.trips, cases, strict=True):
            ends = (minutes_of(game.time(end)) for end in (trip.ready, trip.ready + trip.slack))
            assert tuple(ends) == window(*case, tick)
