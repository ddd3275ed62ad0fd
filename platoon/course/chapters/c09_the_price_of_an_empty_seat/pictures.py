"""The radius as a fleet grows: notebook 09's sawtooth."""

from platoon.course.drawing import svg
from platoon.course.drawing.axes import Axes
from platoon.course.drawing.captions import money
from platoon.exact import whole
from platoon.forming.algorithm import optimal_formation
from platoon.model.fleet import Fleet
from platoon.model.game import PlatoonGame
from platoon.sharing.least_core import least_core

FLEETS = range(4, 25)


def sawtooth(cap: int = 4) -> svg.Picture:
    """The least-core radius of 3 ETs and 1 to 21 FPTs, under a cap of 3 or more."""
    cap = whole(cap, "cap", 3)
    radii = {n: least_core(optimal_formation(PlatoonGame(Fleet.mixed(3, n - 3), cap))).radius for n in FLEETS}
    worst = max(radii, key=radii.__getitem__)

    def chart(width: float, height: float) -> str:
        axes = Axes.filling((3, 25), (0, max(0.01, 1.1 * float(radii[worst]))), width, height)
        drawn = [
            axes.frame("Trucks N, of which 3 are ETs", "Radius ($/km)", FLEETS[:: 2 if width > 400 else 4])
        ]
        for n, radius in radii.items():
            top, colour = axes.at(n, radius), svg.RED if radius else svg.GREEN
            drawn += [svg.line([axes.at(n, 0), top], colour), svg.dot(*top, 5, colour)]
        return "".join(drawn)

    stable = ", ".join(str(n) for n, radius in radii.items() if not radius)
    peak = f", and greatest at N = {worst}: {money(radii[worst])}" if radii[worst] else ""
    caption = f"Under a cap of {cap}, the radius is 0 at N = {stable}{peak}."
    return svg.panels(caption, svg.Panel(chart, svg.WIDTH, 260), height=280)
