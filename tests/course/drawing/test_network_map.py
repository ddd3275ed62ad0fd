from itertools import combinations, pairwise, product
from math import dist, isfinite
from xml.etree import ElementTree

import pytest

import platoon as pl
from platoon.course.drawing.hub_layout import lay_out
from platoon.course.drawing.network_map import RoadMap, followers_by_road
from platoon.network import greedy_schedule, made_up
from platoon.views import network_map


def both_ways(lengths):
    return lengths | {road[::-1]: km for road, km in lengths.items()}


def grid(side):
    hubs = set(product(range(side), repeat=2))
    return {((x, y), end): 1 for x, y in sorted(hubs) for end in ((x + 1, y), (x, y + 1)) if end in hubs}


def texts(picture):
    return ElementTree.fromstring(picture.svg).findall(".//{*}text")


def test_a_network_that_fits_in_the_plane_gets_its_true_distances():
    true = {"A": (0, 0), "B": (40, 0), "C": (40, 30), "D": (-10, 25), "E": (15, 60)}
    places = lay_out({(a, b): dist(true[a], true[b]) for a, b in combinations(true, 2)})
    for a, b in combinations(true, 2):
        assert dist(places[a], places[b]) == pytest.approx(dist(true[a], true[b]), rel=0.01)


def test_a_grid_is_not_folded():
    places = lay_out(grid(12))
    assert min(dist(a, b) for a, b in combinations(places.values(), 2)) > 0.5
    assert max(dist(places[a], places[b]) for a, b in grid(12)) < 2


@pytest.mark.parametrize(
    "lengths",
    [
        {("A", "B"): 5},
        {("hub", k): 10 for k in range(7)},
        {("A", "B"): 5, ("C", "D"): 7, ("E", "F"): 5},
        {("A", "A"): 5, ("A", "B"): 5},
    ],
    ids=["one road", "a star", "islands", "a loop"],
)
def test_every_hub_gets_a_place_of_its_own(lengths):
    places = lay_out(lengths)
    assert all(isfinite(n) for place in places.values() for n in place)
    assert min(dist(a, b) for a, b in combinations(places.values(), 2)) > 2


def test_given_places_keep_north_up_and_one_scale():
    places = {"A": (0, 0), "B": (30, 0), "C": (30, 10)}
    at = RoadMap({("A", "B"): 1, ("B", "C"): 1}, places).fitted(760, 400)
    assert at["B"][0] - at["A"][0] == pytest.approx(3 * (at["B"][1] - at["C"][1])) and at["C"][1] < at["B"][1]


def test_the_followers_on_the_map_earn_the_schedules_benefit():
    trips = [pl.Trip(1, trip.route[:: (-1) ** k], trip.ready, 3) for k, trip in enumerate(made_up.trips(40))]
    schedule = greedy_schedule(game := pl.NetworkGame(made_up.ROADS, trips))
    followers = followers_by_road(schedule, RoadMap.of(game))
    assert sum(count * game.roads[road][0] for road, count in followers.items()) == schedule.benefit > 0
    assert not any(road[::-1] in followers for road in followers)


def test_names_stay_text():
    names = ["<script>", "a_b $x$", 'R&D "1"', "long " * 30]
    roads = dict.fromkeys(pairwise(names), (50, 1))
    picture = network_map(pl.best_schedule(pl.NetworkGame(roads, [pl.Trip(1, names)] * 2)))
    assert {*names[:3], "long long long lo…"} <= {node.text for node in texts(picture)}
    assert "<script>" not in picture._repr_mimebundle_()["text/html"]


def test_a_large_map_names_only_its_busiest_roads_and_fits_a_phone():
    roads = {road: (km, 1) for road, km in both_ways(grid(12)).items()}
    trips = [pl.Trip(1, [(x, y) for x in range(12)]) for y in range(12) for _ in range(2 + (y == 5))]
    picture = network_map(greedy_schedule(pl.NetworkGame(roads, trips)))
    assert "Platoons drive on 132 of 264 roads" in picture.caption
    names = [node for node in texts(picture.stacked) if node.text.startswith("(")]
    assert names and all(node.text.endswith(", 5)") and 0 < float(node.get("x")) < 380 for node in names)


def test_no_platoon_and_no_schedule():
    game = pl.NetworkGame({("A", "B"): (1, 1)}, [pl.Trip(1, ("A", "B"))], places={"A": (2, 2), "B": (2, 2)})
    assert network_map(pl.best_schedule(game)).caption == "No platoon forms on any road."
    with pytest.raises(ValueError, match="best_schedule"):
        network_map(game)
