"""The fleets on which the exercises are set and checked, and the working that several replies show."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil
from random import Random

from platoon.course.grading.reading import NamedValues, named_numbers, whole_number
from platoon.course.grading.replies import Wrong, joined, require, shown
from platoon.exact import Number
from platoon.forming.algorithm import optimal_formation
from platoon.forming.formation import Formation
from platoon.model.fleet import PAPER_SAVINGS, Fleet
from platoon.model.game import PlatoonGame
from platoon.sharing.allocation import Allocation
from platoon.text import counted, listing

E, F = PAPER_SAVINGS["electric"], PAPER_SAVINGS["fuel"]
EPSILONS = [{"eps_e": 0.048, "eps_f": 0.07}, {"eps_e": 0.031, "eps_f": 0.09}, {"eps_e": 0.6, "eps_f": 1.7}]
MOST_TRUCKS = 100_000


def random_savings(trucks: int, seed: int) -> list[float]:
    """The same savings every time. An odd seed gives many ties."""
    random = Random(100 * trucks + seed)
    choices = [random.randint(11, 129) / 1000 for _ in range(3 if seed % 2 else 100)]
    return random.choices(choices, k=trucks)


SAVINGS = sorted(
    [
        [0.048, 0.07],
        [0.07, 0.048, 0.07],
        [0.07, 0.07, 0.048, 0.048],
        [0.05, 0.09, 0.03, 0.07, 0.06],
        [0.07] * 5,
        [0.07, 0.07, 0.07, 0.048, 0.07, 0.07],
        [0.08, 0.02, 0.06, 0.04, 0.07, 0.03, 0.05],
        [0.048] * 3 + [0.07] * 6,
        *(random_savings(trucks, seed) for trucks in range(2, 9) for seed in (0, 1)),
    ],
    key=len,
)
# (savings, M), smallest first
FLEETS = [(savings, cap) for savings in SAVINGS for cap in (2, 3, 4, 5) if cap > 2 or len(savings) % 2 == 0]


def game_of(savings: Sequence[Number], cap: int) -> PlatoonGame:
    return PlatoonGame(Fleet.from_savings(savings), cap, allow_solo=cap == 2 and len(savings) % 2 == 1)


def best_formation(electric: int = 3, fuel: int = 6, cap: int = 4) -> Formation:
    """Algorithm 1's formation; by default, that of the paper's example."""
    return optimal_formation(PlatoonGame(Fleet.mixed(electric, fuel), cap))


def split_by_type(x_e: Number, x_f: Number, cap: int) -> Allocation:
    """The split of the paper's fleet that pays by type."""
    game = game_of([E] * 3 + [F] * 6, cap)
    return Allocation(optimal_formation(game), [x_e] * 3 + [x_f] * 6)


def fleet_and_cap(answer: object) -> NamedValues[int]:
    """Read (N_e, N_f, M), or a game, a formation or a split that holds them."""
    game = getattr(answer, "formation", answer)
    if isinstance(game := getattr(game, "game", game), PlatoonGame):
        answer = game.fleet, game.max_size
    if isinstance(answer, list | tuple) and answer and isinstance(fleet := answer[0], Fleet):
        require(set(fleet.savings) <= {E, F}, "Keep to the paper's savings, 0.048 and 0.07.")
        answer = fleet.savings.count(E), fleet.savings.count(F), *answer[1:]
    spellings = "N_e e et ets n_et electric", "N_f f fpt fpts n_fpt fuel diesel", "M cap max size limit"
    given = named_numbers(answer, *spellings)
    found = NamedValues({name: whole_number(value) for name, value in given.items()})
    electric, fuel, cap = found.values()
    require(
        min(electric, fuel) >= 0 and cap >= 2, f"Read as {shown(found)}. No count is below 0, and M >= 2."
    )
    require(electric + fuel <= MOST_TRUCKS, f"Keep to {MOST_TRUCKS:,} trucks, so that the check is quick.")
    require(electric + fuel >= 2, "A platoon needs two trucks, so the fleet does too.")
    require(cap > 2 or (electric + fuel) % 2 == 0, "An odd number of trucks cannot all drive in pairs.")
    return found


def require_within_cap(trucks: Sequence[int], cap: int) -> None:
    require(len(trucks) <= cap, f"{shown(trucks)} has {len(trucks)} trucks, and the cap is M = {cap}.")


def formation_with(game: PlatoonGame, platoons: Sequence[Sequence[int]]) -> Formation:
    """The learner's platoons as a formation. No exercise lets a truck drive alone."""
    for platoon in platoons:
        require_within_cap(platoon, game.max_size)
        if len(platoon) == 1:
            raise Wrong(f"Truck {platoon[0]} is alone, and a platoon needs at least 2 trucks.")
    return Formation(game, platoons)


def describe_excess(share: Allocation, coalition: Iterable[int] | None = None) -> str:
    """What a coalition, by default that with the largest excess, can earn and is paid."""
    trucks = sorted(share.blocking_coalition or () if coalition is None else coalition)
    value, excess = share.formation.game.value(trucks), share.excess(trucks)
    who = f"Trucks {{{listing(trucks, len(trucks))}}}" if len(trucks) > 1 else f"Truck {trucks[0]} alone"
    pay = f"{'are' if len(trucks) > 1 else 'is'} paid {shown(value - excess)}"
    return f"{who} can earn {shown(value)} and {pay}: an excess of {shown(excess)}."


def describe_leaders(savings: Sequence[float], cap: int) -> str:
    """The working for the best benefit."""
    platoons = ceil(len(savings) / cap)
    return (
        f"{len(savings)} trucks under a cap of {cap} need {counted(platoons, 'platoon')}. The lowest savers "
        f"lead, and give up {joined(sorted(savings)[:platoons])} out of {shown(sum(savings))} in all."
    )


def describe_poor_formation(formation: Formation) -> str:
    """Why a formation is not optimal."""
    game = formation.game
    earns = f"That earns {shown(formation.benefit)}, less than {shown(game.best_benefit)}."
    if len(formation.platoons) > game.fewest_platoons:
        return f"{earns} It has {len(formation.platoons)} platoons, and each costs a leader. Use fewer."
    dear = max(map(game.fleet.truck, formation.leaders), key=lambda truck: truck.saving)
    followers = (game.fleet.truck(i) for i in game.fleet.numbers if i not in formation.leaders)
    cheap = min(followers, key=lambda truck: truck.saving)
    return (
        f"{earns} Truck {dear.name} has to lead, and gives up {shown(dear.saving)}, while truck {cheap.name} "
        f"follows and would give up only {shown(cheap.saving)}."
    )


def describe_savings(amount: Fraction) -> str:
    """An amount in words, as what some followers save if it is that."""
    for electric in range(12):
        fuel = (amount - electric * E) / F
        if fuel.denominator == 1 and fuel >= 0 and 0 < electric + fuel < 20:
            return (
                f"{shown(amount)}, the savings of {counted(electric, 'ET')} and {counted(int(fuel), 'FPT')}"
            )
    return f"{shown(amount)}, which is no sum of savings of 0.048 and 0.07"
