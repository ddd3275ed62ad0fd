"""Notebook 07: drag a point in the plane of the two payoffs, and see which rows of LP (14) it breaks."""

from fractions import Fraction
from functools import cache, partial

from platoon.course.drawing import svg
from platoon.course.drawing.axes import Axes, Exact, cut
from platoon.course.drawing.captions import money
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, number, state
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import PAPER_FLEET, cap_control, game_of
from platoon.course.widgets.parts import Move
from platoon.exact import exact
from platoon.forming.algorithm import optimal_formation
from platoon.forming.listing import Mix, mixes
from platoon.sharing.allocation import Allocation
from platoon.sharing.least_core import least_core
from platoon.text import amount, counted

# The point is held in whole numbers of 1 / SCALE, in which the least core is exact under every cap.
SCALE, NOTCH = 18_000, 36
XS, YS = (0, 1440), (540, 1440)
Rows = dict[Mix, Fraction]


def plane() -> Explorer:
    """Find a point that meets the budget (14a) and every row (14b), with ε as small as it can be.

    Returns
    -------
    The explorer of notebook 07.

    Example
    -------
    >>> plane().frame()["caption"][:56]
    'At ε = 0, the point (0.016, 0.062) is on the budget line'
    """
    return Explorer(
        draw,
        _adjust,
        _play,
        epsilon=number("Slack ε ($/km)", 0, 0, 0.05, 0.001),
        cap=cap_control(least=3),
        point=state(
            "The point",
            [288, _on_budget(288, 4)],
            lambda p, _: are_whole_numbers(p, 2, *XS) and p[1] >= YS[0],
        ),
    )


@cache
def _best(cap: int) -> Allocation:
    return least_core(optimal_formation(game_of(PAPER_FLEET, cap)))


def _on_budget(x: int, cap: int) -> int:
    """The FPTs' payoff that spends the rest, or the edge of the picture."""
    return max(YS[0], min(YS[1], int((_best(cap).formation.benefit * SCALE - 3 * x) / 6)))


def _adjust(controls: Controls, changed: str) -> None:
    if changed == "cap":
        x = controls["point"].value[0]
        controls["point"].value = [x, _on_budget(x, controls["cap"].value)]


def _play(controls: Controls, move: Move) -> None:
    (x, y), cap = controls["point"].value, controls["cap"].value
    across = parts.snap_points(*XS, NOTCH, int(_best(cap).payoffs[1] * SCALE))
    if move.kind == "move":
        x, y = (
            parts.nearest(across, move.to[0]),
            parts.nearest(parts.snap_points(*YS, NOTCH // 2), move.to[1]),
        )
        y = _on_budget(x, cap) if abs(move.to[1] - _on_budget(x, cap)) < NOTCH else y
    else:
        sliding, x = y == _on_budget(x, cap), parts.step_along(across, x, move.by[0])
        upward = parts.snap_points(*YS, NOTCH // 2, _on_budget(x, cap))
        y = parts.step_along(upward, _on_budget(x, cap) if sliding else y, move.by[1])
    controls["point"].value = [x, y]


def draw(epsilon: float, cap: int, point: list[int]) -> svg.Picture:
    best, slack = _best(cap), exact(epsilon, "ε")
    game, budget = best.formation.game, best.formation.benefit
    if abs(slack - best.radius) < Fraction(1, 2000):  # the slider's nearest notch stands for the optimum
        slack = best.radius
    (ets, fpts), (x, y) = game.fleet.types, (Fraction(n, SCALE) for n in point)
    share = Allocation(best.formation, [x] * len(ets) + [y] * len(fpts))
    members = {(e, f): ets[:e] + fpts[:f] for e, f in mixes([len(ets), len(fpts)], game.sizes)}
    rows: Rows = {mix: game.value(trucks) - slack for mix, trucks in members.items()}
    broken: Rows = {mix: gap for mix, trucks in members.items() if (gap := share.excess(trucks) - slack) > 0}
    over, line = sum(share.payoffs.values()) - budget, [(Fraction(0), budget / 6), (budget / 3, Fraction(0))]
    found = [] if broken or over else _allowed(line, rows)
    spending = (
        f"{money(abs(over))} {'over' if over > 0 else 'under'} budget" if over else "on the budget line"
    )
    caption = f"At ε = {amount(slack)}, the point ({amount(x)}, {amount(y)}) is {spending} and breaks "
    if not found:
        caption += f"{counted(len(broken), 'row')}. " if broken else "no row. "
        caption += "Drag it, or change ε, until it meets the budget and every row."
    elif slack > best.radius:
        caption += "no row. Can you do it with a smaller ε?"
    elif len(found) == 1:
        caption += "no row. No smaller ε works, and no other point does!"
    else:
        span = f"{amount(min(found)[0])} to {money(max(found)[0])}"
        caption += f"no row. No ε is smaller, and a whole segment works: an ET gets {span}!"
    won = bool(found) and slack == best.radius
    goal = "The least ε" if won else "Now lower ε" if found else "Meet the budget and every row"
    return svg.panels(
        caption,
        svg.Panel(partial(_plane, (x, y), rows, broken, line, found), 480),
        svg.Panel(partial(_account, goal, won, spending, bool(over), len(rows), broken), 280, 250),
    )


def _allowed(region: list[Exact], rows: Rows) -> list[Exact]:
    for (e, f), least in rows.items():
        region = cut(region, e, f, least)
    return region


def _plane(
    point: Exact, rows: Rows, broken: Rows, line: list[Exact], found: list[Exact], width: float, height: float
) -> str:
    axes = Axes.filling((XS[0] / SCALE, XS[1] / SCALE), (YS[0] / SCALE, YS[1] / SCALE), width, height)
    zero, far, drawn = Fraction(0), Fraction(1), []
    region = _allowed([(zero, zero), (far, zero), (far, far), (zero, far)], rows)
    drawn.append(svg.polygon((axes.at(*p) for p in region), svg.GREEN, fill_opacity=0.2))
    for (e, f), least in rows.items():
        edge = [(zero, least / f), (far, (least - e) / f)] if f else [(least / e, zero), (least / e, far)]
        look = (svg.RED, 2) if (e, f) in broken else ("#B8C1C9", 1)
        drawn.append(svg.line((axes.at(*p) for p in edge), *look))
    drawn.append(svg.line((axes.at(*p) for p in line), svg.INK, 2, stroke_dasharray="7 4"))
    drawn.append(svg.line((axes.at(*p) for p in found), svg.GREEN, 7, stroke_linecap="round"))
    drawn.append(_line_labels(axes, rows, broken, line, point))
    backdrop = parts.hit_area(axes.left, axes.top, axes.width, axes.height) + axes.inside("".join(drawn))
    handle = parts.handle(
        "point",
        f"The point: an ET gets {money(point[0])} and an FPT {money(point[1])}",
        parts.knob(svg.GREEN if found else svg.BLUE),
        (float(point[0] * SCALE), float(point[1] * SCALE)),
        [(XS[0], YS[0]), (XS[1], YS[0]), (XS[1], YS[1]), (XS[0], YS[1])],
        lambda u, v: axes.at(u / SCALE, v / SCALE),
    )
    frame = axes.frame("Each ET's payoff ($/km)", "Each FPT's payoff ($/km)")
    return frame + parts.backdrop("point", backdrop) + handle


def _line_labels(axes: Axes, rows: Rows, broken: Rows, budget_line: list[Exact], point: Exact) -> str:
    """Each line's mix, at the first place along it that is clear of the point and of the other labels."""
    lines: list[tuple[str, Mix, Fraction, str]] = [("budget", (3, 6), 6 * budget_line[0][1], svg.INK)]
    for mix in sorted(rows, key=lambda mix: (mix not in broken, -sum(mix))):
        lines.append((f"{mix[0]}+{mix[1]}", mix, rows[mix], svg.RED if mix in broken else svg.GREY))
    left, right, low, high = (Fraction(n, SCALE) for n in (*XS, *YS))
    window = [(left, low), (right, low), (right, high), (left, high)]
    taken, drawn = [axes.at(*point)], []
    for words, (e, f), least, colour in lines:
        ends = [axes.at(*end) for end in cut(cut(window, e, f, least), -e, -f, -least)]
        if len(ends) < 2:
            continue
        (x0, y0), (x1, y1) = min(ends), max(ends)
        for share in 0.88, 0.12, 0.72, 0.28, 0.5:
            x, y = max(axes.left + 16, x0 + share * (x1 - x0)), y0 + share * (y1 - y0)
            if all(abs(x - u) > 38 or abs(y - v) > 17 for u, v in taken):
                taken.append((x, y))
                drawn.append(svg.label(x, y + 5, words, 14, "middle", colour, halo=True))
                break
    return "".join(drawn)


def _account(
    goal: str, won: bool, spending: str, off: bool, rows: int, broken: Rows, width: float, height: float
) -> str:
    drawn = [
        svg.goal(width, goal, won),
        svg.line([(14, 57), (40, 57)], svg.INK, 2, stroke_dasharray="7 4"),
        svg.text(48, 62, f"(14a): {spending}", 14, fill=svg.RED if off else svg.GREEN),
        svg.rect(14, 74, 26, 16, svg.GREEN, fill_opacity=0.2),
        svg.text(
            48,
            87,
            f"(14b): meets {rows - len(broken)} of the {rows} rows",
            14,
            fill=svg.RED if broken else svg.GREEN,
        ),
    ]
    drawn.append(svg.text(14, height - 10, "The line 1+3 is for 1 ET and 3 FPTs.", 14, fill=svg.GREY))
    worst = sorted(broken, key=broken.__getitem__, reverse=True)
    room = int((height - 125) / 23)
    shown = worst if len(worst) <= room else worst[: room - 1]
    for k, (e, f) in enumerate(shown):
        drawn.append(svg.text(14, 118 + 23 * k, f"{e} ET + {f} FPT"))
        drawn.append(
            svg.text(width - 14, 118 + 23 * k, f"short by {amount(broken[e, f])}", 15, "end", svg.RED)
        )
    if len(shown) < len(worst):
        drawn.append(
            svg.text(14, 118 + 23 * len(shown), f"and {len(worst) - len(shown)} more", fill=svg.GREY)
        )
    return "".join(drawn)
