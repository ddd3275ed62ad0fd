"""Roads and trips as people save them, what is refused, and the plan that comes out."""

import csv
import io
from datetime import datetime, time, timedelta
from fractions import Fraction
from itertools import pairwise, permutations

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import platoon as pl
from platoon.network.game import MAX_TRUCKS

from ..stored import ROOT
from ..test_layout import HEAVY, loaded_by

pytestmark = pytest.mark.filterwarnings("error")

ROADS = "from,to,km,minutes / Ash,Birch,100,60 / Birch,Cedar,50.5,30 / Ash,Cedar,120,120"
HEAD = "truck,fuel,origin,destination,departure,slack (min)"
TRIPS = f"{HEAD} / Wren,electric,Ash,Cedar,07:00,15 / Lark,diesel,Birch,Cedar,08:10,0"
SAMPLES = {name: ROOT / "notebooks" / f"sample_{name}.csv" for name in ("roads", "trips", "hubs")}


def file(text):
    return text.replace(" / ", "\n").encode() if isinstance(text, str) else text


def read(roads=ROADS, trips=TRIPS, hubs=None, **options):
    return pl.read_network(file(roads), file(trips), hubs=file(hubs), **options)


def leaving(*times):
    return " / ".join([HEAD, *(f'T{k},diesel,Ash,Birch,"{text}",0' for k, text in enumerate(times))])


def with_column(table, heading, *cells):
    return " / ".join(
        f"{row},{cell}" for row, cell in zip(table.split(" / "), [heading, *cells], strict=True)
    )


def test_two_clean_tables_give_the_game_that_one_would_type():
    game = read()
    assert len(game.roads) == 6 and game.roads["Cedar", "Birch"] == (Fraction("50.5"), 6)
    assert game.trips == (
        pl.Trip(0.048, ("Ash", "Birch", "Cedar"), 0, 3),
        pl.Trip(0.07, ("Birch", "Cedar"), 14),
    )
    assert (game.names, game.places, game.time(14)) == (("Wren", "Lark"), None, "08:10")
    assert game.value({1, 2}) == Fraction("0.07") * Fraction("50.5")
    assert "Rounding changed no time" in repr(game)


@pytest.mark.parametrize(
    "roads",
    [
        "My roads /  / Origin;Destination;Distance (km);Travel time [h] / Ash;Birch;100;1 /  / "
        "BIRCH ;Cedar;50,5;0,5 / ash;Cedar;120;2",
        "FromNode\tToNode\tlength_metres\ttravelTimeSec\tkm/h / Ash\tBirch\t100 000\t3600\t1 / "
        "Birch\tCedar\t50,500.0\t1800\t2 / Ash\tCedar\t120000\t7200\t3",
        "A,B,distance,time / Ash,Birch,100 km,1:00 / Birch,Cedar,50.5km,30 min / Ash,Cedar,120 km,2 h 0 min",
        ROADS + " / Birch,Ash,100,60 / Ash,Birch,100,60",
        with_column(ROADS, "one-way?", "no", "", "FALSE"),
        with_column(ROADS, "Direction", "both", "two-way", "2"),
        with_column(ROADS, "", "", "a note", "") + " / ,,,,and another",
    ],
)
def test_roads_as_people_save_them(roads):
    assert read(roads) == read()


@pytest.mark.parametrize(
    "trips",
    [
        "Trip ID;Fuel Type;Start;End;Start time;Max wait (hours) / Wren;ELEC;ash;CEDAR;7:00 AM;0,25 / "
        "Lark;conventional;Birch;Cedar;8:10:00 am;0",
        "name,saving,from,to,leaves,slack / Wren,0.048,Ash,Cedar,0700,0:15 / Lark,$0.07,Birch,Cedar,8h10,0",
        "truck,type,saving,route,departure_min,slack_min / Wren,EV,,Ash > Birch > Cedar,420,15 / "
        "Lark,,0.07,Birch-Cedar,490,0",
        with_column(TRIPS, "route", "Birch", ""),
    ],
)
def test_trips_as_people_save_them(trips):
    assert read(trips=trips) == read()


def test_one_workbook_or_two_frames_hold_both_tables():
    book = openpyxl.Workbook()
    for row in ROADS.split(" / "):
        book.active.append(row.split(","))
    sheet = book.create_sheet()
    sheet.append(HEAD.split(","))
    sheet.append(["Wren", "EV", "Ash", "Cedar", time(7), timedelta(minutes=15), None, "a note"])
    sheet.append(["Lark", "DSL", "Birch", "Cedar", time(8, 10), 0])
    book.save(saved := io.BytesIO())
    saved.seek(0)
    assert pl.read_network(saved, saved) == read()
    roads, trips = (pd.read_csv(io.BytesIO(file(table))) for table in (ROADS, TRIPS))
    assert read(roads, trips) == read()
    trips["departure"] = [datetime(2026, 3, 4, 7), datetime(2026, 3, 4, 8, 10)]
    trips["slack (min)"] = pd.to_timedelta(trips["slack (min)"], unit="min")
    assert read(roads, trips).trips == read().trips


def test_miles_become_km_exactly_and_a_saving_must_then_say_its_unit():
    miles = ROADS.replace("km", "miles")
    assert read(miles).roads["Ash", "Birch"][0] == Fraction("160.9344")
    assert read(miles) == read(ROADS.replace("km", "length"), units="miles")
    game = read(miles, with_column(TRIPS, "saving per mile", "", "0.1"))
    assert game.value({1, 2}) == Fraction("5.05") and game.trips[0].saving == Fraction("0.048")
    with pytest.raises(ValueError, match="trips: row 1.*'saving' is ambiguous"):
        read(miles, with_column(TRIPS, "saving", "", "0.1"))


def test_one_way_roads_own_routes_and_waiting_costs():
    assert set(read(with_column(ROADS, "oneway", "yes", "1", "no")).roads) == {
        ("Ash", "Birch"),
        ("Birch", "Cedar"),
        ("Ash", "Cedar"),
        ("Cedar", "Ash"),
    }
    uphill = read(ROADS + " / Birch,Ash,100,80").roads
    assert (uphill["Ash", "Birch"][1], uphill["Birch", "Ash"][1]) == (12, 16)
    assert read(trips=with_column(TRIPS, "route", "Ash → Cedar", "")).trips[0].route == ("Ash", "Cedar")
    assert read(trips=with_column(TRIPS, "via", "", "Ash")).trips[1].route == (
        "Birch",
        "Ash",
        "Birch",
        "Cedar",
    )
    for heading, cost in ("waiting cost (€/h)", "€18"), ("cost of waiting", "0.3/min"):
        assert [t.waiting_cost for t in read(trips=with_column(TRIPS, heading, cost, "")).trips] == [1.5, 0]
    assert [trip.slack for trip in read(slack=30).trips] == [6, 6]


@pytest.mark.parametrize(
    "times, options, shown",
    [
        (["00:10", "23:50"], {}, ["00:10 +1", "23:50"]),
        (["11:50 pm", "12:10 a.m."], {}, ["23:50", "00:10 +1"]),
        (["01:00", "24:10", "00:15 +1"], {}, ["01:00", "00:10 +1", "00:15 +1"]),
        (["01:00", "12:00", "23:00"], {}, ["01:00", "12:00", "23:00"]),
        (["2026-03-04T23:50", "5 March 2026 0:10"], {}, ["2026-03-04 23:50", "2026-03-05 00:10"]),
        (["12/03/2026 23:50", "13/03/2026 00:10"], {}, ["2026-03-12 23:50", "2026-03-13 00:10"]),
        (["3/12/26 11:50 PM", "3/13/26 12:10 AM"], {}, ["2026-03-12 23:50", "2026-03-13 00:10"]),
        (["03/04/2026 07:00"], {"day_first": True}, ["2026-04-03 07:00"]),
        (["13.03.26 07:00"], {}, ["2026-03-13 07:00"]),
        (["Wed, Mar 4th, 2026 7pm"], {}, ["2026-03-04 19:00"]),
        (["2026-03-04 07:00+01:00", "2026-03-04T07:00:00Z"], {}, ["2026-03-04 07:00", "2026-03-04 08:00"]),
        (["07:00:10"], {"tick": 0.5}, ["07:00:30"]),
    ],
)
def test_departures(times, options, shown):
    game = read(trips=leaving(*times), **options)
    assert [game.time(trip.ready) for trip in game.trips] == shown


def test_a_column_of_dates_is_read_with_the_times():
    game = read(trips=with_column(leaving("07:00", "07:00"), "Date", "2026-03-04", "2026-03-05 00:00:00"))
    assert [trip.ready for trip in game.trips] == [0, 288]


@pytest.mark.parametrize(
    "arguments, words",
    [
        ({"trips": leaving("06:00", "20:00")}, "read as one night's"),
        ({"roads": with_column(ROADS, "one wya", "y", "y", "y")}, "'one wya' was not used"),
        ({"trips": TRIPS.replace("truck", "who")}, "the trucks are numbered"),
        ({"trips": with_column(TRIPS, "cost per hour", 1, 2)}, "'cost per hour' was not used"),
        ({"tick": 120}, "times as long as they should"),
    ],
)
def test_a_doubt_is_a_warning(arguments, words):
    with pytest.warns(UserWarning, match=words):
        read(**arguments)


@pytest.mark.parametrize(
    "arguments, words",
    [
        ({"trips": TRIPS.replace("Birch", "Brich")}, "trips: row 3: unknown hub 'Brich'.*mean 'Birch'"),
        ({"roads": "from,to,km,min / Ash,Cedar,1,5 / Birch,Oak,1,5"}, "row 3: 'Cedar' is unreachable"),
        ({"roads": ROADS.replace("km", "distance")}, "roads: row 1: column 'distance' does not say its unit"),
        ({"roads": ROADS.replace("km", "length (m)")}, "does not say its unit"),
        ({"roads": ROADS.replace("km", "length (km or miles)")}, "names two units"),
        ({"roads": ROADS.replace("minutes", "time")}, "'time' does not say its unit"),
        ({"roads": ROADS.replace(",60", ",1:30")}, "row 2: '1:30'.*minutes and seconds"),
        ({"roads": ROADS.replace("50.5", '"1,250"')}, "row 3.*decimals or thousands"),
        ({"roads": ROADS.replace("50.5", "1.250")}, "row 3.*decimals or thousands"),
        ({"roads": ROADS.replace("50.5", "50,5")}, "row 3 has 5 cells"),
        ({"roads": ROADS.replace("50.5", "0")}, "row 3.*above 0"),
        ({"roads": ROADS.replace("50.5", "1e400")}, "row 3.*past the limit"),
        ({"roads": ROADS + " / Ash,Birch,90,60"}, "row 5: row 2 gives the road"),
        ({"roads": with_column(ROADS, "miles", 1, 2, 3)}, "'km' and 'miles' could both be"),
        ({"roads": with_column(ROADS, "oneway", "no", "-1", "no")}, "row 3: '-1'"),
        ({"roads": TRIPS}, "roads: row 1 has no column for 'distance' or 'time'"),
        ({"trips": TRIPS.replace(" (min)", "")}, "'slack' does not say its unit"),
        ({"trips": TRIPS.replace("slack (min)", "notes")}, "no column for 'slack'"),
        ({"trips": TRIPS.replace(",15", ",-5")}, "row 2: '-5'.*below 0"),
        ({"trips": TRIPS.replace("Lark", "Wren")}, "row 3: the name 'Wren' is already used in row 2"),
        ({"trips": TRIPS.replace("diesel", "gas")}, "row 3: type 'gas'"),
        ({"trips": TRIPS.replace("Birch", "Cedar")}, "row 3: the trip starts and ends"),
        ({"trips": with_column(TRIPS, "waiting cost", 1, 2)}, "'waiting cost' does not say its unit"),
        ({"trips": with_column(TRIPS, "delay cost per hour", 1, "x")}, "row 3: 'x'"),
        (
            {"trips": with_column(TRIPS, "route", "Cedar>Ash", "")},
            "row 2: the route.*does not run from 'Ash'",
        ),
        ({"trips": with_column(TRIPS, "via", "Birch;Ash", "")}, "row 2.*from 'Ash' to 'Birch' twice"),
        ({"trips": leaving("03/04/2026 07:00")}, "row 2.*ambiguous.*2026-03-04 or 2026-04-03"),
        ({"trips": leaving("13/03/2026 07:00", "03/14/2026 07:00")}, "row 3.*another order"),
        ({"trips": leaving("2026-03-04 07:00", "07:00")}, "row 3.*only one has a date"),
        ({"trips": leaving("2026-03-04 07:00", "2062-03-04 07:00")}, "row 3.*limit of 366 days"),
        ({"trips": leaving("7.30")}, "row 2: departure '7.30' is not a time"),
        ({"trips": leaving("13:00 pm")}, "is not a time"),
        ({"trips": leaving(*["07:00"] * (MAX_TRUCKS + 1))}, f"row {MAX_TRUCKS + 2} is past the limit"),
        ({"trips": TRIPS.replace("08:10,0", "08:10,1e9")}, "from row 3"),
        ({"hubs": "hub,x,y / Ash,0,0 / Birch,1,1"}, "hubs: no row gives the coordinates of 'Cedar'"),
        ({"hubs": "hub,lat,lon / Ash,120,0"}, "hubs: row 2.*latitude"),
        ({"hubs": '{"features": [1]}'}, "feature 1 is not a GeoJSON point"),
        ({"tick": 0}, "tick is in minutes"),
        ({"units": "furlongs"}, "units names one of"),
        ({"trucks": 5}, "trucks= is for a TNTP demand file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_row_and_the_cause(arguments, words):
    with pytest.raises(ValueError, match=words):
        read(**arguments)


def test_coordinates_are_kept_and_degrees_become_km():
    places = read(hubs="Name;X (km);Y (km) / ash;0;0 / Birch;-1,5;2 km / Cedar;3;4 / Oak;9;9").places
    assert places == {"Ash": (0, 0), "Birch": (-1.5, 2), "Cedar": (3, 4)}
    places = read(hubs="hub,lat,lon / Ash,59,10 / Birch,61,10 / Cedar,60,11").places
    assert places["Birch"][1] - places["Ash"][1] == pytest.approx(222.4)
    assert places["Cedar"][0] - places["Ash"][0] == pytest.approx(55.6)
    point = '{{"properties": {{"name": "{}"}}, "geometry": {{"coordinates": [{}, {}]}}}}'.format
    points = ", ".join([point("Ash", 10, 59), point("Birch", 10, 61), point("Cedar", 11, 60)])
    assert read(hubs=f'{{"features": [{points}]}}').places == places


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(1, 3), st.integers(1, 4)), min_size=10, max_size=10), st.randoms())
def test_the_route_is_the_quickest_of_all_whatever_the_order_of_the_rows(measures, random):
    pairs = [(a, b) for a, b in permutations("PQRST", 2) if a < b]
    roads = dict(zip(pairs, measures, strict=True))
    rows = [f"{a},{b},{km},{minutes}" for (a, b), (km, minutes) in roads.items()]

    def route():
        table = " / ".join(["from,to,km,min", *rows])
        return read(table, f"{HEAD} / W,EV,P,T,07:00,0", tick=1).trips[0].route

    def time_then_length(hubs):
        return [sum(roads[min(road), max(road)][k] for road in pairwise(hubs)) for k in (1, 0)]

    every = [("P", *middle, "T") for size in range(4) for middle in permutations("QRS", size)]
    found = route()
    assert time_then_length(found) == min(map(time_then_length, every))
    random.shuffle(rows)
    assert route() == found


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(1, 30), st.integers(30, 200), st.integers(0, 59), st.integers(0, 90))
def test_rounding_is_reported_and_keeps_a_truck_inside_its_window(tick, minutes, past, slack):
    game = read(f"from,to,km,min / A,B,9,{minutes}", f"{HEAD} / W,EV,A,B,07:{past:02},{slack}", tick=tick)
    hour, minute = map(int, game.time(0).split(":"))
    late, window = 60 * (hour - 7) + minute - past, tick * game.trips[0].slack
    assert 0 <= late < tick and game.rounding.departures == (late,)
    assert game.rounding.slack == (slack - window,)
    assert slack - tick < late + window <= max(slack, late)
    change = tick * game.roads["A", "B"][1] - minutes
    assert abs(change) <= tick / 2 and game.rounding.driving == (change,) == (game.rounding.roads["B", "A"],)


# Zone 2 would be a short cut from zone 1 to zone 3, but no route may pass through a zone.
NET = """<NUMBER OF ZONES> 3\t\t
<FIRST THRU NODE> 4
<NUMBER OF LINKS> 5
<END OF METADATA>

~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;
\t1\t4\t900\t0\t0\t;
\t4\t2\t900\t1\t5\t;
\t2\t5\t900\t1\t5\t;
\t4\t5\t900\t10\t20.5\t;
\t5\t3\t9E+002\t2\t5;
"""
DEMAND = """<NUMBER OF ZONES> 3
<TOTAL OD FLOW> 90
Origin \t1
 1 : 50.0;  2 : 10.0;
 3 : 30.0;
Origin 3
 1 : 0;"""


def test_tntp_files():
    def tntp(net=NET, demand=DEMAND, **options):
        return read(net, demand, **{"trucks": 400, "units": ("miles", "minutes"), **options})

    with pytest.warns(UserWarning, match="1 link ran beside another"):
        assert tntp(NET + "4 5 900 9 30;").roads == tntp().roads

    game = tntp(hubs="Node X Y ; / " + " / ".join(f"{k}\t{k}.5\t-{k}\t;" for k in range(1, 6)))
    routes = [trip.route for trip in game.trips]
    assert set(routes) == {("4", "2"), ("4", "5", "3")} and 70 < routes.count(("4", "2")) < 130
    assert game.roads["4", "5"] == (Fraction("16.09344"), 4) and ("5", "4") not in game.roads
    assert game.places["3"] == (3.5, -3) and "Made up" in repr(game)
    assert tntp().trips == game.trips != tntp(seed=1).trips
    stated = NET.replace(
        "<END", "<ORIGINAL HEADER>~ Tail Head Length (ft) Free Flow Time (min) Speed (ft/min)\n<END"
    )
    assert tntp(stated, units=None).roads["4", "5"][0] == Fraction("0.003048")
    assert tntp(demand=f"{HEAD} / W,EV,1,3,07:00,5", trucks=None).trips[0].route == ("4", "5", "3")
    with pytest.warns(UserWarning, match="a metre was given to 1 link"):
        assert tntp(NET.replace("\t10\t", "\t0\t")).roads["4", "5"][0] == Fraction(1, 1000)
    for arguments, words in [
        ({"units": None}, "does not say its unit of distance"),
        ({"units": "km"}, "does not say its unit of time"),
        ({"net": stated}, "'ft', and units= says otherwise"),
        ({"net": NET.replace("LINKS> 5", "LINKS> 6")}, "cut short"),
        ({"net": DEMAND}, "give the network file first"),
        ({"demand": NET}, "row 7 is not part of a TNTP demand file"),
        ({"demand": DEMAND.replace("1 : 0", "1 : 99")}, "row 7: '1' is unreachable"),
        ({"trucks": None}, "pass trucks="),
        ({"trucks": MAX_TRUCKS + 1}, "past the limit"),
    ]:
        with pytest.raises(ValueError, match=words):
            tntp(**arguments)


def plan_of(game, folder, **options):
    deal = pl.stable_payoffs(pl.best_schedule(game))
    text = pl.write_plan(deal, folder / "plan.csv", **options).read_text("utf-8-sig")
    return deal, list(csv.DictReader(io.StringIO(text), delimiter=";" if options else ","))


def test_the_plan_has_clock_times_and_partners_and_keeps_names_as_text(tmp_path):
    trips = with_column(TRIPS, "waiting cost per hour", 6, 0).replace("Wren", "=1+1").replace("Lark", "007")
    _, rows = plan_of(read(ROADS.replace("Ash", "@Ash"), trips.replace("Ash", "@Ash")), tmp_path, decimal=",")
    assert [list(row.values())[:7] for row in rows[1:]] == [
        ["'=1+1", "Birch", "Cedar", "08:10", "08:40", "leader", "'007"],
        ["'007", "Birch", "Cedar", "08:10", "08:40", "follower", "'=1+1"],
    ]
    assert (rows[0]["from"], rows[0]["role"], rows[2]["saved"]) == ("'@Ash", "solo", "3,535")
    assert sum(int(row["minutes waited"]) for row in rows) == 10


def test_a_game_with_no_clock_has_a_plan_in_ticks(tmp_path):
    game = pl.NetworkGame({("A", "B"): (100, 2)}, [pl.Trip(0.07, ("A", "B"), ready=3)])
    _, (row,) = plan_of(game, tmp_path)
    assert (row["truck"], row["departs"], row["ticks waited"]) == ("1", "tick 3", "0")
    with pytest.raises(ValueError, match="not a Schedule"):
        pl.write_plan(pl.best_schedule(game), tmp_path / "other.csv")


def test_the_samples_plan_adds_up_and_both_tick_and_slack_matter(tmp_path):
    deal, rows = plan_of(pl.read_network(**SAMPLES), tmp_path)

    def total(heading):
        return sum(float(row[heading] or 0) for row in rows)

    assert deal.is_least and all("Made up" in path.read_text("utf-8") for path in SAMPLES.values())
    assert total("saved") - total("waiting cost") == pytest.approx(float(deal.schedule.benefit))
    assert total("payoff") == pytest.approx(float(deal.schedule.benefit + deal.subsidy))
    assert total("net paid out") == pytest.approx(-float(deal.subsidy))
    for change in {"tick": 15}, {"slack": 10}:
        assert pl.best_schedule(pl.read_network(**SAMPLES, **change)).benefit < deal.schedule.benefit - 5


def test_reading_loads_nothing_heavy():
    code = (
        "import platoon; platoon.read_network('sample_roads.csv', 'sample_trips.csv', hubs='sample_hubs.csv')"
    )
    assert not HEAVY & loaded_by(code)
