"""The price certificate: payoffs that no coalition can block, whatever the solver did.

If no platoon in a slot earns more than its members' prices there, then no coalition earns more than the
sum of its members' best totals of prices less waiting.
"""

from collections.abc import Mapping
from fractions import Fraction

from .slots import Journeys, Option, gains, max_excess, slots

GRID = 720_720  # prices are whole numbers of 1 / GRID units, and every number up to 16 divides it


def safe_prices(journeys: Journeys, cap: int, guesses: Mapping[Option, Fraction]) -> dict[Option, int]:
    """The guesses, rounded and then raised until no platoon earns more than its prices.

    With no guess, a truck's price is its gain less a seat's share of the cheapest leader.
    """
    prices = {}
    for options in slots(journeys).values():
        gain = {truck: amount * GRID for truck, amount in gains(journeys, options).items()}
        seat = min(gain.values()) // min(cap, len(options))
        price = {
            o[0]: max(0, round(guesses[o] * GRID)) if o in guesses else gain[o[0]] - seat for o in options
        }
        excess = max(0, max_excess(gain, price, cap)[0])
        prices.update({option: price[option[0]] + excess for option in options})
    return prices


def best_totals(journeys: Journeys, prices: Mapping[Option, int]) -> dict[int, int]:
    """Each truck's best total of prices less waiting, by dynamic programming over its legs and delays."""
    totals = {}
    for truck, (legs, cost) in journeys.items():
        best = {0: 0}  # {a delay: the most that the truck can collect so far and end with it}
        for k, leg in enumerate(legs):
            before, best, most = best, {}, 0
            for delay in leg.delays:  # these include the delays of the leg before
                most = max(most, before.get(delay, 0))
                best[delay] = most + prices[truck, k, delay]
        totals[truck] = max(total - cost * GRID * delay for delay, total in best.items())
    return totals
