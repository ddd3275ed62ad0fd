"""Practice on linear programs with two unknowns."""

from fractions import Fraction

from platoon.course.practice import Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import divided, linear, num, products, table

from ..sketches import lowest_of_the_largest
from ..working import Line, crossing_worked
from .depot import written
from .practice_depot import draw_depot


@topic("The best corner", section="It is enough to look at the corners")
def best_corner(draw: Draw) -> Question:
    depot = draw_depot(draw)
    p, q = depot.electric_profit, depot.fuel_profit
    corners = depot.corners[1:]
    best = draw.case(corners[0], corners[1], corners[1], corners[2])
    others = [corner for corner in corners if corner != best]
    redraw_unless(depot.hours % depot.slow == 0 and depot.profit(best) > max(map(depot.profit, others)))

    rows = ([written(corner), f"${products((p, corner[0]), (q, corner[1]))}$"] for corner in corners)
    mistakes = [
        (depot.profit(corner), f"That is the corner {written(corner)}. Another earns more.")
        for corner in others
    ]
    return Question(
        text=f"""
            {depot.limits} {depot.profits}

            **What is the most that the depot can earn in a day?**""",
        hint="Write the two limits, and sketch the feasible region. Then try the profit at each corner.",
        solution=rf"""
            The objective is ${p}x + {q}y$. The limits are ${depot.hours_used} \le {depot.hours}$ for the
            hours and $x + y \le {depot.orders}$ for the orders, with $x$ and $y$ at least 0.

            With $y = 0$ the hours run out first, at $x = {depot.hours}/{depot.slow} = {num(corners[0][0])}$.
            With $x = 0$ the orders do, at $y = {depot.orders}$. {depot.crossing_worked}

            The corner (0, 0) earns nothing. Here are the other three.

            {table(["Corner", "Profit"], *rows)}

            The best plan is {written(best)}.""",
        answer=depot.profit(best),
        mistakes=[
            *mistakes,
            (p * depot.orders, "Filling every order with an electric load takes too many hours."),
        ],
        picture=depot.picture,
    )


@topic("When the best plan ties", section="In a tie, a whole edge is best")
def tie(draw: Draw) -> Question:
    depot = draw_depot(draw)
    redraw_unless(depot.prefers_the_crossing)
    q, slow, quick = depot.fuel_profit, depot.slow, depot.quick
    x, y = depot.crossing
    with_hours = Fraction(q * slow, quick)
    redraw_unless(with_hours.denominator == 1)
    rises = draw.case(True, True, False)
    if rises:
        tied = with_hours
        working = rf"""A higher profit pulls the plan along the hours' edge, toward more electric loads. There
            the hours are all used, so what counts is profit per hour. A fuel load earns ${divided(q, quick)}$
            dollars an hour. An electric load takes {slow} hours, so it does just as well when it earns
            ${slow} \times {num(Fraction(q, quick))} = {num(tied)}$."""
        mistakes = [(Fraction(q), "That is the tie along the orders' edge, which a falling profit reaches.")]
    else:
        tied = Fraction(q)
        working = f"""A lower profit pushes the plan along the orders' edge, toward more fuel loads. There the
            orders are all used, so each step swaps one electric load for one fuel load. The swap changes
            nothing when both earn {q}, a fall of
            ${depot.electric_profit} - {q} = {depot.electric_profit - q}$."""
        mistakes = [(with_hours, "That is the tie along the hours' edge, which a rising profit reaches.")]
    return Question(
        text=f"""
            {depot.limits} {depot.profits} The best plan is ({x}, {y}).

            The profit on an electric load now {"rises" if rises else "falls"}. **At what profit is there
            first more than one best plan?**""",
        hint="A tie comes when the level line is parallel to an edge. Two edges meet at the best corner.",
        solution=f"""
            Two edges meet at ({x}, {y}). The corner stays best until the level line is parallel to one of
            them.

            {working} Then every plan on that edge is best.""",
        answer=tied,
        mistakes=[
            *mistakes,
            (Fraction(q * quick, slow), "That ratio is upside down. The electric load takes longer."),
        ],
        picture=depot._replace(electric_profit=int(tied)).picture,
    )


@topic("The edge of infeasibility", section="An infeasible program has no plan at all")
def largest_contract(draw: Draw) -> Question:
    depot = draw_depot(draw)
    fuel = draw.whole(1, depot.orders - 1)
    spare_hours = depot.hours - depot.quick * fuel
    most = {"hours": Fraction(spare_hours, depot.slow), "orders": Fraction(depot.orders - fuel)}
    tight, slack = draw.case(("hours", "orders"), ("orders", "hours"))
    redraw_unless(most[tight] < most[slack] and most[tight] * 2 % 1 == 0)
    return Question(
        text=f"""
            {depot.limits}

            A contract asks for $y \\ge {fuel}$ and $x \\ge k$. **What is the largest $k$ for which some plan
            is feasible?**""",
        hint="Haul no more fuel loads than you must. How many electric loads does each limit then allow?",
        solution=rf"""
            Extra fuel loads only use up hours and orders, so take $y = {fuel}$.

            **The hours.** The fuel loads leave ${depot.hours} - {depot.quick} \times {fuel} = {spare_hours}$
            hours. So $x$ is at most ${divided(spare_hours, depot.slow)}$.

            **The orders.** With {fuel} of them filled, $x$ is at most
            ${depot.orders} - {fuel} = {num(most["orders"])}$.

            A feasible plan meets both limits, so the {tight} decide. With any larger $k$ the program is
            infeasible.""",
        answer=most[tight],
        mistakes=[
            (most[slack], f"The {slack} allow that, but the {tight} do not."),
            (Fraction(depot.hours, depot.slow), "That leaves no hours for the fuel loads."),
        ],
    )


@topic("Name the largest", section="So give the largest a name")
def name_the_largest(draw: Draw) -> Question:
    loads, (quick, slow) = draw.whole(5, 14), sorted(draw.distinct(2, 1, 5))
    delay, late = draw.whole(1, 6), draw.case("electric", "fuel")
    electric = Line(delay if late == "electric" else 0, slow)
    fuel = Line(quick * loads + (delay if late == "fuel" else 0), -quick)
    x = electric.crossing(fuel)
    redraw_unless(0 < x < loads and x * 2 % 1 == 0)
    deadline, half = electric.at(x), Fraction(loads, 2)
    fuel_time = linear((delay if late == "fuel" else 0, ""), (quick, f"({loads} - x)"))
    return Question(
        text=f"""
            Two trucks share {loads} loads, and a load can be split. A load takes the electric truck {slow}
            hours, and the fuel truck {quick}. One starts now, but the {late} truck starts at hour {delay}.

            **At what hour can both be finished, at the earliest?**""",
        hint=(
            "Give the electric truck $x$ loads, and name the deadline $t$. Each truck then "
            "gives one limit on $t$."
        ),
        solution=rf"""
            Let the electric truck take $x$ loads, and call the deadline $t$. The fuel truck finishes at
            ${fuel_time} = {fuel.written("x")}$. So we minimise $t$, subject to
            $t \ge {electric.written("x")}$ and $t \ge {fuel.written("x")}$.

            One limit rises with $x$ and the other falls, so at the lowest corner both are tight:

            {crossing_worked(electric, fuel, "x")}

            Then $t = {fuel.worked(x)}$.""",
        answer=deadline,
        mistakes=[
            (x, "That is the electric truck's share of the loads. When does it finish?"),
            (max(electric.at(half), fuel.at(half)), "That gives each truck half. Make them finish together."),
            (Fraction(slow * quick * loads, slow + quick), "That forgets the late start."),
        ],
        picture=lambda: lowest_of_the_largest([electric, fuel], x, "electric loads x", "hours"),
    )
