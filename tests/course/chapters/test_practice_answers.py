"""Each topic, solved again from the words of its question alone, by listing cases or with scipy.

A solver here sees only the text. It returns the answer, or else a `Search` for a topic with many answers.
"""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction as F
from functools import cache, cached_property
from itertools import combinations, combinations_with_replacement, permutations, product
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import settings
from scipy.optimize import linprog

import platoon as pl
from platoon.teaching import problem, topics

SEEDS = range(settings().max_examples // 4)  # more under the thorough profile


class Search(NamedTuple):
    """The topic must take just those candidates that pass."""

    passes: Callable
    candidates: Iterable


class Words:
    """A question, with ways to read numbers from it."""

    def __init__(self, markdown):
        lines = markdown.replace("$", "").replace("*", "").splitlines()
        cells = [[cell.strip() for cell in line.strip("|").split("|")] for line in lines if line[:2] == "| "]
        self.rows = {row[0]: row[1:] for row in cells}
        self.text = " ".join(" ".join(line for line in lines if not line.startswith("|")).split())

    def __contains__(self, phrase):
        return phrase in self.text

    def find(self, pattern):
        """The groups of a pattern, in which # is a number. Numbers come back as numbers."""
        found = re.search(pattern.replace("#", r"(\d+(?:\.\d+)?)"), self.text).groups()
        read = [int(part) if part.isdigit() else F(part) if part[1:2] == "." else part for part in found]
        return read if len(read) > 1 else read[0]

    def numbers(self, pattern):
        return [int(number) for number in re.findall(r"\d+", re.search(pattern, self.text)[1])]

    def row(self, name):
        return [int(cell) for cell in self.rows[name]]

    def groups(self, text=None):
        listed = re.findall(r"\((\d[\d, ]*)\)", text or self.text)
        return [tuple(map(int, group.split(","))) for group in listed]

    def mixes(self):
        found = re.findall(r"(\d+) ETs?(?: and (\d+) FPTs?)?|(\d+) FPTs?", self.text)
        return [(int(electric or 0), int(fuel or alone or 0)) for electric, fuel, alone in found]

    def trucks(self, mix):
        e, f = self.find("ET saves # cents per km, and a following FPT saves #")
        return [e] * mix[0] + [f] * mix[1]

    @cached_property
    def savings(self):
        return self.row("Saving") if "Saving" in self.rows else self.trucks(self.mixes()[0])

    @cached_property
    def cap(self):
        return self.find("(?:cap of|cap is|platoons of 2 to) #")

    @cached_property
    def game(self):
        typed = dict(zip(self.rows["Coalition"], self.row("Value"), strict=True))
        return {"".join(S): typed.get("".join(S), 0) for S in subsets("ABC", 0, 3)}

    def value(self, trucks):
        return earns([self.savings[i - 1] for i in trucks])


def subsets(items, smallest, largest):
    return [group for size in range(smallest, largest + 1) for group in combinations(items, size)]


def earns(savings):
    return max((sum(savings) - leader for leader in savings), default=0)


@cache
def best_total(savings, cap):
    """The most over every way to give the first truck some companions."""
    if not savings:
        return 0
    totals = [-np.inf]
    for group in set(subsets(savings[1:], 1, cap - 1)):
        rest = list(savings[1:])
        for saving in group:
            rest.remove(saving)
        totals.append(earns([savings[0], *group]) + best_total(tuple(rest), cap))
    return max(totals)


def best(savings, cap):
    return best_total(tuple(sorted(savings)), cap)


def least(cost, at_least=(), equal=(), bounds=(None, None)):
    """The optimum of an LP whose rows are (coefficients, right side), or None if it has none."""
    upper = {"A_ub": [-np.array(a, float) for a, _ in at_least], "b_ub": [-float(b) for _, b in at_least]}
    level = {"A_eq": [np.array(a, float) for a, _ in equal], "b_eq": [float(b) for _, b in equal]}
    return linprog(cost, bounds=bounds, **(upper if at_least else {}), **(level if equal else {})).fun


def least_largest_excess(players, threats, budgets):
    """Both are {coalition: amount}. Payoffs and the result may have any sign."""
    return least(
        [0] * len(players) + [1],
        [([i in S for i in players] + [1], value) for S, value in threats.items()],
        [([i in S for i in players] + [0], value) for S, value in budgets.items()],
    )


def paid(split, coalition):
    return sum(split["ABC".index(i)] for i in coalition)


def package_formation(words):
    game = pl.PlatoonGame(pl.Fleet.from_savings(words.savings), words.cap if "cap" in words else 4)
    listed = words.groups(words.text.split(".")[0])
    return pl.Formation(game, listed) if listed else pl.optimal_formation(game)


# 01 to 05


def blocking_coalition(w):
    x = w.find("# for A, # for B and # for C")
    return Search(lambda S: w.game["".join(sorted(S))] > paid(x, S), map(set, subsets("ABC", 1, 3)))


def core_split(w):
    v = w.game
    near = [(a, b, v["ABC"] - a - b + slip) for a in range(-1, 12) for b in range(12) for slip in (0, 1)]
    return Search(lambda x: sum(x) == v["ABC"] and all(paid(x, S) >= v[S] for S in v), near[::9])


def core_range(w):
    v, sign, player = w.game, -1 if "the most" in w else 1, w.find(r"that (\w) gets")
    rows = [([i in S for i in "ABC"], v[S]) for S in v]
    return sign * least([sign * (i == player) for i in "ABC"], rows, [([1, 1, 1], v["ABC"])])


def three_player_radius(w):
    return least_largest_excess("ABC", {S: value for S, value in w.game.items() if S}, {"ABC": w.game["ABC"]})


def platoon_value(w):
    return earns(w.savings)


def merger_gain(w):
    first, second = w.numbers("platoon would save (.*?) cents"), w.numbers(r"another would save (.*?)\.")
    return earns(first + second) - earns(first) - earns(second)


def platoon_counts(w):
    trucks, cap = w.find("has # trucks.*more than #")
    seated, possible = {0}, []
    for platoons in range(1, trucks):
        seated = {count + size for count in seated for size in range(2, cap + 1)}
        possible += [platoons] * (trucks in seated)
    return min(possible), max(possible)


def seat_the_fleet(w):
    trucks, platoons, cap = w.find("of # trucks must form exactly # platoons, each of 2 to #")
    every = [s for s in combinations_with_replacement(range(1, cap + 2), platoons) if sum(s) == trucks]
    allowed = [sizes for sizes in every if min(sizes) >= 2 and max(sizes) <= cap]
    most = max(sizes.count(cap) for sizes in allowed)
    return Search(lambda sizes: tuple(sorted(sizes)) in allowed and sizes.count(cap) == most, every)


def best_benefit(w):
    return best(w.savings, w.cap)


def formation_loss(w):
    return best(w.savings, w.cap) - sum(map(w.value, w.groups()))


def algorithm_sizes(w):
    game = pl.PlatoonGame(pl.Fleet.mixed(0, w.find("seats # trucks")), w.cap)
    return tuple(map(len, pl.optimal_formation(game).platoons))


def algorithm_trace(w):
    return w.value(package_formation(w).platoons[w.find("that truck # leads") - 1])


# 06 to 08


def excess(w):
    trucks = w.numbers(r"coalition of trucks (.*)\?")
    return w.value(trucks) - sum(w.row("Payoff")[i - 1] for i in trucks)


def largest_excess(savings, payoffs, cap):
    groups = set(subsets(list(zip(savings, payoffs, strict=True)), 2, cap))
    return max(0, *(earns([s for s, _ in group]) - sum(x for _, x in group) for group in groups))


def split_radius(w):
    (electric, fuel), (x_e, x_f) = w.mixes()[0], w.find("each ET # and each FPT #")
    return largest_excess(w.savings, [x_e] * electric + [x_f] * fuel, w.cap)


def walk_out(w):
    payoffs = w.row("Payoff")
    gains = {
        frozenset(C): w.value(C) - sum(payoffs[i - 1] for i in C) for C in subsets(range(1, 6), 2, w.cap)
    }
    return Search(
        lambda C: gains.get(frozenset(C)) == max(gains.values()) > 0, map(set, subsets(range(1, 6), 1, 5))
    )


def three_threats(w):
    pair, trio, *threats = w.groups()
    budgets = {pair: w.value(pair) + (w.find("gift of #") if "gift" in w else 0), trio: w.value(trio)}
    return least_largest_excess(range(1, 6), {C: w.value(C) for C in threats}, budgets)


def stability_index(w):
    leaders = package_formation(w).leaders
    kept = [0 if i in leaders else saving for i, saving in enumerate(w.savings, 1)]
    return 100 * (1 - largest_excess(w.savings, kept, w.cap) / best(w.savings, w.cap))


def depot(w):
    """(profits, rows, right sides), with the hours first."""
    slow, quick, hours, orders = w.find("takes # hours and a fuel load #, and the drivers have #.*at most #")
    profits = w.find("earns # dollars, and a fuel load #") if "earns" in w else None
    return profits, [(slow, quick), (1, 1)], [hours, orders]


def most(profits, rows, limits, bounds=(0, None)):
    return -linprog([-float(p) for p in profits], rows, list(map(float, limits)), bounds=bounds).fun


def best_corner(w):
    return most(*depot(w))


def tie(w):
    """The last profit at which the stated plan is still best."""
    (p, q), rows, limits = depot(w)
    (x, y), sign = w.groups()[0], 1 if "rises" in w else -1
    plans = [(min(F(limits[0] - rows[0][1] * b, rows[0][0]), limits[1] - b), b) for b in range(limits[1] + 1)]
    levels = [q * (y - b) / (a - x) for a, b in plans if sign * (a - x) > 0]
    assert sign * min(levels, key=lambda level: sign * level) > sign * p
    return min(levels, key=lambda level: sign * level)


def largest_contract(w):
    return most((1, 0), *depot(w)[1:], bounds=[(0, None), (w.find(r"y \\ge #"), None)])


def name_the_largest(w):
    loads, slow, quick, late, delay = w.find(
        r"share # loads.*truck # hours.*truck #.*the (\w+) truck.*hour #"
    )
    starts = (delay, 0) if late == "electric" else (0, delay)
    shares = [F(k, 12) for k in range(12 * loads + 1)]
    return min(max(starts[0] + slow * x, starts[1] + quick * (loads - x)) for x in shares)


def excess_on_the_budget(w, mix, x_e):
    (electric, fuel), benefit = w.mixes()[0], best(w.savings, w.cap)
    assert benefit == w.find("benefit of #")
    return earns(w.trucks(mix)) - mix[0] * x_e - mix[1] * F(benefit - electric * x_e, fuel)


def row_on_the_budget(w):
    at_0, at_1 = (excess_on_the_budget(w, w.mixes()[1], x_e) for x_e in (0, 1))
    return at_0, at_1 - at_0


def count_rows(w):
    electric, fuel = w.mixes()[0]
    return len(set(subsets("E" * electric + "F" * fuel, 2, w.cap)))


def by_type(w):
    """LP (14)'s rows in (x_e, x_f, ε), for every mix, and its budget."""
    electric, fuel = w.mixes()[0]
    mixes = [mix for mix in product(range(electric + 1), range(fuel + 1)) if 2 <= sum(mix) <= w.cap]
    return [((*mix, 1), earns(w.trucks(mix))) for mix in mixes], [
        ((electric, fuel, 0), best(w.savings, w.cap))
    ]


def least_radius(w):
    return least([0, 0, 1], *by_type(w), bounds=(0, None))


balance_two_rows = least_radius


def stable_range(w):
    stable = [(0, None), (0, None), (0, 0)]
    return least([1, 0, 0], *by_type(w), stable), -least([-1, 0, 0], *by_type(w), stable)


def baseline_pay(w):
    truck, rule = w.find(r"truck # get under ([\w-]+)")
    rate = w.find("lambda = #") if rule == "LS" else 1
    return pl.baseline(package_formation(w), rule, rate).payoffs[truck]


def leader_subsidy(w):
    formation = package_formation(w)
    low, high = (pl.baseline(formation, "LS", rate).excess(formation.leaders) for rate in (F(1, 2), 1))
    return 1 - high / (high - low) / 2


def averaged_excess(w):
    to_ets, to_fpts = w.numbers("ETs are paid (.*?), and four"), w.numbers(r"FPTs are paid (.*?)\.")
    electric, fuel = w.mixes()[-1]
    groups = product(combinations(to_ets, electric), combinations(to_fpts, fuel))
    return np.mean([earns(w.trucks((electric, fuel))) - sum(ets + fpts) for ets, fpts in groups])


def multiplier_bound(w):
    profits, rows, limits = depot(w)
    hour = w.find("multiplier of #")
    covers = [(column, profit) for column, profit in zip(zip(*rows, strict=True), profits, strict=True)]
    return least(limits, covers, bounds=[(hour, hour), (0, None)])


def best_multipliers(w):
    profits, rows, limits = depot(w)
    rows, limits = np.array([*rows, (1, 0)]), [*limits, w.find("there are #")]
    optimum = most(profits, rows, limits)
    assert optimum == pytest.approx(w.find(r"\) earns #"))

    def proves(y):
        return all(y @ rows >= profits) and np.dot(y, limits) == pytest.approx(optimum)

    return Search(proves, product((0, 10, 15), repeat=3))


def shadow_price(w):
    profits, rows, (hours, orders) = depot(w)
    return most(profits, rows, [hours + w.find("offer # more"), orders]) - most(*depot(w))


def price_range(w):
    """The lowest and highest right side at which the optimum is still on the line that the price gives."""
    profits, rows, limits = depot(w)
    name, price = w.find(r"price of the (\w+) is #")
    k = ("hours", "orders").index(name)
    inside = [((*(-a for a in row), j == k), 0 if j == k else -limits[j]) for j, row in enumerate(rows)]
    on_the_line = ((*profits, -price), most(*depot(w)) - price * limits[k] - 1e-9)
    return tuple(sign * least([0, 0, sign], [*inside, on_the_line], bounds=(0, None)) for sign in (1, -1))


def weigh_two_rows(w):
    rows = re.findall(r"\\ge (.*?x_e)", w.text)
    at = [[eval(re.sub(r"(\d)x_e", r"\1 * x_e", row), {"x_e": x_e}) for row in rows] for x_e in (0, 1)]
    weights = np.linalg.solve([np.subtract(*at), [1, 1]], [0, 1])
    return *weights, least([0, 1], [((a - b, 1), a) for a, b in zip(*at, strict=True)])


# 09 to 13


def wage_payoff(w):
    return pl.least_core(package_formation(w)).payoffs[w.find("payoff of truck #")]


def timetable_weights(w):
    platoons = [w.groups(name)[0] for name in w.rows if name.startswith("(")]
    trucks = range(1, w.find("Trucks 1 to #") + 1)

    def covers_once(weights):
        return all(sum(y for C, y in zip(platoons, weights, strict=True) if i in C) == 1 for i in trucks)

    return Search(covers_once, product((F(1, 3), F(1, 2), F(2, 3)), repeat=4))


def timetable_bound(w):
    trucks = tuple(range(1, len(w.savings) + 1))
    assert best(w.savings, w.cap) == w.find("benefit of #")
    return least_largest_excess(trucks, {C: w.value(C) for C in w.groups()}, {trucks: w.find("benefit of #")})


def transfer(w):
    platoon, payoffs = w.groups()[-1], pl.least_core(package_formation(w)).payoffs
    return w.value(platoon) - sum(payoffs[i] for i in platoon)


def invitations(w):
    pair, trio = w.groups()
    threats = [pair + guests for guests in combinations(trio, w.cap - 2)]
    return least_largest_excess(range(1, 6), *({C: w.value(C) for C in Cs} for Cs in (threats, [pair, trio])))


def table_game(players, value):
    return pl.TableGame.from_function(players, lambda S: value("".join(sorted(S))) if S else 0)


def shapley_value(w):
    return table_game("ABC", w.game.get).shapley_value()[w.find(r"value of (\w)\?")]


def sorted_excesses(w):
    lists = [sorted(paid(x, S) - w.game[S] for S in w.game if 0 < len(S) < 3) for x in w.groups()]
    return next((-a, -b) for a, b in zip(*lists, strict=True) if a != b)


def nucleolus(w):
    v, halves = w.game, range(2 * w.game["ABC"] + 1)
    splits = [(a / 2, b / 2, v["ABC"] - (a + b) / 2) for a in halves for b in halves if a + b in halves]
    found = max(splits, key=lambda x: sorted(paid(x, S) - v[S] for S in v))
    assert found == tuple(table_game("ABC", v.get).nucleolus().values())
    return found


def settling_up(w):
    truck, formation = w.rows["Truck"].index(w.find(r"does (\w+)")) + 1, package_formation(w)
    saved = 0 if truck in formation.leaders else w.savings[truck - 1]
    receives = (pl.least_core(formation).payoffs[truck] - saved) * w.find("drive # km") / 100
    return receives if "receive" in w else -receives


def newcomer(w):
    savings = w.numbers("trucks save (.*?) cents")
    return best([*savings, w.find("that saves #")], w.cap) - best(savings, w.cap)


def runway_fee(w):
    costs = w.row("Cost")
    own = costs["ABCD".index(w.find(r"does (\w) pay"))]
    return np.mean([max(0, own - max(order[: order.index(own)], default=0)) for order in permutations(costs)])


def bankruptcy(w):
    *claims, estate = w.find("owed #, # and #, and the estate is worth #")
    game = table_game("ABC", lambda S: max(0, estate - sum(claims) + paid(claims, S)))
    return tuple(game.nucleolus().values())


def veto_quota(w):
    seats = w.row("Seats")
    parties = range(len(seats))

    def has_core(quota):
        winners = [S for S in subsets(parties, 1, 5) if sum(seats[i] for i in S) >= quota]
        return (
            least([1] * len(seats), [([i in S for i in parties], 1) for S in winners], bounds=(0, 1)) < 1.001
        )

    low, high = 1, sum(seats)  # a higher quota only takes threats away
    while high - low > 1:
        low, high = (low, (low + high) // 2) if has_core((low + high) // 2) else ((low + high) // 2, high)
    return high


def empty_core_weights(w):
    seats, quota = w.numbers("hold (.*?) seats"), w.find("at least # seats")
    winners = re.findall("[A-E]+", w.find(r"to spare are (.*?)\."))
    assert all(sum(seats["ABCDE".index(i)] for i in S) >= quota for S in winners)

    def shows_it(weights):
        covers = (sum(y for S, y in zip(winners, weights, strict=True) if i in S) for i in "ABCDE")
        return max(covers) <= 1 < sum(weights)

    return Search(shows_it, list(product((0, F(1, 4), F(1, 3), F(1, 2)), repeat=len(winners)))[::23])


# 14 to 16


def waiting_value(w):
    clock = list(zip(w.row("Ready at tick"), w.row("Cost of a tick"), strict=True))
    ticks = [tick for tick in range(9) if all(tick >= ready for ready, _ in clock)]
    return max(earns(w.savings) - sum((tick - ready) * cost for ready, cost in clock) for tick in ticks)


def subsidy(w):
    savings, cost = w.numbers("they save (.*?) dollars"), w.find("one tick for #")
    trips = [pl.Trip(s, ("A", "B"), ready, 1, cost) for s, ready in zip(savings, (0, 0, 1), strict=True)]
    return pl.stable_payoffs(pl.best_schedule(pl.NetworkGame({("A", "B"): (1, 1)}, trips)), "exact").subsidy


def best_schedule(w):
    first, second, cost = w.find("B, # km, and on to C, # km.*one tick for #")
    savings = [F(saving, 100) for saving in w.savings]
    trips = [pl.Trip(savings[0], tuple("ABC"), 0, 1, cost)]
    trips += [pl.Trip(savings[1], tuple("AB"), 1), pl.Trip(savings[2], tuple("BC"), 1)]
    return pl.best_schedule(pl.NetworkGame({("A", "B"): (first, 1), ("B", "C"): (second, 1)}, trips)).benefit


def pay_from_prices(w):
    prices, cost = (w.row("On time"), w.row("A tick late")), w.find("for # dollars")
    runs = combinations_with_replacement((0, 1), 3)
    return max(sum(prices[late][road] for road, late in enumerate(run)) - cost * run[-1] for run in runs)


def slot_price(w):
    savings, known = w.numbers("they save (.*?) dollars"), w.find("slot is #, and truck 2's is #")
    return next(price for price in range(99) if not largest_excess(savings, [*known, price], 3))


def ticks(w):
    tick, minute, slack, drive = w.find("tick is # minutes.*ready at 07:#.*up to # minutes.*takes # minutes")
    departures = [k for k in range(99) if minute <= k * tick <= minute + slack]
    travel = min(range(1, 99), key=lambda k: abs(k * tick - drive))
    return departures[0] + travel, departures[-1] + travel


def reading_a_gap(w):
    first, limit_1, second, limit_2 = w.find("earns # dollars, with a .*? of #.*earns #, with a .*? of #")
    runs, in_dollars = ((first, limit_1), (second, limit_2)), "with a gap" in w

    def allows(benefit, limit, best):
        return benefit <= best and (
            100 * (best - benefit) <= limit * benefit if in_dollars else best <= limit
        )

    possible = [best for best in range(1000) if all(allows(*run, best) for run in runs)]
    return possible[-1] - possible[0] if in_dollars else 100 * (possible[-1] / possible[0] - 1)


@pytest.mark.parametrize("name", topics())
def test_the_question_alone_leads_to_the_answer(name):
    solve = globals()[name.replace("-", "_")]
    for seed in SEEDS:
        p = problem(name, seed)
        found = solve(Words(p.question))
        if isinstance(found, Search):
            assert found.passes(p.answer), p
            for candidate in found.candidates:
                assert (p.judge(candidate).outcome == "correct") == found.passes(candidate), (p, candidate)
        else:
            assert np.array(p.answer, float) == pytest.approx(np.array(found, float), abs=1e-6), p
