"""The pictures of notebook 13: gloves, a vote, a runway, an estate, convex games and a shared depot."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, permutations

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Plot, Real
from platoon.course.drawing.triangle import Triangle
from platoon.games.table import TableGame
from platoon.text import amount

FILLS = svg.PALE_BLUE, svg.PALE_ORANGE, svg.PALE_GREEN
MITTEN = "M-16 34V22C-24 8-24-34-3-34C13-34 15-16 14-4C24-18 35-8 27 4L14 22V34Z"  # a left hand


def _short(value: Real) -> str:
    return amount(round(float(value), 1))


def _name(coalition: Sequence[Hashable]) -> str:
    return "".join(map(str, coalition))


def _demands(game: TableGame) -> dict[tuple[Hashable, ...], Fraction]:
    """What each single player and each pair can earn."""
    return {group: game.value(group) for size in (1, 2) for group in combinations(game.players, size)}


def _triangle_with_core(game: TableGame) -> Triangle:
    triangle = Triangle(game.value(game.players), game.players)
    triangle.region(triangle.unblocked(_demands(game)))
    return triangle


def gloves_in_pairs(game: TableGame, lefts: str, right: str) -> svg.Picture:
    """Each owner of a left glove with the one right glove, and the others left over."""

    def glove(owner: str, x: float) -> str:
        flip, fill = (-1, svg.PALE_ORANGE) if owner == right else (1, svg.PALE_BLUE)
        hand = svg.element("path", d=MITTEN, fill=fill, stroke=svg.INK, transform=f"scale({flip} 1)")
        return svg.placed(hand + svg.text(-3 * flip, 4, owner, 18, "middle", font_weight="bold"), x, 62)

    def panel(partner: str) -> svg.Panel:
        spare = [owner for owner in lefts if owner != partner]
        drawn = [svg.rect(36, 14, 170, 126, "none", stroke=svg.GREEN, stroke_width=2, rx=10)]
        drawn += [glove(partner, 84), glove(right, 158)]
        drawn.append(
            svg.text(121, 126, f"a pair sells for {amount(game.value([partner, right]))}", 15, "middle")
        )
        drawn += [glove(owner, 280 + 60 * place) for place, owner in enumerate(spare)]
        drawn.append(svg.text(280, 126, f"alone: {amount(game.value(spare))}", 15, "middle"))
        return svg.Panel("".join(drawn), stacked=154)

    caption = f"{right} can make a pair with {' or with '.join(lefts)}. One left glove is always spare."
    return svg.side_by_side(caption, *map(panel, lefts))


def _splits_panel(game: TableGame) -> tuple[svg.Panel, str]:
    """The triangle with what each pair blocks, the core and the Shapley value, and a sentence on them."""
    triangle, demands = _triangle_with_core(game), _demands(game)
    for group, value in demands.items():
        triangle.cut(group, value)
    core, shapley = triangle.unblocked(demands), list(game.shapley_value().values())
    triangle.point(shapley, f"Shapley ({', '.join(map(_short, shapley))})", "e" if core else "s")
    if len(core) == 1:
        triangle.point(core[0], "the core", "se", svg.GREEN, "star")
    left = "Nothing is" if not core else "One point is" if len(core) == 1 else "A region is"
    return triangle.panel(height=290), f"Shaded splits are blocked by a pair. {left} left for the core."


def splits(game: TableGame) -> svg.Picture:
    """Every split among three players, with the core and the Shapley value."""
    panel, caption = _splits_panel(game)
    return svg.side_by_side(caption, panel)


def majorities(game: TableGame, seats: Mapping[str, int], quota: int) -> svg.Picture:
    """Each pair of parties against the seats needed, beside the triangle of splits."""
    fills, rows = dict(zip(seats, FILLS, strict=True)), []
    for pair in combinations(seats, 2):
        pieces = [Piece(seats[party], f"{party}: {seats[party]}", fills[party]) for party in pair]
        rows.append(Bar(" and ".join(pair), pieces, f"earn {amount(game.value(pair))}"))
    panel, caption = _splits_panel(game)
    return svg.side_by_side(caption, bars(rows, "Seats", {quota: f"{quota} can govern"}), panel)


def runway_in_stretches(costs: Mapping[str, int]) -> svg.Picture:
    """The stretches that each airline needs, and its equal share of each."""
    ends = sorted(set(costs.values()))
    stretches = list(zip([0, *ends], ends, strict=False))
    needs, pays = [], []
    for airline, cost in costs.items():
        whole, shares = [], []
        for place, (start, end) in enumerate(stretches):
            if end <= cost:
                users, fill = sum(other >= end for other in costs.values()), FILLS[place % len(FILLS)]
                share = Fraction(end - start) / users
                whole.append(Piece(end - start, amount(end - start), fill))
                shares.append(Piece(share, _short(share), fill))
        needs.append(Bar(f"{airline} needs", whole, amount(cost)))
        pays.append(Bar(f"{airline} pays", shares, _short(sum(piece.length for piece in shares))))
    return svg.side_by_side(
        "Each stretch of the runway is paid for equally by those who use it. Amounts are in millions.",
        bars(needs, "The runway, in stretches"),
        bars(pays, "Each stretch shared by its users", most=ends[-1]),
    )


def awards(claims: Mapping[str, int], rulings: Mapping[int, Mapping[str, Real]]) -> svg.Picture:
    """Each claim as a glass with a line at its half, filled to its award, for up to three estates."""
    panels, names = [], {float(place): creditor for place, creditor in enumerate(claims)}
    for estate, ruling in rulings.items():
        plot = Plot((-0.5, len(claims) - 0.5), (0, max(claims.values())), "", "Claim and award", names)
        for place, (creditor, claim) in enumerate(claims.items()):
            plot.column(place, 0, claim, "white", 0.8)
            plot.column(place, 0, ruling[creditor], svg.PALE_BLUE, 0.8)
            plot.line([(place - 0.4, claim / 2), (place + 0.4, claim / 2)], svg.RED, 2, dashed=True)
            plot.label((place, ruling[creditor] / 2), _short(ruling[creditor]), size=14)
        panels.append(plot.panel(f"An estate of {estate}", 260))
    return svg.side_by_side(
        "Each glass is a claim, filled to its award. The dashes mark half of it.", *panels
    )


def what_it_adds(cases: Mapping[str, tuple[TableGame, str, str]]) -> svg.Picture:
    """For each {name: (game, newcomer, the others in order)}, what the newcomer adds as the group grows."""
    panels, sentences = [], []
    for name, (game, newcomer, others) in cases.items():
        rows, added = [], []
        for size in range(len(others) + 1):
            group = list(others[:size])
            before = game.value(group)
            added.append(game.value([*group, newcomer]) - before)
            pieces = [Piece(before, amount(before), svg.PALE), Piece(added[-1], "", svg.PALE_GREEN)]
            heading = f"{newcomer} joins {' and '.join(group) or 'nobody'}"
            rows.append(Bar(heading, pieces, f"adds {amount(added[-1])}"))
        panels.append(bars(rows, name))
        trend = "never falls" if added == sorted(added) else "can fall"
        sentences.append(f"{name}: what {newcomer} adds {trend}.")
    return svg.side_by_side(" ".join(sentences), *panels)


def orders_of_arrival(games: Mapping[str, TableGame]) -> svg.Picture:
    """The split from each order of arrival, and their average, over the core."""
    panels, sentences = [], []
    for name, game in games.items():
        triangle, stable = _triangle_with_core(game), 0
        orders = list(permutations(game.players))
        for order in orders:
            paid = {
                player: game.value(order[: k + 1]) - game.value(order[:k]) for k, player in enumerate(order)
            }
            unblocked = all(sum(paid[i] for i in group) >= value for group, value in _demands(game).items())
            colour, shape = (svg.GREEN, "square") if unblocked else (svg.RED, "cross")
            triangle.point([paid[player] for player in game.players], colour=colour, shape=shape)
            stable += unblocked
        triangle.point(list(game.shapley_value().values()), "Shapley", "s")
        panels.append(triangle.panel(name, 270))
        sentences.append(f"{name}: {stable} of the {len(orders)} orders are stable.")
    return svg.side_by_side(
        f"A square is a stable order, and a cross a blocked one. {' '.join(sentences)}", *panels
    )


def balanced(games: Mapping[str, TableGame], weights: Mapping[str, Real]) -> svg.Picture:
    """The same weights on several games, as grids of who is in what."""
    panels, sentences = [], []
    shares = {group: Fraction(weight).limit_denominator() for group, weight in weights.items()}
    for name, game in games.items():
        players = [str(player) for player in game.players]
        rows: list[list[Cell | str]] = [["", *players, "earns"]]
        for group, share in shares.items():
            marks = [Cell(share, svg.PALE_BLUE) if player in group else Cell() for player in players]
            rows.append([group, *marks, f"{share} × {amount(game.value(list(group)))}"])
        earned = sum(share * game.value(list(group)) for group, share in shares.items())
        covers = [str(sum(shares[group] for group in shares if player in group)) for player in players]
        rows.append(["in all", *covers, Cell(amount(earned), bold=True)])
        panels.append(grid(rows, name, rules=(1, -1)))
        total = amount(game.value(players))
        sentences.append(f"{name}: the weights earn {amount(earned)}, and there is {total} to share.")
    return svg.side_by_side(" ".join(sentences), *panels)


def paid_at_prices(
    game: TableGame, owned: Mapping[str, Sequence[int]], prices: Mapping[str, Real]
) -> svg.Picture:
    """What each owner brings and is paid for it, beside what each coalition could earn alone."""
    paid = {
        owner: sum(count * price for count, price in zip(counts, prices.values(), strict=True))
        for owner, counts in owned.items()
    }
    rows: list[list[Cell | str]] = [["", *prices, "is paid"]]
    for owner, counts in owned.items():
        rows.append([owner, *map(str, counts), Cell(amount(paid[owner]), svg.PALE_BLUE, bold=True)])
    rows.append(["price", *map(amount, prices.values()), ""])
    tests: list[list[Cell | str]] = [["", "can earn", "is paid", "excess"]]
    blocking = 0
    for group in (group for size in range(1, len(owned) + 1) for group in combinations(owned, size)):
        value, pay = game.value(group), sum(paid[owner] for owner in group)
        excess = Cell(amount(value - pay).replace("-", "−"), svg.PALE_RED if value > pay else "")
        tests.append([_name(group), amount(value), amount(pay), excess])
        blocking += value > pay
    caption = f"Under these payoffs, {blocking or 'none'} of the coalitions would gain by leaving."
    return svg.side_by_side(caption, grid(rows, "What each owns", (1, -1)), grid(tests, "Every coalition"))
