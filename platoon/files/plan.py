"""Who pays whom, and the plan as a CSV file for a spreadsheet."""

import csv
import io
import os
import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..network import Deal
from ..sharing.allocation import Allocation


class Payment(NamedTuple):
    """An amount per kilometre from one truck to another."""

    payer: int
    payee: int
    amount: Fraction


def settlement(share: Allocation) -> list[Payment]:
    """Payments that turn what the trucks save on the road into their payoffs.

    Each platoon settles within itself first, so no more money crosses platoons than must.

    Parameters
    ----------
    share : an Allocation whose payoffs add up to the benefit

    Returns
    -------
    A list of (payer, payee, amount).

    Example
    -------
    >>> import platoon as pl
    >>> formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(1, 1), max_size=2))
    >>> settlement(pl.baseline(formation, "P-ES"))
    [Payment(payer=2, payee=1, amount=Fraction(7, 200))]
    """
    savings, payments = share.formation.game.fleet.savings, []
    owes: dict[int, Fraction] = {}
    for platoon in share.formation.platoons:
        for truck in platoon:
            owes[truck] = (savings[truck - 1] if truck != platoon[0] else 0) - share.payoffs[truck]
        payments += _match(platoon, owes)
    payments += _match(list(owes), owes)
    if abs(gap := sum(owes.values(), Fraction(0))) > share.tolerance * len(owes):
        raise ValueError(f"the payoffs miss the benefit by {float(abs(gap)):g}, so they cannot be settled")
    return payments


def _match(trucks: Iterable[int], owes: dict[int, Fraction]) -> list[Payment]:
    payers = deque(truck for truck in trucks if owes[truck] > 0)
    payees = deque(truck for truck in trucks if owes[truck] < 0)
    payments = []
    while payers and payees:
        payer, payee = payers[0], payees[0]
        paid = min(owes[payer], -owes[payee])
        payments.append(Payment(payer, payee, paid))
        owes[payer] -= paid
        owes[payee] += paid
        for queue in payers, payees:
            if not owes[queue[0]]:
                queue.popleft()
    return payments


def write_plan(
    share: Allocation | Deal, path: str | os.PathLike[str] = "plan.csv", decimal: str = "."
) -> Path:
    """Save a plan as a CSV file for a spreadsheet.

    Parameters
    ----------
    share : an Allocation, which gives a row for each truck; or a network's Deal, which gives a row for each
        road that a truck drives, with its clock times and partners
    path : where to save it. A file with other content is never overwritten: the plan goes to `plan-2.csv`,
        and so on.
    decimal : "," writes decimal commas, and separates with semicolons

    Returns
    -------
    The path of the file that holds the plan.

    Example
    -------
    >>> import platoon as pl, tempfile
    >>> formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(1, 1), max_size=2))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     print(write_plan(pl.baseline(formation, "P-ES"), f"{folder}/plan.csv").read_text("utf-8-sig"))
    "truck","type","saving","platoon","role","payoff","net paid out","pays"
    "1","electric","0.048","1","leader","0.035","-0.035",""
    "2","fuel","0.07","1","follower","0.035","0.035","0.035 to 1"
    <BLANKLINE>
    """
    if decimal not in (".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}")
    if not isinstance(share, Allocation | Deal):
        raise ValueError(
            "write_plan takes an Allocation, or the Deal that stable_payoffs returns, "
            f"not a {type(share).__name__}"
        )
    rows = _network_rows(share, decimal) if isinstance(share, Deal) else _hub_rows(share, decimal)
    text = io.StringIO()
    csv.writer(text, delimiter="," if decimal == "." else ";", quoting=csv.QUOTE_ALL).writerows(rows)
    return _save(text.getvalue().encode("utf-8-sig"), Path(path))


def _save(content: bytes, wanted: Path) -> Path:
    for copy in count(1):
        target = wanted if copy == 1 else wanted.with_stem(f"{wanted.stem}-{copy}")
        try:
            if not target.exists():
                with target.open("xb") as file:
                    file.write(content)
            if target.read_bytes() == content:
                break
        except OSError as error:
            raise ValueError(f"cannot write {str(target)!r}: {error.strerror}") from None
    return target


def _hub_rows(share: Allocation, decimal: str) -> Iterator[list[str]]:
    trucks = share.formation.game.fleet.trucks
    pays: dict[int, list[str]] = defaultdict(list)
    for payer, payee, paid in settlement(share):
        pays[payer].append(f"{_number(paid, decimal)} to {trucks[payee - 1].name}")
    yield ["truck", "type", "saving", "platoon", "role", "payoff", "net paid out", "pays"]
    for platoon_number, platoon in enumerate(share.formation.platoons, 1):
        for i in platoon:
            truck, payoff, role = trucks[i - 1], share.payoffs[i], _role(i, platoon)
            saved = truck.saving if role == "follower" else 0
            yield [
                _as_text(truck.name),
                _as_text(truck.kind),
                _number(truck.saving, decimal),
                str(platoon_number),
                role,
                _number(payoff, decimal),
                _number(saved - payoff, decimal),
                " + ".join(pays[i]),
            ]


def _network_rows(deal: Deal, decimal: str) -> Iterator[list[str]]:
    """A truck's payoff stands in its first row only, so that every column of money can be summed."""
    schedule, game = deal.schedule, deal.schedule.game
    platoons = {(i, platoon.road): platoon.trucks for platoon in schedule.platoons for i in platoon.trucks}
    tick_length, unit = (game.clock.minutes, "minutes") if game.clock else (Fraction(1), "ticks")
    journey = ["truck", "from", "to", "departs", "arrives", "role", "partners"]
    yield [*journey, f"{unit} waited", "saved", "waiting cost", "payoff", "net paid out"]
    for i, trip in enumerate(game.trips, 1):
        rows, earned, arrival = [], Fraction(0), trip.ready
        for road, departure in zip(trip.roads, schedule.departures[i], strict=True):
            length, travel_time = game.roads[road]
            waited, arrival = departure - arrival, departure + travel_time
            platoon = platoons.get((i, road), (i,))
            role = _role(i, platoon)
            partners = " + ".join(game.names[other - 1] for other in platoon if other != i)
            saved = trip.saving * length if role == "follower" else Fraction(0)
            cost = trip.waiting_cost * waited
            earned += saved - cost
            who_and_where = [_as_text(str(name)) for name in (game.names[i - 1], *road)]
            when = [game.time(departure), game.time(arrival)]
            amounts = [_number(value, decimal) for value in (waited * tick_length, saved, cost)]
            rows.append([*who_and_where, *when, role, _as_text(partners), *amounts])
        yield [*rows[0], _number(deal.payoffs[i], decimal), _number(earned - deal.payoffs[i], decimal)]
        yield from ([*row, "", ""] for row in rows[1:])


def _role(truck: int, platoon: tuple[int, ...]) -> str:
    if len(platoon) == 1:
        return "solo"
    return "leader" if truck == platoon[0] else "follower"


def _number(value: Fraction, decimal: str) -> str:
    return f"{float(value):.10g}".replace(".", decimal)


_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_REWRITTEN = re.compile(
    rf"\s*[=+\-@].*|(?![1-9]\d{{0,10}}$)[$€£(.]*\d[\d\s.,:/%)-]*(e[+-]?\d+)?|true|false"
    rf"|{_MONTH}[ /-]?\d+|\d+[ /-]?{_MONTH}",
    re.IGNORECASE | re.DOTALL,
)


def _as_text(name: str) -> str:
    """A leading apostrophe stops a spreadsheet running `=1+1`, or turning `007` into 7."""
    return f"'{name}" if _REWRITTEN.fullmatch(name) else name
