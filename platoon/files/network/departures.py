"""Reading a column of clock times, with or without dates."""

import re
from contextlib import suppress
from datetime import date, datetime
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..words import normalised
from .measures import heading_unit, measures
from .table import Column
from .units import TIME

DAY = 24 * 60  # minutes
MAX_DAYS = 366

_TIME = re.compile(
    r"(?:(?P<date>.*?\d)(?:t|,? (?:at )?))??"
    r"(?P<hours>\d{1,2})(?:[:h](?P<minutes>[0-5]\d)(?::(?P<seconds>[0-5]\d(?:[.,]\d{1,9})?))?|(?= ?[ap]))"
    r"(?: ?(?P<half>[ap])\.?m\.?)?"
    r"(?: ?\+(?P<days>\d)| ?(?P<zone>z|utc|gmt|[+-]\d\d(?::?\d\d)?))?"
)
_FOUR_DIGITS = re.compile(r"([01]\d|2[0-3])([0-5]\d)")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)\b")
_NAMED_MONTHS = [order.replace("%m", month) for order in ("%d %m", "%m %d") for month in ("%b", "%B")]
_SURE_DATES = ["%Y %m %d", "%Y%m%d", *(f"{start} {year}" for start in _NAMED_MONTHS for year in ("%Y", "%y"))]


class Departures(NamedTuple):
    minutes: list[Fraction]  # after the midnight that begins the first day
    day: date | None = None
    crosses_midnight: bool = False  # by our reading of clock times that have no dates


class _Moment(NamedTuple):
    row: int
    text: str
    date: str
    minutes: Fraction
    zone: int | None  # minutes ahead of UTC


def read_departures(times: Column, dates: list[str], day_first: bool | None, notes: list[str]) -> Departures:
    """`dates` holds the cells of a separate column of dates, which may all be empty."""
    if heading_unit(times, TIME) and not any(dates) and not any(":" in text for _, text in times.cells):
        if all(_FOUR_DIGITS.fullmatch(text) for _, text in times.cells):
            raise ValueError(
                f"row {times.cells[0][0]}: {times.cells[0][1]!r} under {times.heading!r} could be a clock "
                "time or a count; write clock times with a colon, such as 07:30"
            )
        return Departures(measures(times, TIME, None))
    moments = [_moment(row, text, day) for (row, text), day in zip(times.cells, dates, strict=True)]
    first = moments[0]
    for moment in moments:
        if bool(moment.date) != bool(first.date) or (moment.zone is None) != (first.zone is None):
            part = "date" if bool(moment.date) != bool(first.date) else "time zone"
            raise ValueError(
                f"row {moment.row}: of {moment.text!r} and row {first.row}'s {first.text!r}, only one has a "
                f"{part}; give every departure one, or none"
            )
    minutes = [moment.minutes - (moment.zone or 0) + (first.zone or 0) for moment in moments]
    if not first.date:
        return _over_midnight(minutes, notes)
    days = _dates(moments, day_first)
    start = min(days)
    if ((end := max(days)) - start).days > MAX_DAYS:
        raise ValueError(
            f"row {moments[days.index(end)].row}: {end} is more than the limit of {MAX_DAYS} days after "
            f"row {moments[days.index(start)].row}'s {start}"
        )
    return Departures(
        [DAY * (day - start).days + time for day, time in zip(days, minutes, strict=True)], start
    )


def _moment(row: int, text: str, separate_date: str) -> _Moment:
    bare = normalised(text[:100])
    if compact := _FOUR_DIGITS.fullmatch(bare):
        bare = f"{compact[1]}:{compact[2]}"
    # A timedelta, or a spreadsheet's [h]:mm.
    days_before = re.match(r"(\d) days?,? ", bare)
    match = _TIME.fullmatch(bare[days_before.end() :] if days_before else bare)
    if not match or int(match["hours"]) not in (range(1, 13) if match["half"] else range(48)):
        raise ValueError(f"row {row}: departure {text!r} is not a time such as 07:30 or 2026-03-04 07:30")
    hours = int(match["hours"])
    if match["half"]:
        hours = hours % 12 + (12 if match["half"] == "p" else 0)
    seconds = round(float((match["seconds"] or "0").replace(",", ".")))
    days = int(match["days"] or 0) + (int(days_before[1]) if days_before else 0)
    minutes = DAY * days + 60 * hours + int(match["minutes"] or 0) + Fraction(seconds, 60)
    day = match["date"] or re.sub(r"[ t]0?0:00(:00)?$", "", normalised(separate_date[:100]))
    return _Moment(row, f"{separate_date} {text}".strip(), day, minutes, _zone(match["zone"]))


def _zone(text: str | None) -> int | None:
    if text is None or text.isalpha():
        return None if text is None else 0
    minutes = 60 * int(text[1:3]) + int(text[3:].lstrip(":") or 0)
    return minutes if text[0] == "+" else -minutes


def _over_midnight(minutes: list[Fraction], notes: list[str]) -> Departures:
    """Clock times are one day's, unless they fit into less than 12 hours round midnight."""
    lull, morning_end = max(((b - a, a) for a, b in pairwise(sorted(minutes))), default=(0, 0))
    if lull <= DAY / 2 or max(minutes) >= DAY:
        return Departures(minutes)
    if lull < DAY * 3 / 4:
        notes.append(
            "the departures have no dates, and were read as one night's: the morning follows the evening. "
            "If they are one day's, add their date."
        )
    return Departures([time + DAY if time <= morning_end else time for time in minutes], None, True)


def _dates(moments: list[_Moment], day_first: bool | None) -> list[date]:
    """One order of day and month must serve the whole column."""
    orders = [True, False] if day_first is None else [day_first]
    for moment in moments:
        orders = [order for order in orders if _date(moment.date, order)]
        if not orders:
            raise ValueError(
                f"row {moment.row}: {moment.date!r} is not a date such as 2026-03-04, or has its day and "
                "month in another order than the rest"
            )
    days = []
    for moment in moments:
        day, *others = sorted({day for order in orders if (day := _date(moment.date, order))})
        if others:
            raise ValueError(
                f"row {moment.row}: the date {moment.date!r} is ambiguous: it could be {day} or {others[0]}. "
                "Write it in that way, or pass day_first=True or day_first=False"
            )
        days.append(day)
    return days


@lru_cache(maxsize=1000)
def _date(text: str, day_first: bool) -> date | None:
    words = " ".join(re.findall(r"[a-z]+|\d+", _WEEKDAY.sub("", text))).replace("sept ", "sep ")
    order = "%d %m" if day_first else "%m %d"
    for form in [*_SURE_DATES, f"{order} %Y", f"{order} %y"]:
        with suppress(ValueError):
            if 1900 < (found := datetime.strptime(words, form)).year < 9000:
                return found.date()
    return None
