"""Practice on waiting, and on the subsidy."""

from fractions import Fraction

from platoon.course.practice import Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import listed, num, over, plus, products, table

from ..working import RULE, truck_table, value, value_sum, within_limits


@topic("The value of a platoon that waits", section="A platoon pays for its waiting")
def waiting_value(draw: Draw) -> Question:
    trucks = draw.whole(3, 4)
    savings, ready, costs = draw.distinct(trucks, 4, 14), draw.wholes(trucks, 0, 3), draw.wholes(trucks, 1, 4)
    leaves = max(ready)
    waits = [leaves - tick for tick in ready]
    waiting = [(wait, cost) for wait, cost in zip(waits, costs, strict=True) if wait]
    spent = sum(wait * cost for wait, cost in waiting)
    net = value(savings) - spent
    redraw_unless(len(waiting) > 1 and (net > 0 if draw.case(True, True, True, False) else net < 0))
    rows = {"Ready at tick": ready, "Cost of a tick": costs}
    return Question(
        text=f"""
            These trucks can wait as long as they like, at a cost. Amounts are dollars for the trip. {RULE}

            {truck_table(savings, **rows)}

            **What do they earn as one platoon, net of waiting?**""",
        hint="The platoon leaves when its last truck is ready. How long does each of the others wait?",
        solution=f"""
            **Savings.** Truck {savings.index(min(savings)) + 1} leads, and the others save
            ${value_sum(savings)}$.

            **Waiting.** The platoon leaves at tick {leaves}, when the last truck is ready. So the trucks'
            waits, in ticks, are {listed(waits)}. Ticks times their cost come to ${products(*waiting)}$.

            $$v = {value(savings)} - {spent} = {net}.$$

            {"" if net > 0 else "That is below 0: this platoon is not worth waiting for."}""",
        answer=net,
        mistakes=[
            (value(savings), "That is before the cost of waiting."),
            (sum(savings) - spent, "That lets every truck save. One of them has to lead."),
            (
                value(savings) - sum(tick * cost for tick, cost in zip(ready, costs, strict=True)),
                "A truck waits from when it is ready until the platoon leaves, not from tick 0.",
            ),
        ],
    )


@topic("The subsidy of three trucks", section="The subsidy is a gap")
def subsidy(draw: Draw) -> Question:
    savings, cost = draw.wholes(3, 4, 14), draw.whole(2, 8)
    groups = {(1, 2): 0, (1, 3): 1, (2, 3): 1, (1, 2, 3): 2}  # with how many of its trucks wait
    saved = {C: value(savings[i - 1] for i in C) for C in groups}
    values = [saved[C] - waiters * cost for C, waiters in groups.items()]
    pairs = values[:3]
    benefit, halves = max(values), Fraction(sum(pairs), 2)
    gap = halves - benefit
    redraw_unless(min(values) > 0 and (gap > 0 if draw.case(True, True, True, False) else gap < 0))
    rows = (
        [listed(C), f"${saved[C]} - {waiters * cost} = {earned}$"]
        for (C, waiters), earned in zip(groups.items(), values, strict=True)
    )
    if gap > 0:
        payoffs = [halves - pair for pair in reversed(pairs)]
        ending = f"""That is more than the fleet earns, so it needs at least
            ${num(halves)} - {benefit} = {num(gap)}$ from outside. That much is enough: payoffs of
            {listed(payoffs)} give each pair exactly its value."""
        mistakes = [
            (halves, "That is all that they must be paid. The subsidy is the part beyond the benefit.")
        ]
        mistakes += [(2 * gap / 3, "That is the least radius. The subsidy is money added to the pot.")]
    else:
        split = within_limits(benefit, [benefit - pair for pair in reversed(pairs)])
        ending = f"""The fleet earns more than that, and needs no subsidy. Payoffs of {listed(split)} add up
            to {benefit}, and give each pair at least its value."""
        mistakes = [(gap, "The half pairs earn less than the formation, so they are not the best timetable.")]
    return Question(
        text=f"""
            Trucks 1 and 2 are ready at tick 0, and truck 3 at tick 1. As followers they save
            {listed(savings)} dollars. {RULE} A truck may wait one tick for {cost} dollars, or drive alone.
            There is no cap.

            **What is the least subsidy that makes some split stable?**""",
        hint="Value the three pairs and the trio. Then compare the best formation with half of each pair.",
        solution=f"""
            A platoon earns its followers' savings, less {cost} for each truck that waits for truck 3.

            {table(["Trucks", "Savings less waiting"], *rows)}

            Three trucks can form only one platoon, so the best formation earns the largest of these,
            {benefit}.

            Each truck is in two pairs. So payoffs that satisfy all three pairs add up to at least
            ${over(plus(pairs), 2)} = {num(halves)}$, which is what the timetable of three half pairs earns.

            {ending}""",
        answer=max(gap, 0),
        mistakes=[*mistakes, (sum(pairs) - benefit, "Each truck is in two pairs, so give each pair a half.")],
    )
