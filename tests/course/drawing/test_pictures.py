from fractions import Fraction
from xml.etree import ElementTree

import pytest

import platoon as pl
from platoon.views import convoys, figures, table

from ...brute import paper_formation

NAMES = ["<b>", "$x$", "a&b\x07", "\\(y\\)"]


def test_names_stay_text_in_a_picture():
    fleet = pl.Fleet((Fraction(1),) * 4, ("<k>",) * 4, tuple(NAMES))
    picture = convoys(pl.optimal_formation(pl.PlatoonGame(fleet, 4)))
    texts = {node.text for node in ElementTree.fromstring(picture.svg).findall(".//{*}text")}
    assert {"<b>", "$x$", "a&b ", "\\(y\\)"} <= texts


def test_names_stay_text_in_a_table():
    html = table(["<th>"], [[name] for name in NAMES])._repr_html_()
    assert "<b>" not in html and "$x$" not in html and "\\(" not in html and "&lt;th&gt;" in html


def test_a_table_rounds_away_noise_and_stays_short():
    assert repr(table(["x"], [[-1e-17], [Fraction(2, 3)]], 2)).split() == ["x", "0.00", "0.67"]
    assert repr(table(["n"], ([n] for n in range(1000)))).endswith("960 more rows")


def test_a_huge_formation_is_drawn_in_part():
    picture = convoys(pl.least_core(pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(500, 9501), 50))))
    assert "The first 12 platoons" in picture.caption and "+41" in picture.svg and len(picture.svg) < 200_000


def test_only_formations_and_allocations_are_drawn():
    with pytest.raises(ValueError, match="Formation or an Allocation"):
        convoys([1, 2])


def test_the_figures_plot_the_numbers_that_they_are_given():
    counts = pl.count_structures(paper_formation().game)
    bars, curve = figures.benefit_levels(counts, {level: 100 * level for level in counts}).figure.axes
    assert [bar.get_height() for bar in bars.patches] == [15, 585, 660, 85, 1005, 450]
    assert list(curve.lines[0].get_ydata()) == [30.6, 32.8, 35, 37.6, 39.8, 42]

    line, star = figures.index_by_benefit({4: {0.42: 96, 0.3: 78}}).figure.axes[0].lines
    assert line.get_xydata().tolist() == [[0.3, 78], [0.42, 96]] and star.get_xydata().tolist() == [
        [0.42, 96]
    ]

    lines = figures.index_by_scheme({"a": {3: 1, 4: 2}, "b": {3: 5, 4: 6}}).figure.axes[0].lines
    assert {line.get_label(): list(line.get_ydata()) for line in lines} == {"a": [1, 2], "b": [5, 6]}

    subsidy, best = figures.index_by_subsidy({4: {0.1: 85, 0.2: 92}}, {4: 96}).figure.axes[0].lines
    assert list(subsidy.get_ydata()) == [85, 92] and list(best.get_ydata()) == [96, 96]
