"""Practice on excesses, radii and threats in the platoon game."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations

from platoon.course.drawing import svg
from platoon.course.drawing.bars import earned_beside_paid
from platoon.course.practice import Coalition, Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import added, divided, listed, over, products, table

from ..sketches import who_is_in_what
from ..working import (
    RULE,
    ceiling,
    fewest_platoons,
    mix,
    mix_value,
    of_trucks,
    platoon_list,
    truck_table,
    two_savings,
    value,
    value_sum,
)


def _offer(draw: Draw, trucks: int, cap: int) -> tuple[list[int], list[int]]:
    """Savings, and a whole-number split of the best benefit that is not far from the least core."""
    savings = draw.distinct(trucks, 3, 14)
    platoons = ceiling(trucks, cap)
    wage = sorted(savings)[platoons - 1]
    bills = draw.shuffled((wage * platoons + k) // trucks for k in range(trucks))
    for _ in range(3):
        giver, taker = draw.distinct(2, 0, trucks - 1)
        bills[giver] += 1
        bills[taker] -= 1
    redraw_unless(max(bills) <= wage)
    return savings, [max(saving, wage) - bill for saving, bill in zip(savings, bills, strict=True)]


@topic("The excess of a coalition", section="A first offer fails: keep what you save")
def excess(draw: Draw) -> Question:
    savings, payoffs = _offer(draw, 6, cap=4)
    coalition = sorted(draw.distinct(draw.whole(3, 4), 1, 6))
    own, pay = of_trucks(savings, coalition), of_trucks(payoffs, coalition)
    gain = value(own) - sum(pay)
    redraw_unless(gain > 0 if draw.case(True, False) else gain < 0)
    meaning = (
        f"The excess is positive, so these trucks block the split: they would gain {gain} by leaving."
        if gain > 0
        else f"The excess is negative, so these trucks stay: they would lose {-gain} by leaving."
    )
    return Question(
        text=f"""
            Six trucks drive under a cap of 4, and are offered these payoffs. All amounts are in cents per km.
            {RULE}

            {truck_table(savings, Payoff=payoffs)}

            **What is the excess of the coalition of trucks {listed(coalition)}?**""",
        hint="Work out what they could earn as a platoon of their own, and take off what they are paid now.",
        solution=rf"""
            **What they could earn.** Truck {savings.index(min(own)) + 1} is their lowest saver, so it would
            lead and save nothing. The others would save $v(\mathcal{{C}}) = {value_sum(own)}$.

            **What they are paid.** Every member counts here, the leader too:
            $x(\mathcal{{C}}) = {added(pay)}$.

            $$v(\mathcal{{C}}) - x(\mathcal{{C}}) = {value(own)} - {sum(pay)} = {gain}.$$

            {meaning}""",
        answer=gain,
        mistakes=[
            (
                -gain,
                "That is their pay less their value. The excess is the other way round: what leaving gains.",
            ),
            (sum(own) - sum(pay), "That lets all of them save. One of them has to lead."),
            (sum(own) - max(own) - sum(pay), "That puts their highest saver in front. The lowest leads."),
            (value(own), "That is what they could earn. Now take off what they are paid."),
        ],
        picture=lambda: svg.side_by_side(
            "The excess is the upper bar less the lower.",
            earned_beside_paid(Fraction(value(own)), Fraction(sum(pay))),
        ),
    )


@topic("The radius of a split", section="The radius is the largest excess")
def split_radius(draw: Draw) -> Question:
    e = draw.whole(3, 8)
    f = draw.whole(e + 1, 12)
    x_e, x_f = draw.whole(1, f), draw.whole(2, f)
    mixes = [(electric, size - electric) for size in (2, 3) for electric in range(min(size, 2) + 1)]
    paid = {m: m[0] * x_e + m[1] * x_f for m in mixes}
    gains = {m: mix_value(*m, e, f) - paid[m] for m in mixes}
    worst = max(mixes, key=gains.__getitem__)
    largest = gains[worst]
    redraw_unless(largest > 0 if draw.case(True, True, True, False) else largest < 0)
    rows = (
        [mix(*m), mix_value(*m, e, f), paid[m], f"${mix_value(*m, e, f)} - {paid[m]} = {gains[m]}$"]
        for m in mixes
    )
    unled = max(m[0] * e + m[1] * f - paid[m] for m in mixes)
    mistakes = [
        (-min(gains.values()), "That is the most that a coalition would lose. Look for the most gained.")
    ]
    if unled > 0:
        mistakes += [(unled, "That lets a coalition's leader save too.")]
    if largest < 0:
        mistakes += [(largest, "That is the largest excess. When none is positive, the radius is 0.")]
    ending = "and that is the radius" if largest > 0 else "so nobody gains by leaving, and the radius is 0"
    return Question(
        text=f"""
            A fleet of {mix(2, draw.whole(4, 7))} drives under a cap of 3. {two_savings(e, f)}

            A sponsor takes the savings, and offers each ET {x_e} and each FPT {x_f}. **What is the radius of
            this split?**""",
        hint="Equal trucks get equal pay, so only the mix matters. List the mixes of two or three trucks.",
        solution=rf"""
            The radius is the largest excess of any admissible coalition, or 0 if none is positive. A
            coalition's excess depends only on its mix, and with two ETs there are six mixes.

            For example, {mix(*worst)} can earn ${value_sum([e] * worst[0] + [f] * worst[1])}$, and are paid
            ${products(*((count, x) for count, x in zip(worst, (x_e, x_f), strict=True) if count))}$.

            {table(["Mix", "Earns", "Is paid", "Excess"], *rows)}

            The largest excess is ${largest}$, {ending}.""",
        answer=max(largest, 0),
        mistakes=mistakes,
    )


@topic("Find who would walk out", section="The radius is the largest excess")
def walk_out(draw: Draw) -> Question:
    savings, payoffs = _offer(draw, 5, cap=3)
    trucks = range(1, 6)

    def gain(coalition: Iterable[int]) -> int:
        return value(of_trucks(savings, coalition)) - sum(of_trucks(payoffs, coalition))

    def flaw(coalition: frozenset[int]) -> str:
        if not 2 <= len(coalition) <= 3:
            return "Only 2 or 3 trucks can drive off as a platoon."
        earned, paid = value(of_trucks(savings, coalition)), sum(of_trucks(payoffs, coalition))
        if earned <= paid:
            return f"They can earn {earned} and are paid {paid}, so they gain nothing."
        return (
            "" if earned - paid == gain(best) else f"They would gain {earned - paid}, but others gain more."
        )

    admissible = [C for size in (2, 3) for C in combinations(trucks, size)]
    best = max(admissible, key=gain)
    redraw_unless(gain(best) > 0 and sum(gain(C) == gain(best) for C in admissible) <= 2)
    leader, *followers = sorted(best, key=lambda i: savings[i - 1])
    underpaid = [saving - payoff for saving, payoff in zip(savings, payoffs, strict=True)]
    poorest = frozenset(sorted(trucks, key=lambda i: payoffs[i - 1])[:2])
    richest = frozenset(sorted(trucks, key=lambda i: savings[i - 1])[2:])
    guesses = {
        poorest: "Low pay alone does not make the strongest threat.",
        richest: "High savers are paid more too.",
    }
    redraw_unless(flaw(richest))
    adds = table(["Truck", *trucks], ["Behind", *underpaid], ["In front", *(-x for x in payoffs)])
    return Question(
        text=f"""
            Five trucks drive under a cap of 3, and are offered these payoffs. All amounts are in cents per
            km. {RULE}

            {truck_table(savings, Payoff=payoffs)}

            **Find an admissible coalition that gains the most by leaving.**""",
        hint="A follower adds its saving less its payoff to the excess. A leader only loses its payoff.",
        solution=f"""
            Write down what each truck adds to a coalition's excess. Behind, it adds its saving less its
            payoff. In front it saves nothing, so it adds minus its payoff.

            {adds}

            Now choose one truck from the last row, and one or two others from the row above, to make the sum
            large. The best choice puts truck {leader} in front of {listed(followers)}.

            Check it directly. They can earn ${value_sum(of_trucks(savings, best))}$, and are paid
            ${added(of_trucks(payoffs, best))}$. Their excess is
            ${value(of_trucks(savings, best))} - {sum(of_trucks(payoffs, best))} = {gain(best)}$, and no
            choice from the table gives more.""",
        answer=frozenset(best),
        mistakes=[(guess, f"{why} {flaw(guess)}") for guess, why in guesses.items() if flaw(guess)],
        form=Coalition(tuple(trucks)),
        flaw=flaw,
    )


@topic("Add up three threats", section="Adding the threats makes the payoffs cancel")
def three_threats(draw: Draw) -> Question:
    drawn = draw.distinct(5, 2, 14)
    savings = sorted(drawn[:2]) + sorted(drawn[2:])
    platoons, threats = [(1, 2), (3, 4, 5)], [(1, 2, 4, 5), (2, 3, 4, 5), (1, 3)]
    pair, trio = (value(of_trucks(savings, platoon)) for platoon in platoons)
    gift = draw.case(0, 0, 1, 2)
    budget = pair + trio + gift
    values = [value(of_trucks(savings, threat)) for threat in threats]
    surplus = sum(values) - 2 * budget
    redraw_unless(surplus > 0)
    rows = ([platoon_list([threat]), f"${value_sum(of_trucks(savings, threat))}$"] for threat in threats)
    mistakes: list[tuple[Fraction | int, str]] = [
        (surplus, "That is the sum of the three excesses. The largest need only be a third of it."),
        (
            Fraction(sum(values) - budget, 3),
            "Each truck is in two of the coalitions, so its pay counts twice.",
        ),
    ]
    if gift:
        mistakes += [(Fraction(surplus + 2 * gift, 3), "That leaves out the gift, which is paid out too.")]
    return Question(
        text=f"""
            These trucks drive as {platoon_list(platoons)}, under a cap of 4. Savings are in cents per km.
            {RULE}

            {truck_table(savings)}

            Each platoon is paid what it
            earns{f", and the hub adds a gift of {gift} for the pair" * bool(gift)}. Three coalitions threaten
            to leave: {platoon_list(threats)}.

            **Whatever the split, one of the three gains at least how much?** Give the bound that comes from
            adding their excesses.""",
        hint="Count how many of the three coalitions each truck is in. What are they paid between them?",
        solution=rf"""
            **What they could earn.** In each, the lowest saver leads.

            {table(["Coalition", "Earns"], *rows)}

            Together that is ${added(values)}$.

            **What they are paid.** The pair earns {pair} and the trio ${value_sum(savings[2:])}$, so the five
            trucks are paid ${added([pair, trio, gift][: 2 + bool(gift)])}${", with the gift" * bool(gift)}.
            Each truck is in exactly two threats. So whatever the split, the threats are paid
            $2 \times {budget} = {2 * budget}$.

            The three excesses add up to ${sum(values)} - {2 * budget} = {surplus}$. The largest is at least
            their mean, which is ${divided(surplus, 3)}$. That is above 0, so no split is stable.""",
        answer=Fraction(surplus, 3),
        picture=lambda: who_is_in_what(dict.fromkeys(threats, 1), "Each truck is in two of the threats."),
        mistakes=mistakes,
    )


@topic("The stability index", section="The index turns a radius into a score")
def stability_index(draw: Draw) -> Question:
    e = draw.whole(2, 7)
    f = draw.whole(e + 1, 10)
    cap, electric, fuel = draw.whole(3, 5), draw.whole(1, 4), draw.whole(4, 12)
    trucks = electric + fuel
    platoons = ceiling(trucks, cap)
    redraw_unless(2 <= platoons <= cap)
    savings = [e] * electric + [f] * fuel
    leaders, followers = savings[:platoons], savings[platoons:]
    radius, benefit = value(leaders), sum(followers)
    share = Fraction(100 * radius, benefit)
    following = [(followers.count(saving), saving) for saving in (e, f) if saving in followers]
    return Question(
        text=f"""
            A fleet of {mix(electric, fuel)} drives in its best formation, under a cap of {cap}.
            {two_savings(e, f)}

            Every truck keeps just what it saves. **What is the stability index of this split,** in per
            cent?""",
        hint="The index is 100 × (1 − radius ÷ benefit). Which trucks are paid less than they could save?",
        solution=rf"""
            **The benefit.** There are ${fewest_platoons(trucks, cap)}$ leaders:
            {mix(leaders.count(e), leaders.count(f))}. The followers save $V = {products(*following)}$.

            **The radius.** A follower already has its whole saving, so it adds nothing to any excess. The
            leaders are paid 0, and all {platoons} fit in one platoon. With one of them in front, the rest
            would save ${value_sum(leaders)}$. That is the largest excess.

            $$1 - {over(radius, benefit)} = {over(benefit - radius, benefit)}$$

            The index is 100 times that, in per cent.""",
        answer=100 - share,
        mistakes=[
            (share, "That is the radius as a share of the benefit. The index is 100 less that."),
            (1 - share / 100, "That is the index as a fraction. Give it in per cent."),
            (
                100 - Fraction(100 * sum(leaders), benefit),
                "If the leaders leave together, one must still lead.",
            ),
        ],
    )
