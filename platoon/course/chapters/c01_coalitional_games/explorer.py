"""Notebook 01: drag a split around the payoff triangle, and see which pairs object."""

from fractions import Fraction
from functools import partial

from platoon.course.drawing import svg
from platoon.course.drawing.axes import Exact, cut
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, number, state, switch
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.parts import Move

# Amounts are in tenths of a cent. A pair is listed at the place of the player that it leaves out.
PAIRS = {"BC": 70, "AC": 70, "AB": 50}
Split = list[int]


def triangle() -> Explorer:
    """Find a split that no pair blocks, as the trio's value and the cost of leaving change."""
    return Explorer(
        draw,
        _adjust,
        _play,
        total=number("Trio earns (cents/km)", 12, 7, 15, 0.5),
        fee=number("Exit fee ε (cents/km)", 0, 0, 2, 0.1),
        reveal=switch("Show the core"),
        split=state(
            "The split",
            [70, 40, 10],
            lambda x, c: are_whole_numbers(x, 3, 0, 150) and sum(x) == _tenths(c)[0],
        ),
        met=state("The pairs that have objected", [0], lambda met, _: are_whole_numbers(met, None, 0, 2)),
    )


def _tenths(controls: Controls) -> tuple[int, int]:
    return round(10 * controls["total"].value), round(10 * controls["fee"].value)


def _gains(split: Split, fee: int) -> list[int]:
    """What each pair would gain by leaving, after the fee."""
    return [value - fee - (sum(split) - other) for value, other in zip(PAIRS.values(), split, strict=True)]


def _regions(total: int, fee: int) -> tuple[list[Exact], list[list[Exact]]]:
    """The core and the corner that each pair cuts off, in A's and B's payoffs."""
    zero, whole = Fraction(0), Fraction(total)
    corners = core = [(whole, zero), (zero, whole), (zero, zero)]
    blocked = []
    for value, (a, b, rest) in zip(
        PAIRS.values(), [(-1, 0, whole), (0, -1, whole), (1, 1, zero)], strict=True
    ):
        core = cut(core, a, b, value - fee - rest)
        blocked.append(cut(corners, -a, -b, rest + fee - value))
    return core, blocked


def _snapped(a: float, b: float, total: int, fee: int) -> Split:
    """The nearest split in half cents, or a corner of the core if that is nearer."""
    first = max(0, min(total, 5 * round(a / 5)))
    spots = [(first, max(0, min(total - first, 5 * round(b / 5))))]
    spots += [(int(x), int(y)) for x, y in _regions(total, fee)[0]]
    x, y = min(spots, key=lambda spot: (spot[0] - a) ** 2 + (spot[1] - b) ** 2)
    return [x, y, total - x - y]


def _adjust(controls: Controls, changed: str) -> None:
    (total, fee), split = _tenths(controls), controls["split"].value
    if sum(split) != total:
        controls["split"].value = _snapped(
            split[0] * total / sum(split), split[1] * total / sum(split), total, fee
        )
    objecting = {k for k, gain in enumerate(_gains(controls["split"].value, fee)) if gain > 0}
    controls["met"].value = sorted(objecting.union(controls["met"].value))


def _play(controls: Controls, move: Move) -> None:
    (total, fee), split = _tenths(controls), list(controls["split"].value)

    def shift(giver: int, taker: int) -> None:
        given = min(1 if fee % 5 else 5, split[giver])
        split[giver], split[taker] = split[giver] - given, split[taker] + given

    for _ in range(abs(move.by[0])):
        shift(*((0, 1) if move.by[0] > 0 else (1, 0)))
    for _ in range(abs(move.by[1])):
        richer = int(split[1] > split[0])
        shift(*((richer, 2) if move.by[1] > 0 else (2, 1 - richer)))
    controls["split"].value = _snapped(*move.to, total, fee) if move.kind == "move" else split
    _adjust(controls, "split")


def draw(total: float, fee: float, reveal: bool, split: Split, met: list[int]) -> svg.Picture:
    gains, (core, blocked) = _gains(split, round(10 * fee)), _regions(sum(split), round(10 * fee))
    stable, name = max(gains) <= 0, "ε-core" if fee else "core"
    shaded = {pair: blocked[k] for k, pair in enumerate(PAIRS) if reveal or stable or k in met}
    caption = f"{_paid(split)}. "
    if stable:
        caption += f"Nobody objects! {_about(name, core, sum(split))}"
    else:
        leaving = (
            f"{p[0]} and {p[1]} would gain {g / 10:g}" for p, g in zip(PAIRS, gains, strict=True) if g > 0
        )
        caption += f"By leaving, {'; '.join(leaving)}. "
        known = reveal or (not core and len(met) == 3)
        caption += (
            _about(name, core, sum(split)) if known else "Drag the dot to a split that nobody objects to."
        )
    return svg.panels(
        caption,
        svg.Panel(_triangle(split, shaded, core if reveal or stable else [], stable)),
        svg.Panel(partial(_demands, split, gains, round(10 * fee)), stacked=236),
    )


def _paid(split: Split) -> str:
    return ", ".join(f"{player} gets {x / 10:g}" for player, x in zip("ABC", split, strict=True))


def _triangle(split: Split, shaded: dict[str, list[Exact]], core: list[Exact], stable: bool) -> str:
    total = sum(split)

    def at(a: float | Fraction, b: float | Fraction) -> svg.Point:
        return 190 + 152 * float(b - a) / total, 32 + 258 * float(a + b) / total

    corners = [(total, 0), (0, total), (0, 0)]
    drawn = [svg.polygon((at(*p) for p in corners), "white", stroke=svg.INK)]
    for pair, region in shaded.items():
        drawn.append(svg.polygon((at(*p) for p in region), svg.RED, fill_opacity=0.17, stroke=svg.RED))
        x, y = {"AB": (190, 88), "AC": (308, 282), "BC": (72, 282)}[pair]
        drawn.append(svg.text(x, y, pair, 15, "middle", svg.RED, font_weight="bold"))
    drawn.append(svg.polygon((at(*p) for p in core), svg.GREEN, fill_opacity=0.45))
    drawn.extend(svg.dot(*at(*corner), 4 if len(core) > 1 else 7, svg.GREEN) for corner in core)
    for player, x, y in ("A", 60, 310), ("B", 320, 310), ("C", 190, 23):
        drawn.append(svg.text(x, y, f"{player} gets all {total / 10:g}", 15, "middle"))
    knob = parts.knob(svg.GREEN if stable else svg.BLUE)
    dot = parts.handle("split", f"The split: {_paid(split)}", knob, (split[0], split[1]), corners, at)
    return parts.backdrop("split", "".join(drawn)) + dot


def _demands(split: Split, gains: list[int], fee: int, width: float, height: float) -> str:
    stable, pitch = max(gains) <= 0, (height - 80) / 3
    drawn = [
        svg.goal(width, "Nobody objects" if stable else "Find a split that nobody objects to", stable),
        svg.text(width / 2, 64, _paid(split), 18, "middle"),
    ]
    for k, ((pair, value), gain) in enumerate(reversed(list(zip(PAIRS.items(), gains, strict=True)))):
        y, need, scale = 66 + pitch * (k + 0.5), value - fee, (width - 40) / sum(split)
        colour, mood = (svg.RED, f"object by {gain / 10:g}") if gain > 0 else (svg.GREEN, "content")
        drawn += [
            svg.text(20, y, f"{pair[0]} and {pair[1]} get {(need - gain) / 10:g}, and need {need / 10:g}"),
            svg.text(width - 20, y, mood, 15, "end", colour, font_weight="bold"),
            svg.rect(20, y + 8, width - 40, 16, svg.PALE, rx=3),
            svg.rect(20, y + 8, scale * (need - gain), 16, colour, rx=3),
            svg.line([(20 + scale * need, y + 4), (20 + scale * need, y + 28)], svg.INK, 3),
        ]
    return "".join(drawn)


def _about(name: str, core: list[Exact], total: int) -> str:
    if not core:
        return f"The {name} is empty: the three shaded corners cover every split of {total / 10:g}."
    if len(core) == 1:
        a, b = map(int, core[0])
        return f"The {name} is one split: {_paid([a, b, total - a - b])}."
    columns = zip("ABC", zip(*((a, b, total - a - b) for a, b in core), strict=True), strict=True)
    spans = ", ".join(f"{p} gets {float(min(x) / 10):g} to {float(max(x) / 10):g}" for p, x in columns)
    return f"The {name} is the green region. In it {spans}."
