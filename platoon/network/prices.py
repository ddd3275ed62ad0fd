"""The price certificate: payoffs that no coalition can block, whatever the solver did.

If no platoon in a slot earns more than its members' prices there, then no coalition earns more than the
sum of its members' best totals of prices less waiting. All of that is checked here, in whole numbers.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from .slots import Journey, Journeys, Options, max_excess

GRID = 720_720  # prices are whole numbers of 1 / GRID units, and every number up to 16 divides it


class Cut(NamedTuple):
    """Platoons come in whole numbers. For any set of options, on q × cap + r legs with 1 <= r <= cap,

        the options taken <= r × (the platoons in their slots, lone trucks included) + q × (cap - r).

    With over q platoons the right side is at least the number of legs. With fewer, it is at least the seats.
    """

    options: Sequence[int]
    slots: set[int]
    per_platoon: int
    allowance: int

    @classmethod
    def on(cls, chosen: Sequence[int], options: Options) -> "Cut":
        distinct = sorted(set(chosen))
        full, rest = divmod(len({options.leg_of[option] for option in distinct}) - 1, options.cap)
        slots = {options.slot_of[option] for option in distinct}
        return cls(distinct, slots, rest + 1, full * (options.cap - rest - 1))


class Guess(NamedTuple):
    """What a relaxation suggests. Nothing in it is trusted. Money is in multiples of `Options.mean_gain`."""

    shares: Sequence[float]  # of each option
    fees: Sequence[float | Fraction]  # an option's price is its gain less its fee
    cuts: Sequence[tuple[Cut, float]] = ()  # each with its weight


class Certificate(NamedTuple):
    """Safe prices, and each truck's best total, in units of 1 / GRID. With no cuts the totals are stable."""

    journeys: Journeys
    prices: Sequence[int]
    totals: dict[int, int]
    bound: int  # in whole units: no plan earns more


def certify(options: Options, guess: Guess) -> Certificate:
    """Round the guessed prices, and raise them until no platoon earns more than its members' prices.

    A weighted cut pays each platoon in its slots a bonus, and takes a toll from each of its options. With
    its allowance, that leaves no plan worse off, so a bound for the changed game is a bound for ours.
    """
    scale = options.mean_gain * GRID
    prices, bonuses, allowances = [0] * len(options), [0] * len(options.slots), 0
    for cut, guessed in guess.cuts:
        weight = max(0, _times(scale, guessed))
        allowances += weight * cut.allowance
        for slot in cut.slots:
            bonuses[slot] += weight * cut.per_platoon
        for option in cut.options:
            prices[option] -= weight
    for members, bonus in zip(options.slots, bonuses, strict=True):
        if len(members) == 1:
            prices[members[0]] += bonus
            continue
        gain = {option: options.gains[option] * GRID for option in members}
        price = {option: max(0, gain[option] - _times(scale, guess.fees[option])) for option in members}
        excess = max(0, max_excess(gain, price, options.cap)[0] + bonus)
        for option in members:
            prices[option] += price[option] + excess
    totals = {i: _best_total(journey, options.numbers[i], prices) for i, journey in options.journeys.items()}
    return Certificate(options.journeys, prices, totals, (sum(totals.values()) + allowances) // GRID)


def rough_guess(options: Options) -> Guess:
    """With no time for a relaxation, a truck's fee is a seat's share of the cheapest leader."""
    fees = [Fraction(0)] * len(options)
    for members in options.slots:
        cheapest = min(options.gains[option] for option in members)
        fee = Fraction(cheapest, options.mean_gain * min(options.cap, len(members)))
        for option in members:
            fees[option] = fee
    return Guess([0] * len(options), fees)


def _times(amount: int, factor: float | Fraction) -> int:
    """The product, to the nearest whole number. The amount may be too large for a float."""
    numerator, denominator = factor.as_integer_ratio()
    return (2 * amount * numerator + denominator) // (2 * denominator)


def _best_total(journey: Journey, numbers: list[range], prices: list[int]) -> int:
    """A truck's best total of prices less waiting, by dynamic programming over its legs and delays."""
    best = {0: 0}  # {a delay: the most that the truck can collect so far and end with it}
    for leg, options in zip(journey.legs, numbers, strict=True):
        before, best = best, {}
        most = before[0]
        for delay, option in zip(leg.delays, options, strict=True):  # these include the delays before
            most = max(most, before.get(delay, most))
            best[delay] = most + prices[option]
    return max(total - journey.cost * GRID * delay for delay, total in best.items())
