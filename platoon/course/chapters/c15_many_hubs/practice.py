"""Practice on schedules and prices."""

from fractions import Fraction
from itertools import combinations

from platoon.course.practice import Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import added, bullets, listed, num, plus, table

from ..working import RULE, of_trucks, truck_table, value, value_sum


@topic("Wait, or go on?", section="Trucks platoon when they share a slot")
def best_schedule(draw: Draw) -> Question:
    savings, cost = draw.distinct(3, 3, 10), draw.whole(2, 4)
    first, second = (50 * length for length in draw.wholes(2, 1, 6))
    near, far = max(savings[:2]), max(savings[0], savings[2])
    waits, goes = Fraction(near * first, 100), Fraction(far * second, 100)
    should_wait = waits - cost > goes
    redraw_unless(waits > cost and waits - cost != goes and should_wait == draw.case(True, False))
    if should_wait:
        mistakes = [
            (goes, "That is without waiting. Here waiting earns more."),
            (waits, "Take off the cost of the wait."),
        ]
    else:
        mistakes = [
            (waits - cost, "That is what a greedy dispatcher earns. What does the wait cost it later?")
        ]
    return Question(
        text=f"""
            Roads lead from A to B, {first} km, and on to C, {second} km. Each takes one tick. Savings are in
            cents per km. {RULE}

            {truck_table(savings)}

            Truck 1 drives from A to C. It is ready at tick 0, and may wait one tick for {cost} dollars. Truck
            2 leaves A for B at tick 1, and truck 3 leaves B for C at tick 1. Neither of those can wait.

            **How many dollars does the best schedule earn?**""",
        hint=(
            "Only truck 1 has a choice. Follow it along both roads, once if it waits at A and "
            "once if it does not."
        ),
        solution=rf"""
            **Truck 1 waits at A.** It drives to B with truck 2, and the follower saves
            ${near} \times {first} = {near * first}$ cents. It reaches B at tick 2, when truck 3 has gone. In
            dollars that earns ${num(waits)} - {cost} = {num(waits - cost)}$.

            **Truck 1 leaves at once.** It drives to B alone, and arrives at tick 1, in time for truck 3. The
            follower saves ${far} \times {second} = {far * second}$ cents, so that earns {num(goes)} dollars.

            A wait at B would miss both partners. So the best schedule
            {"waits at A" if should_wait else "does not wait"}.""",
        answer=max(waits - cost, goes),
        mistakes=[
            *mistakes,
            (waits - cost + goes, "Truck 1 cannot have both partners. When does it reach B?"),
        ],
    )


@topic("A truck's pay from its prices", section="Prices deal with every coalition at once")
def pay_from_prices(draw: Draw) -> Question:
    on_time, late, cost = draw.wholes(3, 0, 9), draw.wholes(3, 0, 9), draw.whole(2, 4)
    runs = {
        "before road 1": [*late, -cost],
        "before road 2": [*on_time[:1], *late[1:], -cost],
        "before road 3": [*on_time[:2], *late[2:], -cost],
        "never": on_time,
    }
    pay, runner_up = sorted(map(sum, runs.values()), reverse=True)[:2]
    best = draw.case(*runs)
    redraw_unless(sum(runs[best]) == pay > runner_up)
    rows = ([when, f"${added(terms)}$"] for when, terms in runs.items())
    dearest = sum(map(max, on_time, late))
    mistakes = [
        (dearest - cost, "That picks the higher price on each road. A truck that is late stays late.")
    ]
    if best != "never":
        mistakes += [(pay + cost, "Take off the cost of the wait."), (sum(on_time), "Another run pays more.")]
    return Question(
        text=f"""
            A truck drives three roads in turn. It may wait one tick in all, at any hub, for {cost} dollars.
            It is offered these prices, in dollars, for its slots.

            {table(["Road", 1, 2, 3], ["On time", *on_time], ["A tick late", *late])}

            **What is its payoff $z_i$?**""",
        hint="List its runs. Once it has waited, it is a tick late on every road that follows.",
        solution=f"""
            The truck is paid for its best run: that run's prices, less its waiting. There are four runs.

            {table(["It waits", "Prices less waiting"], *rows)}

            The largest is {pay}.""",
        answer=pay,
        mistakes=mistakes,
    )


@topic("The least price that holds a slot", section="Prices deal with every coalition at once")
def slot_price(draw: Draw) -> Question:
    savings = draw.distinct(3, 3, 12)
    prices = [draw.whole(1, saving + 2) for saving in savings[:2]]
    redraw_unless(sum(prices) >= value(savings[:2]))
    platoons = [(*others, 3) for size in (1, 2) for others in combinations((1, 2), size)]
    needs = {C: value(of_trucks(savings, C)) - sum(of_trucks(prices, C[:-1])) for C in platoons}
    price, runner_up = sorted(needs.values(), reverse=True)[:2]
    redraw_unless(needs[draw.case(*platoons)] == price > max(runner_up, 0))
    steps = (
        f"Trucks {listed(C)} earn ${value_sum(of_trucks(savings, C))}$. So truck 3 needs at least "
        f"${plus([value(of_trucks(savings, C)), *(-p for p in of_trucks(prices, C[:-1]))])} = {need}$."
        for C, need in needs.items()
    )
    return Question(
        text=f"""
            Trucks 1, 2 and 3 can be in one slot, under a cap of 3. As followers on this road they save
            {listed(savings)} dollars. {RULE}

            Truck 1's price for the slot is {prices[0]}, and truck 2's is {prices[1]}. **What is the least
            price for truck 3 at which no platoon earns more than its members' prices?**""",
        hint=(
            "Three platoons hold truck 3. In each, its price must make up what the others' "
            "prices leave short."
        ),
        solution=f"""
            Trucks 1 and 2 earn {value(savings[:2])} as a pair, and their prices of ${added(prices)}$ cover
            that. Now take each platoon with truck 3 in it, and subtract the others' prices from its value.

            {bullets(steps)}

            The price must meet all three demands, so it is the largest of them.""",
        answer=price,
        mistakes=[
            (need, "That satisfies one platoon, but another needs more.")
            for need in {*needs.values()} - {price}
        ],
    )
