"""Notebook 01: drag a split around the payoff triangle, and see which pairs object."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import partial
from math import dist

from platoon.course.drawing import svg
from platoon.course.drawing.triangle import Triangle
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, number, state, switch
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.parts import Move

# Amounts are in tenths of a cent. A pair is listed at the place of the player that it leaves out.
PAIRS = {"BC": 70, "AC": 70, "AB": 50}
HALF_A_CENT = 5
Split = list[int]
Region = Sequence[Sequence[Fraction]]


def triangle() -> Explorer:
    """Find a split that no pair blocks, as the trio's value and the cost of leaving change.

    Returns
    -------
    An explorer, which shows itself as the last line of a cell.

    Example
    -------
    >>> triangle().frame()["caption"]
    'A gets 7, B gets 4, C gets 1. By leaving, B and C would gain 2. Drag the dot ...'
    """
    return Explorer(
        draw,
        _adjust,
        _move_split,
        total=number("Trio earns (cents/km)", 12, 7, 15, 0.5),
        fee=number("Exit fee ε (cents/km)", 0, 0, 2, 0.1),
        reveal=switch("Show the core"),
        split=state("The split", [70, 40, 10], _is_efficient),
        met=state("The pairs that have objected", [0], lambda met, _: are_whole_numbers(met, None, 0, 2)),
    )


def _total_and_fee(controls: Controls) -> tuple[int, int]:
    return round(10 * controls["total"].value), round(10 * controls["fee"].value)


def _is_efficient(split: Split, controls: Controls) -> bool:
    total, _ = _total_and_fee(controls)
    return are_whole_numbers(split, 3, 0, total) and sum(split) == total


def _demands(fee: int) -> dict[str, int]:
    return {pair: value - fee for pair, value in PAIRS.items()}


def _gains(split: Split, fee: int) -> dict[str, int]:
    """What each pair would gain by leaving, after the fee."""
    paid = [sum(split) - outsider for outsider in split]
    return {pair: demand - pay for (pair, demand), pay in zip(_demands(fee).items(), paid, strict=True)}


def _nearest_split(a: float, b: float, total: int, fee: int) -> Split:
    """The nearest split in half cents to these payoffs of A and B, or a corner of the core if nearer."""
    first = max(0, min(total, HALF_A_CENT * round(a / HALF_A_CENT)))
    second = max(0, min(total - first, HALF_A_CENT * round(b / HALF_A_CENT)))
    corners = [list(map(int, corner)) for corner in Triangle(total).unblocked(_demands(fee))]
    return min([[first, second, total - first - second], *corners], key=lambda x: dist(x[:2], (a, b)))


def _adjust(controls: Controls, changed: str) -> None:
    """Scale the split to the total, and remember who objects to it."""
    total, fee = _total_and_fee(controls)
    split = controls["split"].value
    if sum(split) != total:
        a, b, _ = (payoff * total / sum(split) for payoff in split)
        controls["split"].value = _nearest_split(a, b, total, fee)
    gains = _gains(controls["split"].value, fee)
    objecting = {index for index, pair in enumerate(PAIRS) if gains[pair] > 0}
    controls["met"].value = sorted(objecting.union(controls["met"].value))


def _move_split(controls: Controls, move: Move) -> None:
    total, fee = _total_and_fee(controls)
    split = list(controls["split"].value)
    right, up = move.by

    def transfer(giver: int, taker: int) -> None:
        given = min(1 if fee % HALF_A_CENT else HALF_A_CENT, split[giver])
        split[giver] -= given
        split[taker] += given

    for _ in range(abs(right)):
        transfer(*((0, 1) if right > 0 else (1, 0)))
    for _ in range(abs(up)):
        richer, poorer = (1, 0) if split[1] > split[0] else (0, 1)
        transfer(*((richer, 2) if up > 0 else (2, poorer)))
    controls["split"].value = _nearest_split(*move.to, total, fee) if move.kind == "move" else split
    _adjust(controls, "split")


def draw(total: float, fee: float, reveal: bool, split: Split, met: list[int]) -> svg.Picture:
    fee = round(10 * fee)
    gains, core = _gains(split, fee), Triangle(sum(split)).unblocked(_demands(fee))
    stable = max(gains.values()) <= 0
    about_the_core = _about_the_core(core, sum(split), fee)
    if stable:
        verdict = f"Nobody objects! {about_the_core}"
    else:
        leaving = [
            f"{pair[0]} and {pair[1]} would gain {_cents(gain)}" for pair, gain in gains.items() if gain > 0
        ]
        known = reveal or (not core and len(met) == len(PAIRS))
        advice = about_the_core if known else "Drag the dot to a split that nobody objects to."
        verdict = f"By leaving, {'; '.join(leaving)}. {advice}"
    shaded = [pair for index, pair in enumerate(PAIRS) if reveal or stable or index in met]
    return svg.panels(
        f"{_payoffs(split)}. {verdict}",
        svg.Panel(partial(_draw_triangle, split, fee, shaded, core if reveal or stable else [])),
        svg.Panel(partial(_draw_pairs, split, fee), stacked=236),
    )


def _draw_triangle(
    split: Split, fee: int, shaded: Collection[str], core: Region, width: float, height: float
) -> str:
    total = sum(split)
    drawing = Triangle(total, corner=f"gets all {_cents(total)}")
    for pair in shaded:
        drawing.cut(pair, _demands(fee)[pair], pair)
    drawing.region(core)
    place = drawing.placer(width, height)
    knob = parts.knob(svg.BLUE if max(_gains(split, fee).values()) > 0 else svg.GREEN)
    corners = [(total, 0), (0, total), (0, 0)]
    label = f"The split: {_payoffs(split)}"
    dot = parts.handle("split", label, knob, (split[0], split[1]), corners, lambda a, b: place((a, b)))
    return parts.backdrop("split", drawing.draw(width, height)) + dot


def _draw_pairs(split: Split, fee: int, width: float, height: float) -> str:
    """A bar for what each pair is paid, with a mark at what it needs."""
    gains = _gains(split, fee)
    stable = max(gains.values()) <= 0
    pitch, scale = (height - 80) / len(PAIRS), (width - 40) / sum(split)
    drawn = [
        svg.goal(width, "Nobody objects" if stable else "Find a split that nobody objects to", stable),
        svg.text(width / 2, 64, _payoffs(split), 18, "middle"),
    ]
    for row, (pair, need) in enumerate(sorted(_demands(fee).items())):
        y, paid = 66 + pitch * (row + 0.5), need - gains[pair]
        colour, mood = (
            (svg.RED, f"object by {_cents(need - paid)}") if need > paid else (svg.GREEN, "content")
        )
        drawn += [
            svg.text(20, y, f"{pair[0]} and {pair[1]} get {_cents(paid)}, and need {_cents(need)}"),
            svg.text(width - 20, y, mood, 15, "end", colour, font_weight="bold"),
            svg.rect(20, y + 8, width - 40, 16, svg.PALE, rx=3),
            svg.rect(20, y + 8, scale * paid, 16, colour, rx=3),
            svg.line([(20 + scale * need, y + 4), (20 + scale * need, y + 28)], svg.INK, 3),
        ]
    return "".join(drawn)


def _about_the_core(core: Region, total: int, fee: int) -> str:
    name = "ε-core" if fee else "core"
    if not core:
        return f"The {name} is empty: the three shaded corners cover every split of {_cents(total)}."
    if len(core) == 1:
        least = " No split survives a smaller fee, so this is the least core." if fee else ""
        return f"The {name} is one split: {_payoffs(core[0])}.{least}"
    spans = [
        f"{player} gets {_cents(min(payoffs))} to {_cents(max(payoffs))}"
        for player, payoffs in zip("ABC", zip(*core, strict=True), strict=True)
    ]
    return f"The {name} is the green region. In it {', '.join(spans)}."


def _payoffs(split: Sequence[int | Fraction]) -> str:
    return ", ".join(f"{player} gets {_cents(payoff)}" for player, payoff in zip("ABC", split, strict=True))


def _cents(tenths: int | Fraction) -> str:
    return f"{float(tenths) / 10:g}"
