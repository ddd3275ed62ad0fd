"""Notebook 00: a fleet and a cap go in, convoys and payoffs come out."""

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money, verdict
from platoon.course.drawing.road import KIND_NAMES, road_panel
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control, fleet_controls, mixed_game, saving_control
from platoon.forming.algorithm import optimal_formation
from platoon.sharing.least_core import least_core
from platoon.text import counted

GOAL = 34  # the height of the strip that sets the task


def hub() -> Explorer:
    """The best formation and its least-core payoffs, for any small fleet of two types.

    Returns
    -------
    An explorer, which shows itself as the last line of a cell.

    Example
    -------
    >>> hub().frame()["caption"]
    'In 3 platoons, each ET gets $0.032/km and each FPT gets $0.054/km. Trucks 1, 2, 3 and 4 would gain ...'
    """
    savings = {f"saving_{kind}": saving_control(kind) for kind in ("electric", "fuel")}
    return Explorer(draw, None, None, **fleet_controls(9, 12), **savings, cap=cap_control())


def draw(electric: int, fuel: int, saving_electric: float, saving_fuel: float, cap: int) -> svg.Picture:
    game = mixed_game(electric, fuel, cap, saving_electric, saving_fuel)
    formation = optimal_formation(game)
    share = least_core(formation)
    platoons, seats = len(formation.platoons), game.sizes[-1]
    gain, colour = (money(share.radius), svg.RED) if share.radius else ("nothing", svg.GREEN)
    tiles = svg.tiles(
        ("The fleet saves", money(formation.benefit), svg.INK),
        ("Empty seats", str(platoons * seats - len(game.fleet)), svg.INK),
        ("A walk-out gains", gain, colour),
    )
    payoffs = {KIND_NAMES[truck.kind]: share.payoffs[i] for i, truck in enumerate(game.fleet.trucks, 1)}
    paid = " and ".join(f"each {name} gets {money(payoff)}" for name, payoff in payoffs.items())
    ending = " They are in boxes. No other split tempts less." if share.radius else ""
    caption = f"In {counted(platoons, 'platoon')}, {paid}. {verdict(share)}{ending}"
    road = road_panel(share, 560, seats)

    def under_the_goal(width: float, height: float) -> str:
        goal = "Find a fleet that nobody would leave" if share.radius else "Nobody would leave"
        return svg.goal(width, goal, won=not share.radius) + svg.placed(
            road.within(width, height - GOAL), 0, GOAL
        )

    return svg.panels(
        caption, svg.Panel(under_the_goal, road.width, road.stacked + GOAL), tiles, height=svg.HEIGHT + GOAL
    )
