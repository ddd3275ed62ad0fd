"""Practice on runways, estates and votes."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.practice import Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import added, bullets, divided, listed, num, over, plus, table

from ..sketches import who_is_in_what
from ..working import coalitions_of


@topic("An airline's share of a runway", section="The Shapley value shares each stretch equally")
def runway_fee(draw: Draw) -> Question:
    costs = draw.distinct(4, 2, 24)
    ranked = sorted(costs)
    place = draw.case(1, 2, 3)
    airline = "ABCD"[costs.index(ranked[place])]
    stretches = list(pairwise([0, *ranked]))
    shares = [Fraction(end - start, 4 - k) for k, (start, end) in enumerate(stretches)][: place + 1]
    fee = sum(shares)
    redraw_unless(fee * 4 % 1 == 0)
    rows = (
        [f"{start} to {end}", 4 - k, f"${over(f'{end} - {start}', 4 - k)} = {num(share)}$"]
        for k, ((start, end), share) in enumerate(zip(stretches, shares, strict=False))
    )

    def picture() -> svg.Picture:
        pieces = [Piece(end - start, str(end - start)) for start, end in stretches]
        users = [Bar("ABCD"[costs.index(cost)], pieces[: k + 1]) for k, cost in enumerate(ranked)]
        return svg.side_by_side("The stretches of the runway that each airline uses.", bars(users))

    return Question(
        text=f"""
            Four airlines share one runway, as long as the longest that any of them needs. Alone, each would
            pay this many million.

            {table(["Airline", *"ABCD"], ["Cost", *costs])}

            **What does {airline} pay under the Shapley value,** in millions?""",
        hint="Cut the runway into stretches. Each stretch is paid for equally by those who use it.",
        solution=f"""
            In order, the costs are {listed(ranked)}. They cut the runway into four stretches, and {airline}
            uses those up to {ranked[place]}. Each stretch is shared equally by its users.

            {table(["Stretch", "Users", "Each pays"], *rows)}

            So {airline} pays ${added(shares)}$.""",
        answer=fee,
        mistakes=[
            (ranked[place] - fee, f"That is what {airline} saves. What does it pay?"),
            (
                Fraction(ranked[place] * ranked[-1], sum(costs)),
                "That shares the cost in proportion. Go by stretches.",
            ),
            (shares[-1], "That is its share of its last stretch. It uses the earlier ones too."),
        ],
        picture=picture,
    )


def _equal_shares(total: Fraction, limits: Sequence[Fraction]) -> tuple[list[Fraction], list[str]]:
    """Share a total equally, with each dropping out at its limit, lowest first. Also the steps in words."""
    shares: list[Fraction] = []
    steps: list[str] = []
    for k, limit in enumerate(limits):
        left, sharers = total - sum(shares), len(limits) - k
        if sharers == 1:
            return [*shares, left], [*steps, f"That leaves {num(left)} for C, within its half claim."]
        offer = f"{listed('ABC'[k:])} would have ${divided(left, sharers)}$ each."
        if left / sharers <= limit:
            return shares + [left / sharers] * sharers, [*steps, f"{offer} That passes no half claim."]
        shares.append(limit)
        rest = f"${num(left)} - {num(limit)} = {num(left - limit)}$"
        steps.append(f"{offer} But {'ABC'[k]} stops at {num(limit)}, and the rest is {rest}.")
    return shares, steps


@topic("The Talmud's rule", section="All three rulings are the nucleolus")
def bankruptcy(draw: Draw) -> Question:
    claims = sorted(20 * claim for claim in draw.distinct(3, 2, 15))
    halves = [Fraction(claim, 2) for claim in claims]
    shared = 10 * draw.whole(3 * claims[0] // 20 + 1, sum(claims) // 20 - 1)
    is_large = draw.case(True, False)
    estate = sum(claims) - shared if is_large else shared
    shares, steps = _equal_shares(Fraction(shared), halves)
    awards = [claim - loss for claim, loss in zip(claims, shares, strict=True)] if is_large else shares
    if is_large:
        plan = f"""The estate is above that, so share out the *loss*, ${sum(claims)} - {estate} = {shared}$.
            All lose equally, but nobody loses more than half of its claim."""
        kept = (
            f"${claim} - {num(loss)} = {num(claim - loss)}$"
            for claim, loss in zip(claims, shares, strict=True)
        )
        ending = f"Each gets its claim less its loss: {listed(kept)}."
        mistake = tuple(shares), "Those are the losses. Take each from its claim."
    else:
        plan = "The estate is below that, so all gain equally, but nobody gets more than half of its claim."
        ending = f"Check the total: ${added(awards)}$."
        mistake = (Fraction(estate, 3),) * 3, "An equal split gives A more than half of its claim."
    return Question(
        text=f"""
            Creditors A, B and C are owed {listed(claims)}, and the estate is worth {estate}.

            **What does each get under the Talmud's rule,** which is the nucleolus?""",
        hint=(
            "Compare the estate with half of all the claims. Below that, share the money. "
            "Above it, share the loss."
        ),
        solution=f"""
            The half claims add up to ${added(halves)}$. {plan}

            {bullets(steps)}

            {ending}""",
        answer=tuple(awards),
        mistakes=[
            mistake,
            ([Fraction(estate * claim, sum(claims)) for claim in claims], "That is a split in proportion."),
        ],
        form=Numbers(tuple("ABC")),
    )


@topic("When a vote has a core", section="In a vote, everybody may be spare")
def veto_quota(draw: Draw) -> Question:
    seats = draw.distinct(draw.whole(4, 5), 2, 20)
    total, largest = sum(seats), max(seats)
    others = [count for count in seats if count != largest]
    quota, party = total - largest + 1, "ABCDE"[seats.index(largest)]
    redraw_unless(quota > total // 2 + 1)
    return Question(
        text=f"""
            Parties hold these seats. Any coalition with at least $q$ seats can govern, and earns 1. Any other
            earns 0.

            {table(["Party", *"ABCDE"[: len(seats)]], ["Seats", *seats])}

            **What is the lowest whole number $q$ for which the core is not empty?**""",
        hint="A party that the others can do without gets nothing in the core. Who is hardest to do without?",
        solution=f"""
            If the others can govern without some party, they must be paid the whole 1, and that party gets
            nothing. If that holds for every party, nobody can be paid. So a core needs a party with a veto.

            The first to have one, as $q$ rises, is the largest: {party}, with {largest} seats. The others
            hold ${added(others)}$. They can govern alone up to $q = {quota - 1}$, and cannot at
            $q = {quota - 1} + 1 = {quota}$. Then paying everything to {party} is stable.""",
        answer=quota,
        mistakes=[
            (quota - 1, f"With {quota - 1} seats needed, the others can just govern without {party}."),
            (total // 2 + 1, "That is a bare majority. Does any party have a veto there?"),
            (total - min(seats) + 1, "There every party has a veto. One is enough."),
        ],
    )


@topic("Weights that show an empty core", section="Timetables test any game for a core")
def empty_core_weights(draw: Draw) -> Question:
    seats = dict(zip("ABCDE", draw.wholes(5, 1, 9), strict=True))
    total = sum(seats.values())
    quota = draw.whole(total // 2 + 1, total - max(seats.values()))
    winners = [S for S in coalitions_of("ABCDE") if sum(seats[i] for i in S) >= quota]
    minimal = [S for S in winners if not any(set(other) < set(S) for other in winners)]
    counts = {i: sum(i in S for S in minimal) for i in "ABCDE"}
    most, count = max(counts.values()), len(minimal)
    redraw_unless(count == draw.case(3, 4, 5))
    weight = Fraction(1, most)

    def flaw(weights: Sequence[Fraction]) -> str:
        if min(weights) < 0:
            return "No weight may be negative."
        for party in "ABCDE":
            if (cover := sum(y for S, y in zip(minimal, weights, strict=True) if party in S)) > 1:
                return f"{party}'s weights add up to {num(cover)}, which is more than 1."
        return (
            "" if sum(weights) > 1 else f"Those weights earn {num(sum(weights))}. They must earn more than 1."
        )

    return Question(
        text=f"""
            Parties A to E hold {listed(seats.values())} seats. A coalition with at least {quota} seats
            earns 1, and any other earns 0. The winners with no party to spare are {listed(minimal)}.

            **Show that the core is empty, by giving each of those a weight.** No party's weights may add up
            to more than 1, and the weights must earn more than all five parties do together.""",
        hint="Try the same weight on all. How large can it be, for the party that is in the most coalitions?",
        solution=rf"""
            Count the listed coalitions that each party is in.

            {table(["Party", *counts], ["Is in", *counts.values()])}

            No party is in more than {most}, so each coalition can have the weight ${weight}$. A party with
            weight to spare spends it alone, which earns 0. The weights earn

            $${plus([weight] * count)} = {num(weight * count)}.$$

            A stable split would pay each coalition at least 1. Weigh those demands and add them: no payoff is
            counted more than once, so the split would hand out at least {num(weight * count)}. There
            is only 1 to share, so the core is empty.""",
        answer=(weight,) * count,
        mistakes=[
            (
                (Fraction(1, count),) * count,
                "Those earn exactly 1. It is each party's weights that are limited.",
            ),
            ((1,) * count, "That counts some party more than once."),
        ],
        form=Numbers(tuple(minimal)),
        flaw=flaw,
        picture=lambda: who_is_in_what(
            dict.fromkeys(minimal, weight), "No party's column adds up to more than 1."
        ),
    )
