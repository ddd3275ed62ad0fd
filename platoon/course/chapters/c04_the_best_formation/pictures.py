"""The pictures of notebook 04: the benefit as all the savings, less those of the leaders."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from statistics import mean

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.plot import Plot
from platoon.course.drawing.road import KIND_FILLS, KIND_NAMES, Road
from platoon.forming.algorithm import best_leaders
from platoon.forming.formation import Formation
from platoon.model.fleet import Fleet
from platoon.model.game import PlatoonGame
from platoon.text import amount, counted, joined


def on_the_road(*formations: Formation) -> svg.Picture:
    """One or two formations, with what each platoon earns."""
    panels, sums = [], []
    for formation in formations:
        game, platoons = formation.game, formation.platoons
        values = [amount(game.value(platoon)) for platoon in platoons]
        road = Road(game.fleet, centred=True, in_rows=True).panel(
            platoons, [f"earns {value}" for value in values]
        )
        panels.append(
            svg.titled(f"{counted(len(platoons), 'platoon')} earn {amount(formation.benefit)}", road)
        )
        sums.append(f"{' + '.join(values)} = {amount(formation.benefit)}")
    return svg.side_by_side(f"In dollars per kilometre, they earn {', and '.join(sums)}.", *panels)


def leaders_cost(*formations: Formation) -> svg.Picture:
    """Every truck's saving as a column, with those of each formation's leaders hatched."""
    fleet = formations[0].game.fleet
    everyone, panels, differences = _total(fleet, fleet.numbers), [], []
    for formation in formations:
        leaders = formation.leaders
        cost = _total(fleet, leaders)
        title = f"{counted(len(leaders), 'leader')} give up {amount(cost)}"
        panels.append(_sorted_savings(fleet, leaders).panel(title, 240))
        differences.append(f"{amount(everyone)} − {amount(cost)} = {amount(everyone - cost)}")
    caption = (
        f"All the columns add up to {amount(everyone)}. The hatched ones are the leaders', and are lost. "
        f"That leaves {', and '.join(differences)}."
    )
    return svg.side_by_side(caption, *panels)


def cheapest_leaders(game: PlatoonGame) -> svg.Picture:
    """The sorted savings, with the lowest P* hatched."""
    fleet, leaders = game.fleet, best_leaders(game)
    plot = _sorted_savings(fleet, leaders)
    edge, top = len(leaders) + 0.5, max(fleet.savings)
    cost, benefit = _total(fleet, leaders), game.best_benefit
    plot.line([(edge, 0), (edge, 2 * top)], dashed=True)
    plot.label((edge, 1.25 * top), f"lose {amount(cost)}", "w", svg.RED)
    plot.label((edge, 1.25 * top), f"the followers save {amount(benefit)}", "e")
    caption = (
        f"{len(fleet)} trucks under a cap of {game.max_size} need {counted(len(leaders), 'leader')}. "
        f"The {len(leaders)} shortest columns are the cheapest to lose."
    )
    return svg.side_by_side(caption, plot.panel(height=250))


def swapping_leaders(fleet: Fleet, platoons: int) -> svg.Picture:
    """What a fixed number of leaders give up, as ETs replace FPTs among them."""
    electric, fuel = ([i for i in fleet.numbers if fleet.truck(i).kind == kind] for kind in KIND_NAMES)
    possible = range(max(0, platoons - len(fuel)), min(len(electric), platoons) + 1)
    teams = {f"L_e = {led}": electric[:led] + fuel[: platoons - led] for led in possible}
    costs = [amount(_total(fleet, team)) for team in teams.values()]
    caption = (
        f"Each bar is what {counted(platoons, 'leader')} give up. As ETs take the place of FPTs, "
        f"it goes through {joined(costs)}."
    )
    return svg.side_by_side(caption, bars([_cost_bar(name, fleet, team) for name, team in teams.items()]))


def one_more_platoon(fleet: Fleet, counts: Sequence[int]) -> svg.Picture:
    """What the cheapest leaders give up, for each number of platoons."""
    rows = [_cost_bar(f"P = {platoons}", fleet, fleet.ranking[:platoons]) for platoons in counts]
    caption = (
        "Each bar is what the cheapest P leaders give up. One more platoon adds a piece, and removes none."
    )
    return svg.side_by_side(caption, bars(rows))


def staircase(fleet: Fleet, caps: Sequence[int]) -> svg.Picture:
    """The best benefit under each cap, with the number of platoons that it takes."""
    games = [PlatoonGame(fleet, cap) for cap in caps]
    highest = max(game.best_benefit for game in games)
    plot = Plot(
        (min(caps) - 0.6, max(caps) + 0.6), (0, 1.2 * highest), "The cap, M", "Best benefit ($/km)", caps
    )
    for game in games:
        plot.column(game.max_size, 0, game.best_benefit, svg.PALE_GREEN, width=0.94)
        plot.label((game.max_size, highest / 2), f"P={game.fewest_platoons}", size=14)
    for benefit, step in groupby(games, key=lambda game: game.best_benefit):
        plot.label((mean(game.max_size for game in step), benefit), amount(benefit), "n")
    caption = "Each column names its number of platoons. The benefit rises only where a leader steps down."
    return svg.side_by_side(caption, plot.panel(height=250))


def _sorted_savings(fleet: Fleet, leaders: Collection[int]) -> Plot:
    places = dict(enumerate(fleet.ranking, 1))
    ticks: dict[float, str] = {place: str(truck) for place, truck in places.items()}
    heights = (0, 1.4 * max(fleet.savings))
    plot = Plot((0.4, len(fleet) + 0.6), heights, "Trucks, lowest saver first", "Saving ($/km)", ticks)
    for place, number in places.items():
        truck = fleet.truck(number)
        plot.column(place, 0, truck.saving, KIND_FILLS[truck.kind], width=0.8, hatched=number in leaders)
        if number in leaders:
            plot.point((place, truck.saving + heights[1] / 16), colour=svg.RED, shape="cross")
    return plot


def _cost_bar(heading: str, fleet: Fleet, leaders: Sequence[int]) -> Bar:
    trucks = [fleet.truck(leader) for leader in leaders]
    pieces = [Piece(truck.saving, KIND_NAMES[truck.kind], KIND_FILLS[truck.kind]) for truck in trucks]
    return Bar(heading, pieces, amount(_total(fleet, leaders)))


def _total(fleet: Fleet, trucks: Iterable[int]) -> Fraction:
    return sum((fleet.truck(truck).saving for truck in trucks), Fraction(0))
