"""The pictures of notebook 06: budgets, threats, and the largest excess."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars, earned_beside_paid
from platoon.course.drawing.captions import money, trucks
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.plot import Plot
from platoon.course.drawing.road import Road
from platoon.forming.formation import Formation
from platoon.sharing.allocation import Allocation
from platoon.text import amount, counted

Split = Mapping[int, Fraction]


def empty_seats(formation: Formation) -> svg.Picture:
    """The formation, with the seats that it leaves empty."""
    game, platoons = formation.game, formation.platoons
    notes = [f"earns {amount(game.value(platoon))}" for platoon in platoons]
    road = Road(game.fleet, seats=game.max_size, centred=True, in_rows=True)
    empty = len(platoons) * game.max_size - len(game.fleet)
    caption = (
        f"The platoons earn {money(formation.benefit)} and leave {counted(empty, 'seat')} empty. "
        "A bolt marks an electric truck, a drop a fuel truck, and a flag a leader."
    )
    return svg.side_by_side(caption, road.panel(platoons, notes))


def walk_out(formation: Formation, split: Split, coalition: Collection[int]) -> svg.Picture:
    """What each truck is paid, beside what one coalition could earn without the others."""
    game = formation.game
    labels = {truck: [amount(pay)] for truck, pay in split.items()}
    road = Road(game.fleet, labels, ringed=coalition, centred=True, in_rows=True)
    earns, paid = game.value(coalition), sum((split[truck] for truck in coalition), Fraction(0))
    caption = (
        f"{trucks(coalition)} are paid {amount(paid)}, and could earn {amount(earns)} as a platoon of "
        f"their own. Their excess is {amount(earns - paid)}."
    )
    return svg.side_by_side(
        caption,
        svg.titled("Each truck's payoff", road.panel(formation.platoons, [""] * len(formation.platoons))),
        earned_beside_paid(earns, paid, "The trucks in boxes"),
    )


def every_excess(excesses: Mapping[str, Sequence[Fraction]]) -> svg.Picture:
    """For each named split, the excesses of all the coalitions in order, with the radius on the left."""
    low = min(min(values) for values in excesses.values())
    high = max(max(values) for values in excesses.values())
    panels, sentences = [], []
    for name, values in excesses.items():
        ordered, count = sorted(values, reverse=True), len(values)
        plot = Plot((-count / 40, count), (1.1 * low, 1.4 * high), "Coalitions, by their excess", "Excess")
        steps = [(k + side, value) for k, value in enumerate(ordered) for side in (0, 1)]
        plot.region([(0, 0), *((k, max(value, Fraction(0))) for k, value in steps), (count, 0)], svg.PALE_RED)
        plot.line([(0, 0), (count, 0)], svg.GREY, 1.5)
        plot.line(steps, svg.INK, 2)
        radius, blocking = max(Fraction(0), ordered[0]), sum(value > 0 for value in ordered)
        plot.point((0, radius), f"radius {amount(radius)}", colour=svg.RED)
        plot.label((count, 0), f"{blocking} are above 0", "nw", svg.RED)
        panels.append(plot.panel(name, 280))
        sentences.append(
            f"{name}: {blocking} of {count} coalitions block, and the radius is {amount(radius)}."
        )
    return svg.side_by_side(" ".join(sentences), *panels)


def poaching(formation: Formation, coalition: Collection[int]) -> svg.Picture:
    """The platoons that a coalition draws on, before and after it forms."""
    game = formation.game
    before = [platoon for platoon in formation.platoons if set(platoon) & set(coalition)]
    formed = sorted(coalition, key=lambda truck: (game.fleet.savings[truck - 1], truck))
    left = [truck for platoon in before for truck in platoon if truck not in coalition]
    road = Road(game.fleet, seats=game.max_size, centred=True, in_rows=True)
    earned = sum(game.value(platoon) for platoon in before)
    notes = [f"earns {amount(game.value(platoon))}" for platoon in before]
    caption = (
        f"{trucks(coalition)} can earn {amount(game.value(coalition))} without {trucks(left).lower()}. "
        f"Before, these platoons earned {amount(earned)} between them."
    )
    return svg.side_by_side(
        caption,
        svg.titled("Before", road.panel(before, notes)),
        svg.titled("After", road.panel([formed, left], [f"earns {amount(game.value(formed))}", "left out"])),
    )


def threat_grid(formation: Formation, threats: Sequence[Collection[int]]) -> svg.Picture:
    """Which trucks are in which threat, and what the threats earn beside what they are paid."""
    game = formation.game
    members = sorted({truck for threat in threats for truck in threat})
    times = {truck: sum(truck in threat for threat in threats) for truck in members}
    rows: list[list[Cell | str]] = [["", *map(str, members), "earns"]]
    for number, threat in enumerate(threats, 1):
        seats = [Cell(i, kind=game.fleet.kinds[i - 1]) if i in threat else Cell() for i in members]
        rows.append([f"threat {number}", *seats, amount(game.value(threat))])
    earns = sum((game.value(threat) for threat in threats), Fraction(0))
    rows.append(
        ["in all", *(Cell(f"{n}×", bold=True) for n in times.values()), Cell(amount(earns), bold=True)]
    )
    membership = grid(rows, "Who is in which threat", rules=(1, -1))
    if any(len({times.get(truck, 0) for truck in platoon}) > 1 for platoon in formation.platoons):
        caption = "Trucks of one platoon appear unequally often, so the threats' pay depends on the split."
        return svg.side_by_side(caption, membership)
    paid = sum((times.get(S[0], 0) * game.value(S) for S in formation.platoons), Fraction(0))
    caption = (
        f"Between them the threats can earn {amount(earns)}. Whatever the split, they are paid "
        f"{amount(paid)}, so their excesses add up to {amount(earns - paid)}."
    )
    return svg.side_by_side(caption, membership, earned_beside_paid(earns, paid, "All the threats together"))


def poorer_formation(best: Formation, poorer: Formation) -> svg.Picture:
    """The best formation's platoons, as threats against a formation that earns less."""
    game, gap = best.game, best.benefit - poorer.benefit

    def pieces(formation: Formation, fill: str) -> list[Piece]:
        values = [game.value(platoon) for platoon in formation.platoons]
        return [Piece(value, amount(value), fill) for value in values]

    short = Piece(gap, "", svg.PALE_RED, hatched=True)
    rows = [
        Bar("The poorer formation pays out", [*pieces(poorer, svg.PALE_BLUE), short], f"{amount(gap)} short"),
        Bar("The best one's platoons can earn", pieces(best, svg.PALE_GREEN), amount(best.benefit)),
    ]
    notes = [f"earns {amount(game.value(platoon))}" for platoon in poorer.platoons]
    road = Road(game.fleet, centred=True).panel(poorer.platoons, notes)
    caption = f"The same trucks are paid {amount(poorer.benefit)} and can earn {amount(best.benefit)}."
    return svg.side_by_side(caption, svg.titled("A poorer formation", road), bars(rows, "Its trucks regroup"))


def pots(formation: Formation) -> svg.Picture:
    """A pot of money for each platoon, beside one pot for the fleet."""
    game = formation.game

    def panel(title: str, groups: Sequence[tuple[Sequence[int], Fraction]]) -> svg.Panel:
        def draw(width: float, height: float) -> str:
            pitch, drawn = (width - 20) / (len(game.fleet) + 0.6 * (len(groups) - 1)), []
            left = 10.0
            for members, value in groups:
                wide = pitch * len(members)
                drawn.append(_pot(left + wide / 2, amount(value), min(wide, 150)))
                for seat, truck in enumerate(members):
                    x, mouth = left + pitch * (seat + 0.5), left + wide / 2
                    drawn.append(svg.arrow((mouth + (x - mouth) / 3, 74), (x, 124), svg.GREY, 1.5))
                    drawn.append(svg.dot(x, 141, 14, svg.PALE, stroke=svg.GREY))
                    drawn.append(svg.text(x, 146, truck, 15, "middle"))
                left += wide + 0.6 * pitch
            return "".join(drawn)

        return svg.titled(title, svg.Panel(draw, stacked=170))

    everyone = [truck for platoon in formation.platoons for truck in platoon]
    return svg.side_by_side(
        f"Either way {amount(formation.benefit)} is paid out. With one pot, money can cross platoons.",
        panel("A budget per platoon", [(S, game.value(S)) for S in formation.platoons]),
        panel("A pooled budget", [(everyone, formation.benefit)]),
    )


def _pot(x: float, words: str, width: float) -> str:
    rim, base = width / 2 - 3, width / 2.6
    corners = [(x - rim, 18), (x + rim, 18), (x + base, 68), (x - base, 68)]
    pot = svg.polygon(corners, svg.PALE_GREEN, stroke=svg.GREEN, stroke_width=2)
    return pot + svg.text(x, 49, words, 17, "middle", font_weight="bold")


def index_beside_radius(shares: Sequence[Allocation]) -> svg.Picture:
    """For fleets of several sizes, the radius of a split and its stability index."""
    names = [f"{len(share.payoffs):,} trucks" for share in shares]
    radii = [
        Bar(name, [Piece(share.radius, "", svg.PALE_RED)], amount(share.radius))
        for name, share in zip(names, shares, strict=True)
    ]
    indices = [
        Bar(name, [Piece(share.stability_index, "", svg.PALE_GREEN)], f"{float(share.stability_index):.1f}%")
        for name, share in zip(names, shares, strict=True)
    ]
    first, last = shares[0], shares[-1]
    caption = (
        f"From {names[0]} to {names[-1]}, the radius goes from {amount(first.radius)} to "
        f"{amount(last.radius)}, and the index from {indices[0].note} to {indices[-1].note}."
    )
    return svg.side_by_side(
        caption, bars(radii, "Radius: lower is better"), bars(indices, "Index: higher is better")
    )
