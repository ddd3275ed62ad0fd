"""Pictures that the worked solutions of several chapters share."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Plot
from platoon.course.practice.writing import num

from .working import Amount, Line


def lowest_of_the_largest(lines: Sequence[Line], best: Amount, x_label: str, y_label: str) -> svg.Picture:
    """Straight lines, with a point on their upper edge at x = `best`."""
    right = max(2 * best, best + 2)
    height = max(line.at(best) for line in lines)
    top = max(line.at(x) for line in lines for x in (0, right))
    plot = Plot((0, right), (min(0, height - 1), top + 1), x_label, y_label)
    for line in lines:
        plot.line([(x, line.at(x)) for x in (0, right)], svg.GREY, 1.5, dashed=True)
    steps = sorted({best, *(Fraction(right * k, 60) for k in range(61))})
    plot.line([(x, max(line.at(x) for line in lines)) for x in steps], svg.BLUE, 3)
    plot.point((best, height), f"({num(best)}, {num(height)})", "n", svg.RED)
    caption = f"The thick edge is the largest of the lines. It is lowest at {num(best)}."
    return svg.side_by_side(caption, plot.panel(height=260))


def sorted_savings(savings: Sequence[int], leaders: int, wage: bool = False) -> svg.Picture:
    """The savings as columns from the lowest up, with the leaders' hatched."""
    ranked = sorted(savings)
    plot = Plot((0.4, len(ranked) + 0.6), (0, ranked[-1] + 1), "trucks, lowest saver first", "saving", [])
    for place, saving in enumerate(ranked, 1):
        leads = place <= leaders
        plot.column(place, 0, saving, svg.PALE_RED if leads else svg.PALE_BLUE, hatched=leads)
    caption = f"The {leaders} hatched trucks lead, and give up their savings."
    if wage:
        plot.level(0, 1, ranked[leaders - 1], dashed=True)
        plot.label((0.5, ranked[leaders - 1]), f"wage {ranked[leaders - 1]}", "ne")
        caption += " The dearest of them sets the wage."
    return svg.side_by_side(caption, plot.panel(height=230))


def who_is_in_what(weights: Mapping[Sequence[int | str], Amount], caption: str) -> svg.Picture:
    """A row for each coalition and a column for each player, with the coalition's weight where they meet."""
    players = sorted({player for coalition in weights for player in coalition}, key=str)
    rows: list[list[Cell | str]] = [["", *map(str, players)]]
    for coalition, weight in weights.items():
        cells = (Cell(str(weight), svg.PALE_BLUE) if player in coalition else "" for player in players)
        rows.append([", ".join(map(str, coalition)), *cells])
    totals = (sum(weight for group, weight in weights.items() if player in group) for player in players)
    rows.append(["in all", *(Cell(str(total), bold=True) for total in totals)])
    return svg.side_by_side(caption, grid(rows, rules=(1, -1)))
