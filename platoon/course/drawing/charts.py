"""The paper's Figures 1 to 4 in matplotlib, drawn from numbers that the notebooks compute."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from io import BytesIO
from typing import TYPE_CHECKING, Any

from IPython.display import display

from .svg import BLUE, FRAME, GREEN, GREY, INK, ORANGE, PURPLE, RED, literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Series = Mapping[Any, float | Fraction]

INDEX, BENEFIT = "Stability index (%)", "Total benefit ($/km)"
_STYLES = list(zip((GREEN, BLUE, PURPLE, GREY, ORANGE, RED, INK), "os^vDXP", strict=True))


@dataclass(frozen=True)
class Chart:
    """A figure and what it shows in words. It never enters pyplot, so nothing has to close it."""

    figure: Figure
    caption: str

    def _ipython_display_(self) -> None:
        self.figure.savefig(png := BytesIO(), format="png", dpi=150, metadata={"Software": None})
        image = {"image/png": b64encode(png.getvalue()).decode(), "text/plain": self.caption}
        display(image, raw=True, metadata={"image/png": {"width": 760, "alt": self.caption}})
        display({"text/html": f'<p style="{FRAME}">{literal(self.caption)}</p>'}, raw=True)


def benefit_levels(partitions: Mapping[Fraction, int], index: Series) -> Chart:
    """Figure 1: how many partitions reach each benefit, and the index of LP (14) there."""
    figure, levels = _figure(), sorted(partitions)
    names, (left, right) = [f"{float(level):.3f}" for level in levels], figure.subplots(1, 2)
    left.bar_label(left.bar(names, [partitions[level] for level in levels], color=GREY))
    right.plot(names, [float(index[level]) for level in levels], "o-", color=GREEN)
    for name, level in zip(names, levels, strict=True):
        at = (name, float(index[level]))
        right.annotate(f"{at[1]:.1f}", at, xytext=(-5, 7), textcoords="offset points", ha="center")
    _label(left, BENEFIT, "Feasible partitions")
    _label(right, BENEFIT, INDEX)
    left.margins(y=0.12)
    right.margins(0.12)
    return Chart(
        figure, "Figure 1. For each level of benefit: how many partitions reach it, and their index."
    )


def index_by_benefit(index: Mapping[int, Series]) -> Chart:
    """Figure 2: a line for each cap through {benefit: index}, with a star on the best formation."""
    axes = (figure := _figure()).subplots()
    for (cap, series), (colour, marker) in zip(index.items(), _styles(len(index)), strict=True):
        xs, ys = _points(series)
        axes.plot(xs, ys, marker=marker, color=colour, markersize=5, linewidth=1.2, label=f"M = {cap}")
        axes.plot(xs[-1], ys[-1], "*", color=colour, markersize=15, markeredgecolor=INK, zorder=3)
    _label(axes, BENEFIT, INDEX)
    figure.legend(loc="outside right center", frameon=False)
    return Chart(
        figure, "Figure 2. Index against benefit, a line for each cap. A star marks the best formation."
    )


def index_by_scheme(index: Mapping[str, Series]) -> Chart:
    """Figure 3: a marker for each scheme at each cap."""
    axes = (figure := _figure(3.7)).subplots()
    for k, ((name, series), (colour, marker)) in enumerate(
        zip(index.items(), _styles(len(index)), strict=True)
    ):
        xs, ys = _points(series)
        shifted = [x + min(0.12, 0.8 / len(index)) * (k - (len(index) - 1) / 2) for x in xs]
        axes.plot(shifted, ys, marker, color=colour, markersize=7 if len(index) < 7 else 6, label=name)
        axes.set_xticks(xs)
        axes.set_xticks([x + 0.5 for x in xs[:-1]], minor=True)
    axes.grid(axis="x", which="minor", color=GREY, alpha=0.5)
    _label(axes, "Cap M (trucks)", INDEX)
    # Below the plot, long names take no width from the markers.
    figure.legend(loc="outside lower center", ncols=4, frameon=False, handletextpad=0.1, columnspacing=1.2)
    return Chart(figure, "Figure 3. The index of each scheme at each cap. Higher is more stable.")


def index_by_subsidy(subsidised: Mapping[int, Series], best: Series, separate: Series | None = None) -> Chart:
    """Figure 4: a panel for each cap, with LS against λ under the least core's dashed line.

    `separate` adds a dotted line for the least core with a budget for each platoon (Definition 6).
    """
    figure = _figure(3.9)
    panels = list(figure.subplots(2, len(subsidised) // 2 + 1, sharey=True).flat)
    for axes, (cap, series) in zip(panels, subsidised.items(), strict=False):
        axes.plot(*_points(series), "X-", color=RED, markersize=5, label="LS")
        pooled = "least core" if separate is None else "least core,\none budget"
        axes.axhline(float(best[cap]), color=GREEN, linestyle="--", label=pooled)
        if separate is not None:
            axes.axhline(
                float(separate[cap]),
                color=BLUE,
                linestyle=":",
                label="least core,\nper platoon",
            )
        axes.set(xticks=[0, 0.5, 1], xlim=(0, 1.05))
        axes.set_title(f"M = {cap}", fontsize=11)
        _label(axes, "", "")
    for axes in panels[len(subsidised) :]:
        axes.axis("off")
    panels[-1].legend(*panels[0].get_legend_handles_labels(), loc="center", frameon=False).set_in_layout(
        False
    )
    figure.supxlabel("Leader's share λ of its platoon's value", fontsize=11)
    figure.supylabel(INDEX, fontsize=11)
    return Chart(
        figure, "Figure 4. The index of the leader subsidy as λ grows, beside that of the least core."
    )


def _figure(height: float = 3.3) -> Figure:
    from matplotlib.figure import Figure

    return Figure(figsize=(7.6, height), layout="constrained", facecolor="white")


def _styles(count: int) -> list[tuple[str, str]]:
    return [_STYLES[k % len(_STYLES)] for k in range(count)]


def _points(series: Series) -> tuple[list[float], list[float]]:
    return [float(x) for x in sorted(series)], [float(series[x]) for x in sorted(series)]


def _label(axes: Axes, across: str, up: str) -> None:
    axes.set_xlabel(across, fontsize=11, parse_math=False)
    axes.set_ylabel(up, fontsize=11)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", alpha=0.3)
    axes.set_axisbelow(True)
