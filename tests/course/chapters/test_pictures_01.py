import re
from fractions import Fraction

import pytest

from platoon import TableGame
from platoon.views import pictures

draw = pictures("01")


def table(ab, ac, bc, total):
    return {"A": 0, "B": 0, "C": 0, "AB": ab, "AC": ac, "BC": bc, "ABC": total}


@pytest.mark.parametrize("values", [(5, 7, 7, 9), (5, 7, 7, 8), (6, 6, 6, 8), (4, 9, 8, 10)])
def test_the_last_split_to_survive_does_so_at_the_least_radius(values):
    v = table(*values)
    least = TableGame({tuple(S): value for S, value in v.items()}).least_core_radius()
    step = Fraction(1, 100)
    caption = draw.closing_in(v, [least + step, least, least - step]).caption
    assert re.findall(r"(\w+) splits? survive", caption) == ["many", "one", "no"]


def test_the_radius_of_each_offer_follows_the_offer():
    offers = [dict(zip("ABC", x, strict=True)) for x in [(6, 2, 4), (4, 4, 4), (1, 2.5, 8.5)]]
    assert "1, then 0, then 1.5." in draw.levelling(table(5, 7, 7, 12), offers).caption


def test_the_lowest_saver_leads_whatever_its_letter():
    assert "AB earns 9, AC earns 9, BC earns 4" in draw.each_pair({"A": 9, "B": 4, "C": 2}).caption
