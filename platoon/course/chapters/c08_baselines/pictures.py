"""The pictures of notebook 08: rules as arrows of money, averaging, and the paper's Figures 3 and 4."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import cycle

from platoon.course.drawing import svg
from platoon.course.drawing.plot import Plot, Real
from platoon.course.drawing.road import KIND_FILLS, truck
from platoon.forming.formation import Formation
from platoon.sharing.allocation import Allocation
from platoon.text import amount, joined

Split = Mapping[int, Fraction]
Series = Mapping[Real, Real]
INDEX = "Stability index (%)"
LOOKS = [
    (svg.GREEN, "star"),
    (svg.BLUE, "square"),
    (svg.RED, "triangle"),
    (svg.GREY, "diamond"),
    (svg.INK, "dot"),
]


def money_arrows(formation: Formation, platoon: Sequence[int], splits: Mapping[str, Split]) -> svg.Picture:
    """Under each named split, what the trucks of one platoon save, hand to each other, and end with."""
    fleet = formation.game.fleet
    saves = {i: fleet.savings[i - 1] * (i != platoon[0]) for i in platoon}

    def panel(name: str, split: Split) -> svg.Panel:
        def draw(width: float, height: float) -> str:
            across = {i: 60 + (width - 70) * (seat + 0.5) / len(platoon) for seat, i in enumerate(platoon)}
            drawn = [svg.text(12, 130, "saves", fill=svg.GREY), svg.text(12, 154, "gets", fill=svg.GREY)]
            for i, x in across.items():
                drawn += [
                    svg.placed(truck(fleet.kinds[i - 1], i, leads=i == platoon[0]), x - 30, 68),
                    svg.text(x, 130, amount(saves[i]), anchor="middle"),
                    svg.text(x, 154, amount(split[i]), 16, "middle", font_weight="bold"),
                ]
            moves = _moves({i: saves[i] - split[i] for i in platoon})
            for level, (payer, payee, paid) in enumerate(moves):
                start, end, y = across[payer], across[payee] + 10 - 20 * level, 52 - 28 * level
                drawn.append(svg.line([(start, 74), (start, y), (end, y)], svg.GREEN))
                drawn.append(svg.arrow((end, y), (end, 68), svg.GREEN))
                drawn.append(svg.text(start - 8, y - 5, amount(paid), 15, "end", svg.GREEN))
            return "".join(drawn) + (
                "" if moves else svg.text(width / 2 + 25, 45, "no money moves", anchor="middle")
            )

        return svg.titled(name, svg.Panel(draw, stacked=170))

    sentences = [
        f"{name} pays them {joined(amount(split[i]) for i in platoon)}." for name, split in splits.items()
    ]
    return svg.side_by_side(" ".join(sentences), *(panel(name, split) for name, split in splits.items()))


def _moves(surplus: dict[int, Fraction]) -> list[tuple[int, int, Fraction]]:
    """(payer, payee, amount), until nobody has more or less than their due."""
    moves = []
    for payer in surplus:
        for payee in surplus:
            paid = min(surplus[payer], -surplus[payee])
            if paid > 0:
                moves.append((payer, payee, paid))
                surplus[payer] -= paid
                surplus[payee] += paid
    return moves


def payoffs(formation: Formation, splits: Mapping[str, Split]) -> svg.Picture:
    """Each named split as a column for each truck, under its radius."""
    fleet, panels, sentences = formation.game.fleet, [], []
    top = 1.15 * max(pay for split in splits.values() for pay in split.values())
    for name, split in splits.items():
        radius = amount(Allocation(formation, split).radius)
        names = {float(i): f"{fleet.kinds[i - 1][0].upper()}{i}" for i in fleet.numbers}
        plot = Plot((0.4, len(fleet) + 0.6), (0, top), "Truck (E electric, F fuel)", "Payoff", names)
        for i in fleet.numbers:
            plot.column(i, 0, split[i], KIND_FILLS.get(fleet.kinds[i - 1], svg.PALE_ORANGE))
        panels.append(plot.panel(f"{name}: radius {radius}", 220))
        sentences.append(f"{name} has radius {radius}.")
    return svg.side_by_side(" ".join(sentences), *panels)


def figure_3(index: Mapping[str, Series], groups: Mapping[str, Sequence[str]]) -> svg.Picture:
    """The index of each scheme at each cap, with a panel for each named group of schemes."""
    lowest, panels = min(min(series.values()) for series in index.values()), []
    for title, names in groups.items():
        caps = sorted(map(float, index[names[0]]))
        plot = Plot((caps[0] - 0.4, caps[-1] + 0.4), (lowest - 9, 102), "Cap M", INDEX, caps)
        for k, (name, (colour, shape)) in enumerate(zip(names, cycle(LOOKS))):
            plot.line(sorted(index[name].items()), colour, 1.5 if k else 3)
            for place in index[name].items():
                plot.point(place, colour=colour, shape=shape)
            key = caps[0] + [0, 2.6, 4.6][k % 3], lowest - 3 - 3.4 * (k // 3)
            plot.point(key, name, "e", colour, shape)
        panels.append(plot.panel(title, 320))
    caption = "The paper's Figure 3, with the schemes sorted by their budget. Higher is more stable."
    return svg.side_by_side(caption, *panels)


def figure_4(subsidised: Mapping[int, Series], pooled: Series) -> svg.Picture:
    """For each cap, the index of LS against λ, under the pooled least core's dashed line."""
    lowest, panels = min(min(series.values()) for series in subsidised.values()), []
    for cap, series in subsidised.items():
        plot = Plot((0, 1.05), (lowest - 4, 112), "Leader's share λ", INDEX, [0, 0.5, 1])
        plot.level(0, 1, pooled[cap], svg.GREEN, 2, dashed=True)
        plot.label((1.05, pooled[cap]), "least core", "nw", svg.GREEN)
        plot.line(sorted(series.items()), svg.RED)
        best = max(series, key=series.__getitem__)
        plot.point((best, series[best]), colour=svg.RED, shape="triangle")
        panels.append(plot.panel(f"Cap {cap}: best λ = {amount(best)}", 240))
    caption = (
        f"The paper's Figure 4, for caps {joined(subsidised)}. A triangle marks the best λ that it tries."
    )
    return svg.side_by_side(caption, *panels)
