"""A payoff for every truck, and how stable it is: Definitions 5 and 6 and the index (15)."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from numbers import Integral

from ..exact import Number, exact
from ..forming.formation import Formation
from ..model.fleet import Coalition
from ..text import amount, listing
from .blocking import largest_excess
from .certificate import lower_bound, timetable


@dataclass(frozen=True, eq=False, repr=False)
class Payoffs(Mapping[int, Fraction]):
    """A read-only {truck: amount} that stays short on screen."""

    amounts: tuple[Fraction, ...]

    def __getitem__(self, truck: int) -> Fraction:
        if isinstance(truck, int | Integral) and 1 <= truck <= len(self.amounts):
            return self.amounts[truck - 1]
        raise KeyError(truck)

    def __iter__(self) -> Iterator[int]:
        return iter(range(1, len(self) + 1))

    def __len__(self) -> int:
        return len(self.amounts)

    def __repr__(self) -> str:
        return "{" + listing((f"{truck}: {amount(self[truck])}" for truck in self), len(self)) + "}"


@dataclass(frozen=True, init=False, repr=False)
class Allocation:
    """Any payoffs for a formation, and how stable they are.

    Parameters
    ----------
    formation : the Formation whose benefit is shared
    payoffs : {truck: amount}, or a list in truck order
    scheme : a name to show
    tolerance : an excess or a gap in a budget of at most this counts as 0. Use it for a solver's output.

    Returns
    -------
    A split with `payoffs`, `excess(coalition)`, `radius`, `blocking_coalition`, `stability_index`,
    `transfers`, `in_cs_core` and `certificate`.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame, optimal_formation
    >>> formation = optimal_formation(PlatoonGame(Fleet.mixed(3, 6), max_size=4))
    >>> share = Allocation(formation, [0] * 3 + [0.07] * 6)
    >>> float(share.radius), sorted(share.blocking_coalition)
    (0.096, [1, 2, 3])
    """

    formation: Formation
    payoffs: Payoffs
    scheme: str
    tolerance: Fraction

    def __init__(
        self,
        formation: Formation,
        payoffs: Mapping[int, Number] | Iterable[Number],
        scheme: str = "proposal",
        tolerance: Number = 0,
    ) -> None:
        fleet = formation.game.fleet
        if isinstance(payoffs, Mapping):
            by_truck = {fleet.known(truck): payoff for truck, payoff in payoffs.items()}
            if missing := [truck for truck in fleet.numbers if truck not in by_truck]:
                raise ValueError(f"every truck needs a payoff; missing: {listing(missing, len(missing))}")
            payoffs = map(by_truck.__getitem__, fleet.numbers)
        amounts = tuple([x if type(x) is Fraction else exact(x, "a payoff") for x in payoffs])
        if len(amounts) != len(fleet):
            raise ValueError(f"{len(fleet)} trucks need {len(fleet)} payoffs, not {len(amounts)}")
        tolerance = exact(tolerance, "tolerance")
        vars(self).update(formation=formation, payoffs=Payoffs(amounts), scheme=scheme, tolerance=tolerance)

    def excess(self, coalition: Iterable[int]) -> Fraction:
        """v(C) - x(C): what the coalition would gain by leaving."""
        trucks = self.formation.game.members(coalition)
        return self.formation.game.value(trucks) - sum(self.payoffs[truck] for truck in trucks)

    @property
    def radius(self) -> Fraction:
        """The largest excess of an admissible coalition, or 0 if none is positive."""
        excess, _ = self._largest_excess
        return excess if excess > self.tolerance else Fraction(0)

    @property
    def blocking_coalition(self) -> Coalition | None:
        """Trucks that would gain `radius` by leaving, or None if nobody would gain."""
        _, coalition = self._largest_excess
        return coalition if self.radius else None

    @property
    def stability_index(self) -> Fraction:
        """Equation (15), in per cent: 100 (1 - radius / benefit)."""
        if not self.radius:
            return Fraction(100)
        if not self.formation.benefit:
            raise ValueError(
                "the index (15) divides by the benefit, which is 0 when every truck drives alone"
            )
        return 100 * (1 - self.radius / self.formation.benefit)

    @property
    def transfers(self) -> tuple[Fraction, ...]:
        """What each platoon earns less what it is paid. A positive amount goes to other platoons."""
        return tuple(map(self.excess, self.formation.platoons))

    @property
    def in_cs_core(self) -> bool:
        """Definition 5: each platoon is paid exactly its value, and no coalition blocks."""
        return not self.radius and all(abs(gap) <= self.tolerance for gap in self.transfers)

    @property
    def certificate(self) -> dict[Coalition, Fraction] | None:
        """{coalition: weight}, the dual solution which proves that no split has a smaller radius.

        None if the game's timetable does not prove that, as when this split is not the least core.
        """
        weights = timetable(self.formation.game)
        bound = lower_bound(self.formation.game, weights, self.formation.benefit)
        return weights if abs(bound - self.radius) <= self.tolerance else None

    @cached_property
    def _largest_excess(self) -> tuple[Fraction, Coalition]:
        return largest_excess(self.formation.game, self.payoffs.amounts)

    def __repr__(self) -> str:
        index = f", stability index {float(self.stability_index):.2f}%" if self.formation.benefit else ""
        blocking = self.blocking_coalition
        leaving = "{" + listing(sorted(blocking), len(blocking)) + "}" if blocking else "none"
        return (
            f"Allocation ({self.scheme}): radius {amount(self.radius)}{index}\n"
            f"  payoffs: {self.payoffs}\n  blocking coalition: {leaving}"
        )
