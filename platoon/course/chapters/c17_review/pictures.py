"""Pictures for notebook 17."""

from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.forming.formation import Formation
from platoon.sharing.baselines import baseline
from platoon.sharing.least_core import least_core
from platoon.text import amount


def from_both_sides(formation: Formation) -> svg.Picture:
    """What a split and a timetable each rule out, first loosely and then exactly."""
    loose, least = baseline(formation, "F-ES").radius, least_core(formation).radius
    end = loose * Fraction(5, 4)

    def panel(title: str, bound: Fraction, radius: Fraction, proof: str, split: str) -> svg.Panel:
        rows = [
            Bar(f"{proof}: ε* ≥ {amount(bound)}", [Piece(end - bound, "", svg.PALE_BLUE)], start=bound),
            Bar(f"{split}: ε* ≤ {amount(radius)}", [Piece(radius, "", svg.PALE_GREEN)]),
        ]
        return bars(rows, title, marks={least: "ε*"}, most=end)

    return svg.side_by_side(
        f"Each bar shows where the least radius can be. On the right they meet only at {amount(least)}.",
        panel("A first try leaves a gap", Fraction(0), loose, "no weights", "equal split"),
        panel("The best of each meet", least, least, "best timetable", "wage split"),
    )
