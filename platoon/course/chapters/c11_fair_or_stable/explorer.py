"""Notebook 11: the Shapley value, the nucleolus and the least core on one curve."""

from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.axes import Axes
from platoon.course.drawing.captions import money, verdict
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control, fleet_controls, mixed_game
from platoon.forming.algorithm import optimal_formation
from platoon.sharing.allocation import Allocation
from platoon.sharing.least_core import least_core
from platoon.sharing.nucleolus import nucleolus
from platoon.sharing.shapley import shapley
from platoon.text import amount


def fairness() -> Explorer:
    """The radius of every split that treats equal trucks equally, with three solutions marked.

    Returns
    -------
    The explorer of notebook 11.

    Example
    -------
    >>> fairness().frame()["caption"][:58]
    'In this fleet the Shapley value pays an ET $0.0073/km more'
    """
    return Explorer(draw, **fleet_controls(8, 10, least=1), cap=cap_control(least=3))


def draw(electric: int, fuel: int, cap: int) -> svg.Picture:
    formation = optimal_formation(mixed_game(electric, fuel, cap))
    core, centre, fair = least_core(formation), nucleolus(formation), shapley(formation)

    def radius(pay: Fraction) -> Fraction:
        rest = (formation.benefit - electric * pay) / fuel
        return Allocation(formation, [pay] * electric + [rest] * fuel).radius

    marks = [
        ("Least core", core, svg.dot(0, 0, 11, "none", stroke=svg.GREEN, stroke_width=3)),
        ("Nucleolus", centre, svg.dot(0, 0, 5.5, svg.INK)),
        ("Shapley value", fair, svg.polygon([(0, -8), (8, 0), (0, 8), (-8, 0)], svg.RED, fill_opacity=0.85)),
    ]
    pays = sorted({Fraction(k, 1000) for k in range(10, 71, 2)} | {share.payoffs[1] for _, share, _ in marks})
    curve = [(pay, radius(pay)) for pay in pays]

    gap = fair.payoffs[1] - core.payoffs[1]
    goal = "Here Shapley pays an ET less" if gap < 0 else "Find a fleet where Shapley pays an ET less"

    def chart(width: float, height: float) -> str:
        axes = Axes.filling((0.01, 0.07), (-0.004, 0.08), width, height, top=48)
        return (
            svg.goal(width, goal, gap < 0)
            + svg.text(
                axes.left + axes.width / 2, 66, "The curve is each split's radius", 14, "middle", svg.GREY
            )
            + axes.frame("Each ET's payoff ($/km); FPTs share the rest", "Radius ($/km)")
            + axes.inside(svg.line((axes.at(*point) for point in curve), svg.GREY))
            + "".join(svg.placed(mark, *axes.at(share.payoffs[1], share.radius)) for _, share, mark in marks)
        )

    def key(width: float, height: float) -> str:
        drawn = []
        for k, (name, share, mark) in enumerate(marks):
            y = (height - 12) * (k + 0.5) / 3 - 10
            paid = f"ET {amount(share.payoffs[1])}, FPT {amount(share.payoffs[electric + 1])}"
            drawn += [
                svg.placed(mark, 24, y - 6),
                svg.text(44, y, name, 17, font_weight="bold"),
                svg.text(44, y + 20, paid),
                svg.text(44, y + 38, f"radius {amount(share.radius)}"),
            ]
        return "".join(drawn)

    compared = f"{money(abs(gap))} {'more' if gap > 0 else 'less'} than" if gap else "the same as"
    same = "coincide" if core.payoffs == centre.payoffs else "differ"
    caption = (
        f"In this fleet the Shapley value pays an ET {compared} the least core does. "
        f"Under it, {verdict(fair).lower()} The least-core split and the nucleolus {same}."
    )
    return svg.panels(caption, svg.Panel(chart, 530, 320), svg.Panel(key, 230, 210))
