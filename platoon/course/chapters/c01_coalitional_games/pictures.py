"""The pictures of notebook 01: three drivers, their excesses, and the triangle of their splits."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import chain

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Plot, Real
from platoon.course.drawing.road import Road
from platoon.course.drawing.triangle import Triangle
from platoon.model.fleet import Fleet
from platoon.text import joined

Values = Mapping[str, Real]  # by coalition, such as "AB"
ByPlayer = Mapping[str, Real]

PLAYERS, PAIRS = "ABC", ("AB", "AC", "BC")
ZERO = Fraction(0)
FILLS = dict(zip(PLAYERS, (svg.PALE_BLUE, svg.PALE_ORANGE, svg.PALE_GREEN), strict=True))


def together_or_apart(saving: ByPlayer, leaving: str) -> svg.Picture:
    """All three in one line, beside a pair that has driven off."""
    left_behind = _others(leaving)
    caption = (
        "Under each truck is what it saves by following, in cents per kilometre. The truck with the flag "
        f"leads, so its saving is struck out. Together they earn {_number(_earned(saving, PLAYERS))}."
    )
    return svg.side_by_side(
        caption,
        svg.titled("All three together", _road(saving, [PLAYERS])),
        svg.titled(f"{joined(leaving)} drive off", _road(saving, [leaving, left_behind])),
    )


def each_pair(saving: ByPlayer) -> svg.Picture:
    """Each pair on the road, with its leader's saving struck out."""
    earnings = ", ".join(f"{pair} earns {_number(_earned(saving, pair))}" for pair in PAIRS)
    panels = [svg.titled(joined(pair), _road(saving, [pair])) for pair in PAIRS]
    return svg.side_by_side(f"A pair earns what its follower saves: {earnings}.", *panels)


def handed_out(v: Values, splits: Mapping[str, ByPlayer]) -> svg.Picture:
    """Some named splits, each stacked against what the three earn."""
    total, rows, sentences = v[PLAYERS], [], []
    for name, x in splits.items():
        over = -_excess(v, x, PLAYERS)
        note = f"{_number(abs(over))} too {'much' if over > 0 else 'little'}" if over else "efficient"
        rows.append(Bar(name, _payoffs(x, PLAYERS), note))
        sentences.append(f"{name} hands out {_number(_paid(x, PLAYERS))}.")
    caption = f"The three earn {_number(total)}. {' '.join(sentences)}"
    return svg.side_by_side(caption, bars(rows, marks={total: f"they earn {_number(total)}"}))


def who_leaves(v: Values, x: ByPlayer) -> svg.Picture:
    """What each pair could earn, above what it is paid."""
    longest = max(max(v[pair], _paid(x, pair)) for pair in PAIRS)
    panels = []
    for pair in PAIRS:
        excess = _excess(v, x, pair)
        missing = [Piece(excess, "", svg.PALE_RED, hatched=True)] if excess > 0 else []
        rows = [
            Bar(f"can earn {_number(v[pair])}", [Piece(v[pair], _number(v[pair]), svg.PALE)]),
            Bar(f"are paid {_number(_paid(x, pair))}", _payoffs(x, pair) + missing),
        ]
        verdict = f"gain {_number(excess)} by leaving" if excess > 0 else "stay"
        panels.append(bars(rows, f"{joined(pair)} {verdict}", most=longest))
    blocking = [pair for pair in PAIRS if _excess(v, x, pair) > 0]
    ending = f"The hatched gap is the gain for {joined(blocking)}." if blocking else "No pair would gain."
    return svg.side_by_side(f"Each pair compares what it can earn with what it is paid. {ending}", *panels)


def reading_the_triangle(v: Values, splits: Sequence[ByPlayer]) -> svg.Picture:
    """Some splits as points, and the lines along which A's payoff does not change."""
    total = v[PLAYERS]
    points, levels = Triangle(total), Triangle(total)
    for x in splits:
        split = [x[player] for player in PLAYERS]
        points.point(split, _listed(split), "n" if split[2] >= total / 3 else "s", svg.BLUE)
    for payoff in (total * Fraction(k, 4) for k in range(4)):
        levels.level("A", payoff, svg.BLUE)
        levels.label(_completed({"A": payoff}, total), f"x_A = {_number(payoff)}", colour=svg.BLUE)
    caption = (
        "Each point is a split, written as the payoffs of A, B and C. The nearer it is to A's corner, "
        "the more A gets. On the far side, A gets nothing."
    )
    return svg.side_by_side(caption, points.panel("A point is a split"), levels.panel("What A gets"))


def cuts(v: Values) -> svg.Picture:
    """The triangle cut by one pair, by two, and by all three."""
    order, panels = PAIRS[::-1], []
    for count, pair in enumerate(order, 1):
        triangle = _cut_triangle(v, order[:count], corner="gets all")
        if count == len(order) and (core := triangle.unblocked(_demands(v))):
            triangle.region(core)
            triangle.label(_centre(core), "core", colour=svg.INK)
        outsider = _others(pair)
        panels.append(triangle.panel(f"{pair} cuts off x_{outsider} > {_number(v[PLAYERS] - v[pair])}", 250))
    caption = f"Each shaded corner is marked with the pair that blocks it. {_about_the_core(v)}"
    return svg.side_by_side(caption, *panels)


def shrinking_core(v: Values, totals: Sequence[Real]) -> svg.Picture:
    """The core for each of up to three values of the grand coalition."""
    panels, sentences = [], []
    for total in totals:
        game = {**v, PLAYERS: total}
        triangle = _cut_triangle(game, PAIRS, corner="gets all")
        triangle.region(core := triangle.unblocked(_demands(game)))
        panels.append(triangle.panel(f"Total {_number(total)}: {_size(core)}", 250))
        sentences.append(f"At a total of {_number(total)}, {_survivors(core)}.")
    return svg.side_by_side(" ".join(sentences), *panels)


def each_player_twice(v: Values) -> svg.Picture:
    """Who is in which pair, and what the three pairs can earn beside what they are paid."""
    earned, total = sum(v[pair] for pair in PAIRS), v[PLAYERS]
    rows: list[list[Cell | str]] = [["pair", *PLAYERS, "can earn"]]
    for pair in PAIRS:
        members = [Cell(f"x_{player}", FILLS[player]) if player in pair else "" for player in PLAYERS]
        rows.append([pair, *members, _number(v[pair])])
    sums = ["sum", *(f"2 x_{player}" for player in PLAYERS), _number(earned)]
    rows.append([Cell(words, bold=True) for words in sums])
    gap = earned - 2 * total
    missing = [Piece(gap, "", svg.PALE_RED, hatched=True)] if gap > 0 else []
    comparison = [
        Bar(f"can earn {_number(earned)}", [Piece(v[p], f"{p}: {_number(v[p])}", svg.PALE) for p in PAIRS]),
        Bar(
            f"are paid {_number(2 * total)}",
            [Piece(total, f"all {_number(total)}"), Piece(total, "and again"), *missing],
            f"{_number(gap)} short" if gap > 0 else "",
        ),
    ]
    caption = (
        f"Each player is in two pairs. So whatever the split, the pairs are paid 2 × {_number(total)} "
        f"between them, and their excesses add up to {_number(gap)}."
    )
    return svg.side_by_side(
        caption, grid(rows, "Who is paid in each pair", (1, -1)), bars(comparison, "The three pairs")
    )


def levelling(v: Values, splits: Sequence[ByPlayer]) -> svg.Picture:
    """The three pairs' excesses as columns, under each of up to three splits."""
    excesses = [[_excess(v, x, pair) for pair in PAIRS] for x in splits]
    shown = [ZERO, *chain.from_iterable(excesses)]
    low, high = min(shown), max(shown)
    margin = (high - low) / 4 or 1
    panels, radii = [], []
    for x, heights in zip(splits, excesses, strict=True):
        plot = Plot((-0.6, 2.6), (low - margin, high + margin), "", "Excess", dict(enumerate(PAIRS)))
        for place, height in enumerate(heights):
            plot.column(place, 0, height, svg.PALE_RED if height > 0 else svg.PALE, hatched=height > 0)
            plot.label((place, max(ZERO, height)), _number(height), "n")
        plot.line([(-1, 0), (3, 0)], svg.GREY, 1.5)
        radii.append(_number(max(ZERO, *heights)))
        plot.x_label = f"radius {radii[-1]}"
        panels.append(plot.panel(f"Split {_listed([x[player] for player in PLAYERS])}", 230))
    caption = (
        f"The radius is the tallest column: {', then '.join(radii)}. "
        "Moving money lowers one column only by raising another."
    )
    return svg.side_by_side(caption, *panels)


def retreat(v: Values, fee: Real) -> svg.Picture:
    """How a fee moves the cut of B and C, and what is left when it has moved all three."""
    total = v[PLAYERS]
    before, after = total - v["BC"], total - v["BC"] + fee  # the most that A can have
    one, every = _cut_triangle(v, ["BC"], fee), _cut_triangle(v, PAIRS, fee)
    one.level("A", before)
    for part in Fraction(1, 4), Fraction(1, 2), Fraction(3, 4):
        for_c = (total - before) * part
        start, end = {"A": before, "C": for_c}, {"A": after, "C": for_c - fee / 2}
        one.arrow(_completed(start, total), _completed(end, total))
    every.region(region := every.unblocked(_demands(v, fee)))
    caption = (
        f"With no fee, B and C block when A gets more than {_number(before)}: the dashed line. "
        f"A fee of {_number(fee)} moves that to {_number(after)}. "
        f"When all three cuts have moved, {_survivors(region)}."
    )
    return svg.side_by_side(caption, one.panel("One cut moves back"), every.panel("All three move back"))


def closing_in(v: Values, fees: Sequence[Real]) -> svg.Picture:
    """The splits that hold under each of up to three fees."""
    panels, sentences = [], []
    for fee in fees:
        triangle = _cut_triangle(v, PAIRS, fee, corner="gets all")
        triangle.region(region := triangle.unblocked(_demands(v, fee)))
        panels.append(triangle.panel(f"Fee {_number(fee)}: {_size(region)}", 250))
        which = f": {_listed(region[0])}" if len(region) == 1 else ""
        sentences.append(f"At a fee of {_number(fee)}, {_survivors(region)}{which}.")
    return svg.side_by_side(" ".join(sentences), *panels)


def _road(saving: ByPlayer, coalitions: Sequence[str]) -> svg.Panel:
    """Each coalition behind its lowest saver."""
    names = dict(enumerate(PLAYERS, 1))
    fleet = Fleet.from_savings([saving[player] for player in PLAYERS])
    labels = {number: [f"saves {_number(saving[player])}"] for number, player in names.items()}
    lines = [sorted(coalition, key=saving.__getitem__) for coalition in coalitions]
    platoons = [[PLAYERS.index(player) + 1 for player in line] for line in lines]
    notes = [f"earns {_number(_earned(saving, coalition))}" for coalition in coalitions]
    return Road(fleet, labels, centred=True, strike_leaders=True, names=names).panel(platoons, notes)


def _cut_triangle(v: Values, pairs: Sequence[str], fee: Real = 0, corner: str = "") -> Triangle:
    triangle = Triangle(v[PLAYERS], corner=corner)
    for pair in pairs:
        triangle.cut(pair, v[pair] - fee, pair)
    for player in PLAYERS:
        triangle.cut(player, v[player] - fee, player)
    return triangle


def _demands(v: Values, fee: Real = 0) -> dict[str, Real]:
    return {coalition: v[coalition] - fee for coalition in (*PLAYERS, *PAIRS)}


def _about_the_core(v: Values) -> str:
    corners = Triangle(v[PLAYERS]).unblocked(_demands(v))
    if not corners:
        return "Nothing is left, so the core is empty."
    return f"What is left is the core, with corners at {joined([_listed(corner) for corner in corners])}."


def _completed(payoffs: ByPlayer, total: Real) -> list[Real]:
    """The split with these payoffs, in which the other players share the rest equally."""
    rest = (total - sum(payoffs.values())) / (len(PLAYERS) - len(payoffs))
    return [payoffs.get(player, rest) for player in PLAYERS]


def _centre(corners: Sequence[Sequence[Fraction]]) -> list[float]:
    return [float(sum(payoffs)) / len(corners) for payoffs in zip(*corners, strict=True)]


def _size(corners: Sequence[object]) -> str:
    return {0: "no split", 1: "one split"}.get(len(corners), "many splits")


def _survivors(corners: Sequence[object]) -> str:
    return f"{_size(corners)} {'survive' if len(corners) > 1 else 'survives'}"


def _payoffs(x: ByPlayer, coalition: str) -> list[Piece]:
    return [Piece(x[player], f"{player}: {_number(x[player])}", FILLS[player]) for player in coalition]


def _earned(saving: ByPlayer, coalition: str) -> Real:
    return sum(sorted(saving[player] for player in coalition)[1:])


def _paid(x: ByPlayer, coalition: str) -> Real:
    return sum(x[player] for player in coalition)


def _excess(v: Values, x: ByPlayer, coalition: str) -> Fraction:
    return _fraction(v[coalition] - _paid(x, coalition))


def _others(coalition: str) -> str:
    return "".join(player for player in PLAYERS if player not in coalition)


def _listed(split: Sequence[Real]) -> str:
    return f"({', '.join(map(_number, split))})"


def _fraction(amount: Real) -> Fraction:
    return Fraction(amount).limit_denominator(1000)


def _number(amount: Real) -> str:
    """A decimal if it ends, and otherwise a fraction such as 7/3."""
    exact = _fraction(amount)
    return (str(exact) if 1000 % exact.denominator else f"{float(exact):g}").replace("-", "−")
