"""Notebook 13: edit a game of three players, and see its core, Shapley value and nucleolus."""

import warnings
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from platoon.course.drawing import svg
from platoon.course.drawing.axes import Exact, cut
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, choice, count, state
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.parts import Move
from platoon.games.table import TableGame
from platoon.text import amount

COALITIONS = ("A", "B", "C", "AB", "AC", "BC", "ABC")
NOTCHES = 28  # a bar's height is held as a whole number of notches
Split = Mapping[Hashable, Fraction]


@dataclass(frozen=True)
class Story:
    """A game with one number to slide, from 1 to `most`, and its `value(coalition, number)`."""

    label: str
    start: int
    most: int
    notch: Fraction
    value: Callable[[str, int], int]

    def bars(self, number: int) -> list[int]:
        return [int(self.value(coalition, number) / self.notch) for coalition in COALITIONS]


def _runway(coalition: str, first: int) -> int:
    costs = [{"A": first, "B": 5, "C": 9}[airline] for airline in coalition]
    return sum(costs) - max(costs)


def _gloves(coalition: str, rights: int) -> int:
    return 6 * min(len(coalition.strip("C")), rights * ("C" in coalition))


def _vote(coalition: str, quota: int) -> int:
    return 6 * (sum({"A": 4, "B": 3, "C": 2}[party] for party in coalition) >= quota)


def _bankruptcy(coalition: str, hundreds: int) -> int:
    claims = {"A": 100, "B": 200, "C": 300}
    owed_to_others = sum(claim for creditor, claim in claims.items() if creditor not in coalition)
    return max(0, 100 * hundreds - owed_to_others)


STORIES = {
    "the runway": Story("A's runway costs", 3, 9, Fraction(1, 2), _runway),
    "the gloves": Story("C's right gloves", 1, 2, Fraction(1, 2), _gloves),
    "the vote": Story("Seats needed to win", 5, 9, Fraction(1, 2), _vote),
    "the bankruptcy": Story("Estate (hundreds)", 2, 6, Fraction(25), _bankruptcy),
}


def small_games() -> Explorer:
    """Change a game of three players, and try to push its Shapley value out of its core.

    Returns
    -------
    The explorer of notebook 13.

    Example
    -------
    >>> small_games().frame()["caption"][:45]
    'The Shapley value, (2, 3, 3), is in the core.'
    """
    first = next(iter(STORIES.values()))
    return Explorer(
        draw,
        _on_change,
        _on_move,
        number=count(first.label, first.start, 1, first.most),
        story=choice("Game", STORIES),
        # A link sets the slider and then the game, which moves the slider. This puts it back.
        slid=state(
            "The slider's number",
            first.start,
            lambda n, c: are_whole_numbers([n], 1, 1, c["story"].value.most),
        ),
        bars=state(
            "The values",
            first.bars(first.start),
            lambda x, _: are_whole_numbers(x, 7, 0, NOTCHES) and x[-1] > 0,
        ),
    )


def _on_change(controls: Controls, changed: str) -> None:
    story, number = controls["story"].value, controls["number"]
    if changed == "story":
        number.label, number.max, number.value = story.label, story.most, story.start
    if changed == "slid":
        number.value = controls["slid"].value
    if changed != "bars":
        controls["slid"].value, controls["bars"].value = number.value, story.bars(number.value)


def _on_move(controls: Controls, move: Move) -> None:
    bars, index = list(controls["bars"].value), COALITIONS.index(move.part)
    bars[index] = move.along(1, bars[index], int(move.part == "ABC"), NOTCHES)
    controls["bars"].value = bars


def draw(story: Story, bars: list[int], **_: object) -> svg.Picture:
    with warnings.catch_warnings(action="ignore"):  # dragged bars may happen to look like costs
        game = TableGame({tuple(c): story.notch * bar for c, bar in zip(COALITIONS, bars, strict=True)})
    radius, shapley = game.least_core_radius(), game.shapley_value()
    has_imputation = sum(game.value(player) for player in "ABC") <= game.value("ABC")
    nucleolus = game.nucleolus() if has_imputation else {}
    excesses = {c: game.value(c) - sum(shapley[player] for player in c) for c in COALITIONS}
    worst_coalition = max(excesses, key=excesses.__getitem__)
    gain = _two_decimals(excesses[worst_coalition])
    blocks = f"{' and '.join(worst_coalition)} would gain {gain} by leaving. Red bars block it"
    if radius:
        caption = f"The core is empty, and the least core has radius {_two_decimals(radius)}. "
        caption += f"Under the Shapley value, {blocks}."
    elif excesses[worst_coalition]:
        caption = f"There is a core, and the Shapley value is outside it! {blocks}."
    else:
        caption = f"The Shapley value, {_as_tuple(shapley)}, is in the core. "
        caption += "Drag the bars. Can you push it out?"
    if not nucleolus:
        caption += " They earn more alone than all together, so there is no nucleolus."
    return svg.panels(
        caption,
        svg.Panel(_triangle(game, radius, shapley, nucleolus)),
        svg.Panel(partial(_values, game, bars, excesses, not radius and excesses[worst_coalition] > 0)),
    )


def _two_decimals(value: Fraction) -> str:
    return amount(round(value, 2)).replace("-", "−")


def _as_tuple(split: Split) -> str:
    return f"({', '.join(map(_two_decimals, split.values()))})"


def _least_core(game: TableGame, radius: Fraction) -> list[Exact]:
    """Its corners, in A's and B's payoffs. With a radius of 0 it is the core."""
    total = game.value("ABC")
    region = [(total + 2 * radius, -radius), (-radius, total + 2 * radius), (-radius, -radius)]
    for coalition in COALITIONS[:-1]:
        a, b, c = (player in coalition for player in "ABC")
        region = cut(region, a - c, b - c, game.value(coalition) - radius - c * total)
    return region


def _triangle(game: TableGame, radius: Fraction, shapley: Split, nucleolus: Split) -> str:
    total, region, zero = game.value("ABC"), _least_core(game, radius), Fraction(0)
    # The triangle shrinks to make room for a split that pays somebody less than nothing.
    low = min(zero, *shapley.values(), *(x for a, b in region for x in (a, b, total - a - b)))

    def at(a: Fraction, b: Fraction, *_: Fraction) -> svg.Point:
        side = total - 3 * low
        return 190 + 152 * float((b - a) / side), 34 + 250 * float((a + b - 2 * low) / side)

    corners, colour = [at(total, zero), at(zero, total), at(zero, zero)], svg.RED if radius else svg.GREEN
    outline = [at(*corner) for corner in region]
    drawn = [
        svg.polygon(corners, "white", stroke=svg.INK),
        svg.polygon(outline, colour, fill_opacity=0.3, stroke=colour, stroke_width=2),
    ]
    if len(region) < 3:  # a point or a segment needs a halo to be seen
        drawn += [svg.dot(*end, 13 / len(region), colour, fill_opacity=0.3) for end in outline]
        drawn.append(svg.line(outline, colour, 4))
    for player, (x, y), dx, dy in zip("ABC", corners, (26, -26, 0), (27, 27, -15), strict=True):
        if low:
            drawn.append(svg.text(x - dx / 3, y + 0.7 * dy, player, 15, "middle"))
        else:
            drawn.append(svg.text(x + dx, y + dy, f"{player} gets all {_two_decimals(total)}", 15, "middle"))
    diamond = svg.element("path", d="M0-10L10 0 0 10-10 0Z", fill="white", stroke=svg.INK, stroke_width=2)
    marks = (
        ("nucleolus", nucleolus, diamond, 284),
        ("Shapley value", shapley, svg.dot(0, 0, 5.5, svg.BLUE), 34),
    )
    for name, split, mark, x in marks:
        rows = [f"{player} {_two_decimals(payoff)}" for player, payoff in split.items()] or ["none"]
        drawn += [svg.placed(mark, x - 15, 45), svg.text(x, 50, name, 15, font_weight="bold")]
        drawn += [svg.text(x, 70 + 19 * k, row) for k, row in enumerate(rows)]
        drawn += [svg.placed(mark, *at(*split.values()))] if split else []
    drawn.append(svg.rect(12, 146, 14, 14, colour, fill_opacity=0.3, stroke=colour))
    drawn.append(svg.text(34, 158, "least core" if radius else "core", 15, fill=colour, font_weight="bold"))
    return "".join(drawn)


def _values(
    game: TableGame, bars: list[int], excesses: dict[str, Fraction], won: bool, width: float, height: float
) -> str:
    goal = "A core without the Shapley value" if won else "Push the Shapley value out of a core"
    drawn, foot = [svg.goal(width, goal, won)], height - 84
    for k, (coalition, bar) in enumerate(zip(COALITIONS, bars, strict=True)):
        x, value = 8 + (width - 16) * (k + 0.5) / len(bars), _two_decimals(game.value(coalition))
        colour, label = svg.RED if excesses[coalition] > 0 else svg.GREY, f"The value of {coalition}, {value}"
        drawn += [
            svg.text(x, foot + 25, coalition, 15, "middle", font_weight="bold"),
            svg.text(x, foot + 43, value, 15, "middle"),
            parts.slider_bar(coalition, label, (x, foot), foot - 54, bar, NOTCHES, colour),
        ]
    for x, kind, holds in (0.3, "superadditive", game.is_superadditive), (0.74, "convex", game.is_convex):
        words, colour = (f"✓ {kind}", svg.GREEN) if holds else (f"✗ not {kind}", svg.RED)
        drawn.append(svg.text(x * width, height - 13, words, 16, "middle", colour, font_weight="bold"))
    return "".join(drawn)
