"""Notebook 09: put weights on coalitions, and push the lower bound up to the radius."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, choice, count, state, switch
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control, mixed_game
from platoon.course.widgets.parts import Move
from platoon.forming.algorithm import optimal_formation
from platoon.forming.formation import Platoon
from platoon.forming.listing import mixes
from platoon.sharing.allocation import Allocation
from platoon.sharing.certificate import lower_bound
from platoon.sharing.least_core import least_core
from platoon.text import amount

LEVELS = {"five trucks, by coalition": "coalitions", "three ETs, by mix": "mixes"}
STARTS = {"coalitions": (5, 3), "mixes": (9, 4)}
COALITIONS = [(1, 3, 4), (2, 5), (1, 3, 5), (1, 4, 5), (2, 3, 4), (2, 3, 5), (2, 4, 5), (1, 2, 3), (3, 4, 5)]


@dataclass(frozen=True)
class Board:
    """Coalitions to weigh, and the groups of trucks that they cover. A mix's weight is spread evenly over
    every coalition with that mix, so all trucks of one type are covered alike."""

    best: Allocation
    coalitions: list[Platoon]
    groups: dict[str, Platoon]
    notches: int  # in a weight of 1
    most: int  # notches

    def mix(self, coalition: Platoon) -> list[int]:
        return [len(set(coalition) & set(group)) for group in self.groups.values()]

    @property
    def start(self) -> list[int]:
        """The formation itself, which proves only that the radius is at least 0."""
        driving = list(map(self.mix, self.best.formation.platoons))
        return [self.notches * driving.count(self.mix(coalition)) for coalition in self.coalitions]


def empty_seats() -> Explorer:
    """Weights under which no truck is covered more than once prove a lower bound on the radius.

    Returns
    -------
    The explorer of notebook 09.

    Example
    -------
    >>> empty_seats().frame()["caption"][:31]
    'These weights give a bound of 0'
    """
    cap = cap_control(least=3)
    cap.value = 3
    return Explorer(
        draw,
        _adjust,
        _play,
        level=choice("Level", LEVELS),
        trucks=count("Trucks N", 5, 4, 24),
        cap=cap,
        reveal=switch("Show the radius"),
        weights=state("The weights", _board("coalitions", 5, 3).start, _are_weights),
    )


@cache
def _board(level: str, trucks: int, cap: int) -> Board:
    electric = 2 if level == "coalitions" else 3
    best = least_core(optimal_formation(game := mixed_game(electric, trucks - electric, cap)))
    if level == "coalitions":
        return Board(best, list(COALITIONS), {f"Truck {i}": (i,) for i in game.fleet.numbers}, 6, 6)
    (ets, fpts), full = game.fleet.types, game.sizes[-1]
    driving = {(len(set(p) & set(ets)), len(set(p) & set(fpts))) for p in best.formation.platoons}
    offered = driving.union(mixes([len(ets), len(fpts)], range(full - 1, full + 1)))
    coalitions = [ets[:e] + fpts[:f] for e, f in sorted(offered, key=lambda mix: (-sum(mix), mix))]
    return Board(best, coalitions, {"Each ET": ets, "Each FPT": fpts}, full, full * game.fewest_platoons)


def _current(controls: Controls) -> Board:
    return _board(*(controls[name].value for name in ("level", "trucks", "cap")))


def _are_weights(weights: object, controls: Controls) -> bool:
    return are_whole_numbers(weights, len(_current(controls).coalitions), 0, _current(controls).most)


def _adjust(controls: Controls, changed: str) -> None:
    if changed == "level":
        controls["trucks"].value, controls["cap"].value = STARTS[controls["level"].value]
    if (controls["trucks"].value, controls["cap"].value) != STARTS["coalitions"]:
        controls["level"].value = "mixes"
    if changed in ("level", "trucks", "cap"):
        controls["weights"].value = _current(controls).start


def _play(controls: Controls, move: Move) -> None:
    weights, k = list(controls["weights"].value), int(move.part.split()[1])
    weights[k] = move.along(1, weights[k], 0, _current(controls).most)
    controls["weights"].value = weights


def draw(level: str, trucks: int, cap: int, reveal: bool, weights: list[int]) -> svg.Picture:
    board = _board(level, trucks, cap)
    formation, radius = board.best.formation, board.best.radius
    weighed = {c: Fraction(w, board.notches) for c, w in zip(board.coalitions, weights, strict=True) if w}
    covers = {
        name: [weight * board.mix(c)[k] / len(group) for c, weight in weighed.items() if board.mix(c)[k]]
        for k, (name, group) in enumerate(board.groups.items())
    }
    over, bound, sums = [name for name, shares in covers.items() if sum(shares) > 1], None, ""
    if over:
        caption = (
            f"{over[0]} is covered {sum(covers[over[0]])} times, so these weights prove nothing. Lower one."
        )
    elif not weighed:
        caption = "With no weights there is no bound. Drag one up."
    else:  # No payoff is negative, so a truck that is covered less than once does no harm to the proof.
        bound = lower_bound(formation.game, {frozenset(c): w for c, w in weighed.items()}, formation.benefit)
        total = sum(weighed.values())
        earned = formation.benefit + bound * total
        sums = f"(earned {amount(earned)} − budget {amount(formation.benefit)}) ÷ weight {total}"
        caption = f"Under any split, one of these coalitions gains at least {money(bound)}. "
        if bound <= 0:
            caption = f"These weights give a bound of {amount(bound)}, and no radius is below 0 anyway. "
        if bound == radius:
            caption += "That is the radius itself, so no weights prove more!"
        elif any(sum(shares) < 1 for shares in covers.values()):
            caption += "Part of a journey is not covered, and that wastes earnings."
        else:
            caption += "Drag the weights to push this bound up. Cover no truck more than once."
    if reveal and bound != radius:
        caption += f" The radius is {money(radius)}."
    rows = 26 * len(covers)
    return svg.panels(
        caption,
        svg.Panel(partial(_weights, board, weights), 420, 190 + rows),
        svg.Panel(partial(_covers, covers, bound, bound == radius, sums), 340, 150 + rows),
    )


def _row(k: int, rows: int, height: float) -> float:
    """The middle of a group's row, which is level in the two panels."""
    return height - 20 - 26 * (rows - 1 - k)


def _weights(board: Board, weights: list[int], width: float, height: float) -> str:
    rows, pitch = len(board.groups), (width - 40) / len(board.coalitions)
    foot, kinds = _row(0, rows, height) - 42, board.best.formation.game.fleet.kinds
    by_mix = rows == 2
    drawn = [
        svg.text(12, 27, f"A weight for each {'mix' if by_mix else 'coalition'}", 15, font_weight="bold")
    ]
    for k, name in enumerate(board.groups):
        drawn.append(svg.rect(6, _row(k, rows, height) - 12, width - 10, 24, "#F3F5F7", rx=4))
        drawn.append(svg.text(22, _row(k, rows, height) + 5, name.split()[1], 13, "middle", svg.GREY))
    for j, (coalition, weight) in enumerate(zip(board.coalitions, weights, strict=True)):
        x, share, mix = 36 + pitch * (j + 0.5), Fraction(weight, board.notches), board.mix(coalition)
        named = f"{mix[0]} ET + {mix[1]} FPT" if by_mix else f"trucks {', '.join(map(str, coalition))}"
        drawn.append(svg.text(x, foot + 23, share, 14, "middle", font_weight="bold" if weight else "normal"))
        for k, group in enumerate(board.groups.values()):
            if mix[k]:
                colour, ink = (
                    (svg.BLUE, "white") if kinds[group[0] - 1] == "electric" else (svg.ORANGE, svg.BLACK)
                )
                drawn.append(svg.rect(x - 14, _row(k, rows, height) - 10, 28, 20, colour, rx=5))
                words = f"×{mix[k]}" if by_mix else group[0]
                drawn.append(svg.text(x, _row(k, rows, height) + 5, words, 14, "middle", ink))
        label = f"The weight on {named}, {share}"
        drawn.append(
            parts.slider_bar(f"weight {j}", label, (x, foot), foot - 48, weight, board.most, svg.GREY)
        )
    return "".join(drawn)


def _covers(
    covers: dict[str, list[Fraction]],
    bound: Fraction | None,
    won: bool,
    sums: str,
    width: float,
    height: float,
) -> str:
    top, whole = _row(0, len(covers), height), (width - 130) * 0.8
    headline, y = "No bound" if bound is None else f"radius ≥ {amount(bound)}", top / 2 + 4
    colour = svg.GREEN if won else svg.RED if bound is None else svg.INK
    drawn = [
        svg.goal(width, "The bound meets the radius" if won else "Push the bound as high as it goes", won),
        svg.text(width / 2, y, headline, 26, "middle", colour, font_weight="bold"),
        svg.text(width / 2, y + 24, sums, 14, "middle", svg.GREY),
        svg.text(82, top - 19, "How much of its journey is covered", 14, fill=svg.GREY),
    ]
    for k, (name, shares) in enumerate(covers.items()):
        y, cover, x = _row(k, len(covers), height), sum(shares), 82.0
        colour = svg.RED if cover > 1 else svg.GREEN if cover == 1 else "#8C98A3"
        drawn += [svg.text(12, y + 5, name, 14), svg.rect(82, y - 10, whole, 20, svg.PALE)]
        for share in shares:
            length = min(whole * float(share), 82 + 1.2 * whole - x)
            drawn.append(svg.rect(x, y - 10, max(0.0, length), 20, colour, stroke="white"))
            x += length
        drawn.append(svg.text(width - 8, y + 5, cover, 14, "end", svg.RED if cover > 1 else svg.INK))
    return "".join(drawn) + svg.line([(82 + whole, top - 13), (82 + whole, height - 7)], svg.INK, 2)
