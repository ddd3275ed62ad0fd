"""Notebook 00: a fleet and a cap go in, convoys and payoffs come out."""

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money, verdict
from platoon.course.drawing.road import road_panel
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control, fleet_controls, mixed_game, saving_control
from platoon.forming.algorithm import optimal_formation
from platoon.sharing.least_core import least_core
from platoon.text import counted


def hub() -> Explorer:
    """The best formation and its least-core payoffs, for any small fleet of two types."""
    savings = {f"saving_{kind}": saving_control(kind) for kind in ("electric", "fuel")}
    return Explorer(draw, None, None, **fleet_controls(9, 12), **savings, cap=cap_control())


def draw(electric: int, fuel: int, saving_electric: float, saving_fuel: float, cap: int) -> svg.Picture:
    game = mixed_game(electric, fuel, cap, saving_electric, saving_fuel)
    share = least_core(formation := optimal_formation(game))
    platoons, seats = len(formation.platoons), game.sizes[-1]
    tiles = svg.tiles(
        ("The fleet saves", money(formation.benefit), svg.INK),
        ("Empty seats", str(platoons * seats - len(game.fleet)), svg.INK),
        ("A walk-out gains", money(share.radius), svg.RED)
        if share.radius
        else ("A walk-out gains", "nothing", svg.GREEN),
    )
    kinds = (("ET", electric, 1), ("FPT", fuel, len(game.fleet)))
    paid = " and ".join(f"each {kind} gets {money(share.payoffs[i])}" for kind, n, i in kinds if n)
    ending = " They are ringed. No other split tempts less." if share.radius else ""
    caption = f"In {counted(platoons, 'platoon')}, {paid}. {verdict(share)}{ending}"
    return svg.panels(caption, road_panel(share, 560, seats), tiles)
