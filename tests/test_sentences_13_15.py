"""What the prose of notebooks 13 to 15 says, held against the notebooks' own programs."""

from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import platoon as pl
from platoon.network import made_up

from .stored import CHAPTERS, cells


def names_in(chapter):
    """The names that a notebook defines, leaving out its pictures, proofs and exercises."""
    skipped, names = {"picture", "proof", "exercise", "explorer", "practice", "slow"}, {}
    for cell in cells(CHAPTERS[chapter]):
        if cell.cell_type == "code" and not skipped & set(cell.metadata.get("tags", [])):
            exec(cell.source, names)
    return names


@pytest.fixture(scope="module")
def games():
    return names_in("13")


@pytest.fixture(scope="module")
def hub():
    return names_in("14")


@pytest.fixture(scope="module")
def network():
    return names_in("15")


def in_core(game, split):
    groups = (group for size in range(1, len(split)) for group in combinations(split, size))
    efficient = sum(split.values()) == pytest.approx(game.value(game.players))
    return efficient and all(sum(split[i] for i in group) >= game.value(group) - 1e-5 for group in groups)


@pytest.mark.filterwarnings("ignore:.*costs")
def test_a_game_in_which_no_group_loses_by_growing_need_not_be_superadditive():
    game = pl.TableGame.from_function("ABCD", lambda group: int(len(group) >= 2))
    groups = [set(group) for size in range(1, 5) for group in combinations("ABCD", size)]
    assert all(game.value(part) <= game.value(whole) for part in groups for whole in groups if part <= whole)
    assert not game.is_superadditive


def test_superadditivity_does_not_make_an_order_of_arrival_stable(games):
    assert games["gloves"].is_superadditive
    assert not in_core(games["gloves"], {"C": 0, "A": 6, "B": 0})


def test_an_electric_truck_adds_less_to_a_larger_platoon():
    value = pl.PlatoonGame(pl.Fleet.mixed(electric=2, fuel=1), max_size=3).value
    assert value({1, 3}) == Fraction("0.07")
    assert value({1, 2, 3}) - value({2, 3}) == Fraction("0.048")


def test_the_depot_has_a_stable_split_that_its_prices_do_not_give(games):
    assert in_core(games["depot"], {"A": 220, "B": 120, "C": 100})
    assert in_core(games["depot"], {"A": 230, "B": 120, "C": 90})


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.lists(st.tuples(*[st.integers(1, 20)] * 3), min_size=3, max_size=3))
def test_shadow_prices_give_a_stable_split_whoever_owns_the_depot(games, holdings):
    owned = dict(zip("ABC", holdings, strict=True))
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(games, "owned", owned)
        game = pl.TableGame.from_function("ABC", games["best_profit"])
    totals = [sum(column) for column in zip(*holdings, strict=True)]
    prices = -linprog([-50, -40], [[3, 2], [1, 1], [1, 0]], totals).ineqlin.marginals
    assert in_core(game, {owner: prices @ counts for owner, counts in owned.items()})


@pytest.mark.parametrize("cap", [2, 3, 4, 5])
def test_the_wage_split_with_a_smaller_bill_is_the_dual_of_the_best_timetable(hub, cap):
    savings = [3, 5, 6, 8, 9, 9, 11]
    trips = [hub["truck"](saving, 0) for saving in savings]
    wage = savings[-(-len(savings) // cap) - 1]
    prices = [max(saving, wage) - Fraction(wage, cap) for saving in savings]
    for platoon, value in hub["platoons"](trips, cap).items():
        assert sum(prices[i - 1] for i in platoon) >= value
    assert float(sum(prices)) == pytest.approx(hub["most"](trips, cap, whole=0))


def subsidy(hub, trips):
    return hub["most"](trips, len(trips), whole=0) - hub["most"](trips, len(trips), whole=1)


def test_cheap_waiting_is_harmless_to_the_trio_but_not_to_the_eleven(hub):
    assert subsidy(hub, hub["trio"](0.01)) == pytest.approx(0, abs=1e-9)
    assert subsidy(hub, [hub["truck"](*row, cost=0.01) for row in hub["data"]]) == pytest.approx(0.48)


@pytest.mark.parametrize(("plan", "whole"), [("Formation", 1), ("Timetable", 0)])
def test_the_drawn_plans_for_the_eleven_are_the_best(hub, plan, whole):
    weights, values = hub["plans"][plan], hub["platoons"](hub["eleven"], 11)
    assert all(sum(weights[group] for group in weights if truck in group) <= 1 for truck in range(1, 12))
    earned = sum(weight * values[group] for group, weight in weights.items())
    assert earned == pytest.approx(hub["most"](hub["eleven"], 11, whole))


def test_rule_3_changes_nothing_for_whole_trucks_and_tightens_the_lp(network):
    most, without = network["most"], network["first_two"] + network["capped"]
    assert [most(without), most(network["rows"])] == pytest.approx([47, 47])
    assert [most(without, whole=0), most(network["rows"], whole=0)] == pytest.approx([62, 49.5])


def test_a_free_copy_of_a_truck_gains_at_most_its_price_and_can_gain_far_less(network):
    gains = {}
    for place, seat in enumerate(network["link"]):
        rows = list(network["rows"])
        rows[place] = (rows[place][0], 1)
        gains[seat] = network["most"](rows, whole=0) - 49.5
        assert gains[seat] <= network["price"][seat] + 1e-6
    last = (("C", "D"), 3)
    assert [gains[3, last], gains[4, last]] == pytest.approx([0.5, 0.5])
    assert network["price"][3, last] + network["price"][4, last] >= 14


def test_the_shadow_prices_of_rule_1_are_the_payoffs(network):
    first = len(network["link"])
    payoffs = [float(network["pay"](truck)) for truck in range(1, 6)]
    assert list(-network["shadow"][first : first + 5]) == pytest.approx(payoffs)


def test_only_truck_5_waits(network):
    trips, departures = network["trips"], network["best"].departures
    on_time = {i: tuple(tick for _, tick in next(iter(network["runs"](trips[i - 1])))) for i in departures}
    assert [i for i in departures if departures[i] != on_time[i]] == [5]


@pytest.mark.parametrize("count", [10, 12, 15])
def test_the_made_up_fleets_are_proved_best_and_greed_costs_more_than_the_subsidy(network, count):
    game = pl.NetworkGame(made_up.ROADS, made_up.trips(count), max_size=4)
    best = pl.best_schedule(game)
    assert "proved best" in repr(best)
    lost = best.benefit - network["greedy_schedule"](game).benefit
    assert lost > pl.stable_payoffs(best, method="prices").subsidy


def test_15_the_printed_prices_cover_every_platoon_and_give_the_printed_payoffs(network):
    (text,) = (cell.source for cell in cells(CHAPTERS["15"]) if "| Slot | Truck 1" in cell.source)
    *rows, printed = [line.split("|")[1:-1] for line in text.splitlines() if line.startswith("|")][2:]
    price = dict.fromkeys(network["link"], 0)
    for slot, *entries in rows:
        start, _, end, _, tick = slot.replace(",", "").split()
        for truck, entry in enumerate(entries, 1):
            price[truck, ((start, end), int(tick))] = Fraction(entry.strip() or 0)
    for slot, trucks in network["present"].items():
        for platoon in (group for size in (2, 3) for group in combinations(trucks, size)):
            savings = [network["earns"]["follow", i, slot] for i in platoon]
            assert sum(savings) - min(savings) <= sum(price[i, slot] for i in platoon)
    for truck, trip in enumerate(network["trips"], 1):
        runs = network["runs"](trip)
        assert max(sum(price[truck, slot] for slot in run) - runs[run] for run in runs) == Fraction(
            printed[truck]
        )
