"""A linear program in two unknowns x, y >= 0, solved exactly by its corners, and drawn."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.axes import Exact, cut
from platoon.course.drawing.plot import Plot, Real
from platoon.exact import exact
from platoon.text import amount

Limits = Mapping[str, tuple[Real, Real, Real]]  # {name: (a, b, most)} stands for a x + b y <= most
Profit = tuple[Real, Real]

LIMITS: Limits = {"hours": (3, 2, 24), "orders": (1, 1, 10), "charges": (1, 0, 6)}
PROFIT = 50, 40
FAR = Fraction(10**6)  # where an endless region is cut off
XS, YS = (0, 11), (0, 12)
COLOURS = svg.BLUE, svg.RED, svg.GREY, svg.PURPLE


def corners(limits: Limits) -> list[Exact]:
    """The corners of the feasible region, in order round it.

    >>> [tuple(map(int, corner)) for corner in corners(LIMITS)]
    [(0, 0), (6, 0), (6, 3), (4, 6), (0, 10)]
    """
    zero = Fraction(0)
    region = [(zero, zero), (FAR, zero), (FAR, FAR), (zero, FAR)]
    for name, limit in limits.items():
        a, b, most = (exact(number, name) for number in limit)
        region = cut(region, -a, -b, -most)
    return region


def earned(profit: Profit, plan: Sequence[Real]) -> Fraction:
    """What a plan earns. With a limit's two coefficients for `profit`, it is what the plan uses."""
    return sum(
        (exact(rate, "a rate") * Fraction(loads) for rate, loads in zip(profit, plan, strict=True)),
        Fraction(0),
    )


def best_corners(limits: Limits, profit: Profit) -> list[Exact]:
    """One corner, or the two ends of a tie. Empty if infeasible, and at `FAR` if unbounded."""
    region = corners(limits)
    most = max((earned(profit, corner) for corner in region), default=None)
    return [corner for corner in region if earned(profit, corner) == most]


def best_profit(limits: Limits, profit: Profit) -> Fraction:
    best = best_corners(limits, profit)
    if not best or FAR in best[0]:
        raise ValueError(f"this program is {'unbounded' if best else 'infeasible'}, so it has no best plan")
    return earned(profit, best[0])


def written(plan: Sequence[Real]) -> str:
    return f"({', '.join(amount(loads) for loads in plan)})"


def left_side(a: Real, b: Real) -> str:
    """a x + b y as one writes it.

    >>> left_side(3, 1), left_side(1, 0)
    ('3x + y', 'x')
    """
    terms = [f"{'' if rate == 1 else amount(rate)}{name}" for rate, name in ((a, "x"), (b, "y")) if rate]
    return " + ".join(terms) or "0"


def blank_plane() -> Plot:
    return Plot(XS, YS, "Electric loads x", "Fuel loads y")


def plane(limits: Limits, named: bool = True) -> Plot:
    """The feasible region, inside the line of each limit."""
    plot = blank_plane()
    plot.region(corners(limits))
    for k, (name, (a, b, most)) in enumerate(limits.items()):
        colour = COLOURS[k % len(COLOURS)]
        plot.level(a, b, most, colour, 2)
        if named:
            _name_line(plot, name, a, b, most, colour)
    return plot


def _name_line(plot: Plot, name: str, a: Real, b: Real, most: Real, colour: str) -> None:
    """Steep lines are named near the top and flat ones on the right, which keeps the names apart."""
    if not b:
        plot.label((most / a, YS[1] - 1), name, "e", colour, 14)
    elif abs(float(a)) > abs(float(b)):
        y = min(most / b, YS[1]) - 1.1
        plot.label(((most - b * y) / a, y), name, "ne", colour, 14)
    else:
        x = min(most / a if a else XS[1], XS[1]) - 1.8
        plot.label((x, (most - a * x) / b), name, "ne", colour, 14)
