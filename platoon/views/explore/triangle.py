"""Notebook 01: the core of a three-player game in the payoff triangle."""

from fractions import Fraction

from ...exact import exact
from .. import svg
from ..axes import Exact, cut
from ..explorer import Explorer, number

PAIRS = {"AB": 5, "AC": 7, "BC": 7}


def triangle() -> Explorer:
    """The splits that no pair blocks, as the grand coalition's value and the cost of leaving change."""
    return Explorer(
        draw,
        total=number("Trio earns (cents/km)", 12, 7, 15, 0.5),
        fee=number("Exit fee ε (cents/km)", 0, 0, 2, 0.1),
    )


def draw(total: float, fee: float) -> svg.Picture:
    whole, epsilon, zero = exact(total, "the total"), exact(fee, "the fee"), Fraction(0)

    def at(split: Exact) -> svg.Point:  # a split is (A's payoff, B's payoff); C has the rest
        a, b = (float(x / whole) for x in split)
        return 215 + 150 * (b - a), 34 + 254 * (a + b)

    corners = core = [(whole, zero), (zero, whole), (zero, zero)]
    parts = [svg.polygon(map(at, corners), "white", stroke=svg.INK)]
    rows = {"AB": (1, 1, zero), "AC": (0, -1, whole), "BC": (-1, 0, whole)}
    for k, (pair, (a, b, rest)) in enumerate(rows.items()):
        least = PAIRS[pair] - epsilon - rest
        core, blocked = cut(core, a, b, least), [at(p) for p in cut(corners, -a, -b, -least)]
        parts.append(svg.polygon(blocked, svg.RED, fill_opacity=0.17, stroke=svg.RED))
        parts.append(
            svg.text(*((215, 98), (318, 280), (112, 280))[k], pair, 15, "middle", font_weight="bold")
        )
        parts.append(
            svg.text(450, 92 + 26 * k, f"{pair[0]} and {pair[1]} need at least {float(least + rest):g}", 17)
        )
    parts.append(svg.polygon(map(at, core), svg.GREEN, fill_opacity=0.75))
    parts.extend(svg.dot(*at(corner), 4 if len(core) > 1 else 7, svg.GREEN) for corner in core)
    for player, x, y in ("A", 65, 308), ("B", 365, 308), ("C", 215, 25):
        parts.append(svg.text(x, y, f"{player} gets all {total:g}", 15, "middle"))
    name = "ε-core" if fee else "core"
    parts += [
        svg.text(450, 58, f"Splitting {total:g} cents/km", 19, font_weight="bold"),
        svg.rect(450, 186, 22, 22, svg.RED, fill_opacity=0.17, stroke=svg.RED),
        svg.text(482, 203, "the pair named there leaves", 17),
        svg.rect(450, 222, 22, 22, svg.GREEN, fill_opacity=0.75),
        svg.text(482, 239, f"nobody leaves: the {name}", 17),
    ]
    return svg.Picture("".join(parts), _caption(name, core, whole))


def _caption(name: str, core: list[Exact], total: Fraction) -> str:
    if not core:
        return f"The {name} is empty: every split of {float(total):g} lies where some pair would leave."
    columns = zip("ABC", zip(*((a, b, total - a - b) for a, b in core), strict=True), strict=True)
    if len(core) == 1:
        return f"The {name} is one split: " + ", ".join(f"{p} gets {float(x[0]):g}" for p, x in columns) + "."
    spans = ", ".join(f"{p} gets {float(min(x)):g} to {float(max(x)):g}" for p, x in columns)
    return f"The {name} is the green region with dots at its corners. In it {spans}."
