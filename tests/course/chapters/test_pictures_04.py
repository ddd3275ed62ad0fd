import pytest

import platoon as pl
from platoon.text import amount
from platoon.views import pictures

draw = pictures("04")


@pytest.mark.parametrize("fleet", [(3, 6), (1, 6), (5, 2), (3, 4, 0.09, 0.07)])
def test_what_the_cheapest_leaders_leave_is_the_most_that_any_formation_earns(fleet):
    game = pl.PlatoonGame(pl.Fleet.mixed(*fleet), 3)
    best = max(pl.partitions(game), key=lambda formation: formation.benefit)
    assert f"the followers save {amount(best.benefit)}<" in draw.cheapest_leaders(game).svg
    assert draw.leaders_cost(best).caption.endswith(f"= {amount(best.benefit)}.")
