"""The depot with fresh numbers, on which linear programs and their duals are practised."""

from fractions import Fraction
from typing import NamedTuple

from platoon.course.drawing import svg
from platoon.course.drawing.plot import Plot
from platoon.course.practice import Draw
from platoon.course.practice.writing import linear, num

from ..working import Amount
from .depot import corners, written


class Depot(NamedTuple):
    """It hauls x electric loads and y fuel loads. Its two limits cross where both are above 0."""

    slow: int  # hours for an electric load
    quick: int  # and for a fuel load
    hours: int
    orders: int
    electric_profit: int
    fuel_profit: int

    @property
    def crossing(self) -> tuple[Fraction, Fraction]:
        x = Fraction(self.hours - self.quick * self.orders, self.slow - self.quick)
        return x, self.orders - x

    @property
    def corners(self) -> list[tuple[Fraction, Fraction]]:
        """The origin, the corner with no fuel loads, the crossing, and the corner with no electric loads."""
        return corners({"hours": (self.slow, self.quick, self.hours), "orders": (1, 1, self.orders)})

    def profit(self, plan: tuple[Amount, Amount]) -> Amount:
        return self.electric_profit * plan[0] + self.fuel_profit * plan[1]

    @property
    def prefers_the_crossing(self) -> bool:
        return 1 < Fraction(self.electric_profit, self.fuel_profit) < Fraction(self.slow, self.quick)

    @property
    def limits(self) -> str:
        return f"""A depot hauls $x$ electric loads and $y$ fuel loads a day, which need not be whole numbers.
            An electric load takes {self.slow} hours and a fuel load {self.quick}, and the drivers have
            {self.hours} hours. There are orders for at most {self.orders} loads in all."""

    @property
    def profits(self) -> str:
        return f"An electric load earns {self.electric_profit} dollars, and a fuel load {self.fuel_profit}."

    @property
    def hours_used(self) -> str:
        return linear((self.slow, "x"), (self.quick, "y"))

    @property
    def crossing_worked(self) -> str:
        x, y = self.crossing
        return f"""Where both limits are tight, $y = {self.orders} - x$. Put that into the hours:

            $${self.slow}x + {linear((self.quick, f"({self.orders} - x)"))} = {self.hours}$$

            $${linear((self.slow - self.quick, "x"), (self.quick * self.orders, ""))} = {self.hours}$$

            So $x = {num(x)}$, and $y = {self.orders} - {num(x)} = {num(y)}$."""

    def picture(self) -> svg.Picture:
        """The feasible region, and the level line through its best corner."""
        best, reach = max(self.crossing, *self.corners, key=self.profit), self.orders + 2
        plot = Plot((0, reach), (0, reach), "electric loads x", "fuel loads y")
        plot.region(self.corners)
        plot.level(self.slow, self.quick, self.hours, svg.BLUE)
        plot.level(1, 1, self.orders, svg.ORANGE)
        plot.level(self.electric_profit, self.fuel_profit, self.profit(best), dashed=True)
        plot.point(best, written(best))
        caption = (
            "The steeper solid line is the hours, and the other the orders. The dashed level "
            "line is the last to touch."
        )
        return svg.side_by_side(caption, plot.panel(height=300))


def draw_depot(draw: Draw) -> Depot:
    quick = draw.whole(1, 3)
    slow, x, y = quick + draw.whole(1, 3), draw.whole(2, 7), draw.whole(2, 7)
    return Depot(slow, quick, slow * x + quick * y, x + y, 10 * draw.whole(2, 9), 10 * draw.whole(2, 6))
