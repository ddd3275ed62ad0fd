"""Reading TNTP network and demand files, the usual format of traffic research.

A network file lists one-way links, and a demand file the flow between zones. Neither fixes its units,
and the demand has no times or fuels, so those are made up.
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from random import Random

from ...model.fleet import PAPER_SAVINGS
from ...text import amount, counted
from ..amounts import read_number
from .measures import MAX_MEASURE
from .roads import MAX_ROADS, Ends, Link, RoadMap, Route
from .trips import TripRow, Trips
from .units import DISTANCE, TIME, Dimension, Units

FIRST_DEPARTURE = 8 * 60  # minutes after midnight
DEPARTURE_PERIOD = 60
DEFAULT_SLACK = Fraction(10)
MAX_REDRAWS = 20
SHORTEST_ROAD = Fraction(1, 1000)  # km, for a link of no length in the middle of a route

_START = re.compile(
    rb"(\xef\xbb\xbf)?(\s*~.*\n)*\s*<(NUMBER OF|FIRST THRU|ORIGINAL HEADER|TOTAL OD)", re.IGNORECASE
)
_FLOW = re.compile(r"\s*(\d{1,18})\s*:\s*(\d{1,18}\.?\d*(?:e[+-]?\d{1,3})?)\s*", re.IGNORECASE)


def is_tntp(data: bytes) -> bool:
    return bool(_START.match(data[:5000]))


def read_links(data: bytes, units: Units, notes: list[str]) -> RoadMap:
    """Each line gives a link's two nodes, capacity, length and free-flow time, in that order."""
    if _metadata(data, "TOTAL OD FLOW"):
        raise ValueError("this is a TNTP demand file: give the network file first")
    km = _unit(data, "length", DISTANCE, units.distance)
    minutes = _unit(data, "time|fftt", TIME, units.time)
    first_thru_node = _whole_metadata(data, "FIRST THRU NODE") or 1
    links: dict[Ends, Link] = {}
    count, lengthened = 0, []
    for count, (row, line) in enumerate(_lines(data), 1):
        if count > MAX_ROADS:
            raise ValueError(f"row {row} is past the limit of {MAX_ROADS:,} roads")
        cells = line.lower().replace(";", " ").split()
        if len(cells) < 5 or not re.fullmatch(r"\d{1,18} \d{1,18}", " ".join(cells[:2])):
            raise ValueError(f"row {row} is not a link: two nodes, a capacity, a length and a time")
        length, time = (read_number(row, repr(cell), cell, {"."}, "12.5") for cell in cells[3:5])
        if not (0 <= length <= MAX_MEASURE and 0 <= time <= MAX_MEASURE):
            raise ValueError(f"row {row}: a length and a time must be from 0 to {MAX_MEASURE:,}")
        start, end = int(cells[0]), int(cells[1])
        if not length and min(start, end) >= first_thru_node:
            length = SHORTEST_ROAD / km
            lengthened.append(row)
        ends, link = (str(start), str(end)), Link(length * km, time * minutes)
        links[ends] = min(links.get(ends, link), link, key=lambda link: (link.minutes, link.km))
    if not count or count < _whole_metadata(data, "NUMBER OF LINKS"):
        raise ValueError(f"the file ends after {counted(count, 'link')}, and seems to be cut short")
    if count > len(links):
        notes.append(f"{counted(count - len(links), 'link')} ran beside another, and the quicker was kept.")
    if lengthened:
        notes.append(
            f"a metre was given to {counted(len(lengthened), 'link')} of no length, "
            f"the first in row {lengthened[0]}."
        )
    zones = frozenset(hub for ends in links for hub in ends if int(hub) < first_thru_node)
    return RoadMap(links, km == 1, zones)


def draw_trips(data: bytes, roads: RoadMap, trucks: int, seed: int, slack: Fraction | None) -> Trips:
    """Trips drawn in proportion to the flows. Every third truck is electric, starting with the first."""
    flows = list(_flows(data, roads))
    if not flows:
        raise ValueError("the file has no flow between two different zones")
    totals = list(accumulate(flow for _, _, flow in flows))
    random, slack = Random(seed), DEFAULT_SLACK if slack is None else slack
    drawn: list[tuple[int, Route]] = []
    for _ in range(MAX_REDRAWS):  # two zones that hang on one node have no road between them
        picks = random.choices(flows, cum_weights=totals, k=trucks - len(drawn))
        routes = roads.quickest(ends for _, ends, _ in picks)
        for row, (origin, destination), _flow in picks:
            if (origin, destination) not in routes:
                raise ValueError(
                    f"row {row}: {destination!r} is unreachable: no route leads there from {origin!r}"
                )
            if len(route := roads.driven_part(routes[origin, destination])) > 1:
                drawn.append((row, route))
    if len(drawn) < trucks:
        raise ValueError("nearly all the flow is between zones that have no road between them")
    rows = []
    for index, (row, route) in enumerate(drawn):
        saving = PAPER_SAVINGS["fuel" if index % 3 else "electric"]
        departure = Fraction(FIRST_DEPARTURE + int(random.random() * DEPARTURE_PERIOD))
        rows.append(TripRow(f"row {row}", str(index + 1), saving, route, departure, slack, Fraction(0)))
    remark = (
        f"The trips were drawn from the demand with seed {seed}. Made up: departures within "
        f"{DEPARTURE_PERIOD} minutes, a slack of {amount(slack)} minutes, and every third truck electric."
    )
    return Trips(rows, None, [remark])


def _flows(data: bytes, roads: RoadMap) -> Iterator[tuple[int, Ends, float]]:
    """(row, (origin, destination), flow), from lines of `destination : flow;` below each `Origin 1`."""
    origin = None
    for row, line in _lines(data):
        if heading := re.fullmatch(r"origin\s+(\d{1,18})", line, re.IGNORECASE):
            origin = str(int(heading[1]))
            continue
        for entry in filter(str.strip, line.split(";")):
            if origin is None or not (flow := _FLOW.fullmatch(entry)) or float(flow[2]) > MAX_MEASURE:
                raise ValueError(
                    f"row {row} is not part of a TNTP demand file: 'Origin 1', then '2 : 100.0;'"
                )
            if float(flow[2]) and (destination := str(int(flow[1]))) != origin:
                yield row, (roads.hub(row, origin), roads.hub(row, destination)), float(flow[2])


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    """The numbered lines that are neither metadata nor comments."""
    for row, line in enumerate(data.decode("utf-8-sig", "replace").splitlines(), 1):
        if line.strip() and not line.lstrip().startswith(("<", "~")):
            yield row, line.strip()


def _metadata(data: bytes, key: str) -> str:
    found = re.search(f"<{key}>(.*)", data[:5000].decode("latin-1"), re.IGNORECASE)
    return found[1].strip() if found else ""


def _whole_metadata(data: bytes, key: str) -> int:
    if not re.fullmatch(r"\d{0,18}", text := _metadata(data, key)):
        raise ValueError(f"<{key}> must be a whole number, not {text!r}")
    return int(text or 0)


def _unit(data: bytes, column: str, dimension: Dimension, given: Fraction | None) -> Fraction:
    """The unit that a header such as `Length (ft)` states, or else the one that the caller gave."""
    headers = " ".join(re.findall("~.*", data[:5000].decode("latin-1")))
    brackets = re.findall(rf"(?:{column})\s*\((\w+)\)", headers, re.IGNORECASE)
    stated = dimension.named_in(" ".join(brackets))
    if given and stated - {given}:
        raise ValueError(
            f"the header gives the {dimension.name} in {brackets[0]!r}, and units= says otherwise"
        )
    if not given and len(stated) != 1:
        raise ValueError(
            f"this TNTP file does not say its unit of {dimension.name}, and the format fixes none. "
            "Look in the notes that come with it, and pass units=, such as units=('miles', 'minutes')"
        )
    return given or stated.pop()
