"""Notebook 08: the five baselines beside the least core, under either budget."""

from fractions import Fraction
from functools import cache

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money, verdict
from platoon.course.widgets.controls import number
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import PAPER_FLEET, cap_control, game_of
from platoon.forming.algorithm import optimal_formation
from platoon.sharing.baselines import SCHEMES, baseline
from platoon.sharing.least_core import least_core
from platoon.text import amount

NAMES = {
    "F-ES": "F-ES, fleet equal split",
    "P-ES": "P-ES, platoon equal split",
    "FO": "FO, followers only",
    "TP": "TP, type-proportional",
    "LS": "LS, leader subsidy",
}


def schemes() -> Explorer:
    """The radius and the index of each scheme, as the leader's share and the cap change.

    Returns
    -------
    The explorer of notebook 08.

    Example
    -------
    >>> schemes().frame()["caption"][:34]
    'At λ = 0.2, LS is $0.018/km behind'
    """
    return Explorer(
        draw, subsidy=number("Leader's share λ in LS", 0.2, 0.01, 1, 0.01), cap=cap_control(least=3)
    )


@cache
def _best_subsidised_radius(cap: int) -> Fraction:
    """The least radius that the slider can reach."""
    formation = optimal_formation(game_of(PAPER_FLEET, cap))
    return min(baseline(formation, "LS", Fraction(step, 100)).radius for step in range(1, 101))


def draw(subsidy: float, cap: int) -> svg.Picture:
    formation = optimal_formation(game_of(PAPER_FLEET, cap))
    pooled, separate = least_core(formation), least_core(formation, budget="platoon")
    shares = {name: baseline(formation, name, subsidy) for name in SCHEMES}
    bars = [("Least core, pooled", pooled, svg.GREEN), ("Least core, per platoon", separate, svg.BLUE)]
    bars += [(NAMES[name], share, svg.RED if name == "LS" else "#8C98A3") for name, share in shares.items()]
    longest = max(0.1, *(float(share.radius) for share in shares.values()))
    won = shares["LS"].radius == _best_subsidised_radius(cap)

    def chart(width: float, height: float) -> str:
        # On a phone each name sits above its bar, and otherwise beside it.
        left, lift, thick = (210, 0, 26) if width > svg.NARROW else (14, 20, 18)
        drawn = [
            svg.goal(
                width,
                "No λ on the slider does better" if won else "Find the λ that makes LS most stable",
                won,
            ),
            svg.text(left, 60, "Radius ($/km): shorter is more stable", 15, font_weight="bold"),
            svg.text(width - 14, 60, "Index", 15, "end", font_weight="bold"),
        ]
        for k, (name, share, colour) in enumerate(bars):
            y = 92 + lift / 2 + (height - 74) / len(bars) * k
            length = (width - left - 140) * float(share.radius) / longest
            drawn += [
                svg.text(14, y - lift, name, 15),
                svg.rect(left, y - 5 - thick / 2, max(length, 1.5), thick, colour, rx=3),
                svg.text(left + 8 + length, y, amount(share.radius), 15),
                svg.text(width - 14, y, f"{float(share.stability_index):.2f}%", 15, "end"),
            ]
        return "".join(drawn)

    one, each = (
        f"{money(gap)} behind" if (gap := shares["LS"].radius - best.radius) else "level with"
        for best in (pooled, separate)
    )
    caption = (
        f"At λ = {subsidy:g}, LS is {one} the least core with one budget, and {each} the one with a budget "
        f"per platoon. Under LS, {verdict(shares['LS']).lower()}"
    )
    return svg.panels(caption, svg.Panel(chart, svg.WIDTH, 400))
