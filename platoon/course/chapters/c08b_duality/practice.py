"""Practice on multipliers, bounds and shadow prices."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.practice import Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import bullets, divided, linear, num, products, table

from ..c06b_linear_programs.practice_depot import Depot, draw_depot
from ..sketches import lowest_of_the_largest
from ..working import Amount, Line


def _depot_with_prices(draw: Draw) -> tuple[Depot, int, int]:
    """A depot whose best plan has both limits tight, with the shadow prices of an hour and an order."""
    depot, hour, order = draw_depot(draw), 5 * draw.whole(1, 4), 5 * draw.whole(1, 6)
    profits = {"electric_profit": depot.slow * hour + order, "fuel_profit": depot.quick * hour + order}
    return depot._replace(**profits), hour, order


@topic("A bound from multipliers", section="Adding two limits gives a better one")
def multiplier_bound(draw: Draw) -> Question:
    depot, p = draw_depot(draw), 5 * draw.whole(1, 4)
    electric, fuel = depot.electric_profit, depot.fuel_profit
    short = {"electric": electric - depot.slow * p, "fuel": fuel - depot.quick * p}
    q, too_low = max(short.values()), min(short.values())
    redraw_unless(short[draw.case(*short)] == q > too_low > 0)
    summed = linear((depot.slow * p + q, "x"), (depot.quick * p + q, "y"))
    return Question(
        text=f"""
            {depot.limits} {depot.profits}

            Put a multiplier of {p} on the hours, and the least multiplier on the orders that makes their sum
            a bound on the profit. **What is that bound?**""",
        hint="The sum of the two multiplied limits must cover both profits.",
        solution=rf"""
            Call the orders' multiplier $q$. In the sum, each load's number must cover its profit.

            - An electric load's number is ${depot.slow} \times {p} + q$, so $q$ is at least
            ${electric} - {depot.slow * p} = {short["electric"]}$.
            - A fuel load's number is ${depot.quick} \times {p} + q$, so $q$ is at least
            ${fuel} - {depot.quick * p} = {short["fuel"]}$.

            Both must hold, so $q = {q}$. The left sides add up to ${summed}$, which is at least the profit
            ${electric}x + {fuel}y$. The right sides add up to

            $${products((p, depot.hours), (q, depot.orders))}.$$

            No plan earns more than that.""",
        answer=depot.hours * p + depot.orders * q,
        mistakes=[
            (
                depot.hours * p + depot.orders * too_low,
                "That multiplier covers one profit, and not the other.",
            ),
            (q, "That is the multiplier. Now add up the right sides."),
            (depot.hours * p, "That is the hours' part. Add the orders' part."),
        ],
    )


@topic("Multipliers that prove a plan best", section="The rules find the multipliers")
def best_multipliers(draw: Draw) -> Question:
    base = draw_depot(draw)
    x, y = map(int, base.crossing)
    slow, quick = base.slow, base.quick
    names = "hours", "orders", "charges"
    spare = draw.case(*names)
    p, q, r = multipliers = [0 if name == spare else 5 * draw.whole(2, 5) for name in names]
    used = [base.hours, base.orders, x]
    limits = [amount + draw.whole(1, 3) * (name == spare) for name, amount in zip(names, used, strict=True)]
    electric, fuel = slow * p + q + r, quick * p + q
    depot, profit = Depot(slow, quick, limits[0], limits[1], electric, fuel), electric * x + fuel * y

    def flaw(given: Sequence[Amount]) -> str:
        hour, order, charge = given
        if min(given) < 0:
            return "A multiplier below 0 would turn its limit round."
        if (cover := slow * hour + order + charge) < electric:
            return f"That covers only {num(cover)} of an electric load's {electric}, so it is no bound."
        if (cover := quick * hour + order) < fuel:
            return f"That covers only {num(cover)} of a fuel load's {fuel}, so it is no bound."
        bound = hour * limits[0] + order * limits[1] + charge * limits[2]
        return "" if bound == profit else f"That proves a bound of {num(bound)}, and the plan earns {profit}."

    solving = {
        "hours": f"Put the second into the first: $r = {electric} - {fuel} = {r}$.",
        "orders": rf"So $p = {divided(fuel, quick)}$, and $r = {electric} - {slow} \times {p} = {r}$.",
        "charges": rf"""Take the second from the first: $p = {divided(electric - fuel, slow - quick)}$. Then
            $q = {fuel} - {quick} \times {p} = {q}$.""",
    }
    has_p, has_q, has_r = (name != spare for name in names)
    equations = [
        f"Electric: ${linear((slow * has_p, 'p'), (has_q, 'q'), (has_r, 'r'))} = {electric}$.",
        f"Fuel: ${linear((quick * has_p, 'p'), (has_q, 'q'))} = {fuel}$.",
    ]
    rows = (
        [name, amount, limit, limit - amount] for name, amount, limit in zip(names, used, limits, strict=True)
    )
    on_hours = max(Fraction(electric, slow), Fraction(fuel, quick)), 0, 0
    return Question(
        text=f"""
            {depot.limits} Each electric load needs a charge, and there are {limits[2]}. {depot.profits}

            The plan ({x}, {y}) earns {profit}. **Find multipliers $p$, $q$ and $r$, on the hours, the orders
            and the charges, that prove it best.**""",
        hint=(
            "Find the slack of each limit. One that has slack gets the multiplier 0, which "
            "leaves two to find."
        ),
        solution=rf"""
            Call the multipliers $p$, $q$ and $r$. The plan uses ${products((slow, x), (quick, y))}$ hours.

            {table(["Limit", "Used", "At most", "Slack"], *rows)}

            The {spare} have slack, so their multiplier is 0. The plan has both kinds of load, so both profits
            are covered exactly.

            {bullets(equations)}

            {solving[spare]}

            The bound is ${products(*(pair for pair in zip(multipliers, limits, strict=True) if pair[0]))}$.
            That is what the plan earns, so no plan does better.""",
        answer=tuple(multipliers),
        mistakes=[
            (on_hours, f"The hours alone are not enough. {flaw(on_hours)}"),
            ((0, electric, 0), f"The orders alone are not enough. {flaw((0, electric, 0))}"),
        ],
        form=Numbers(("p", "q", "r")),
        flaw=flaw,
    )


@topic("What more hours are worth", section="A price holds only over a range")
def shadow_price(draw: Draw) -> Question:
    depot, hour, _ = _depot_with_prices(draw)
    x, y = depot.crossing
    p, q, longer = depot.electric_profit, depot.fuel_profit, depot.slow - depot.quick
    extra, room = draw.whole(2, 12), longer * y
    is_past = draw.case(False, True)
    redraw_unless(extra > room if is_past else extra < room)
    gain = hour * int(min(Fraction(extra), room))
    if is_past:
        ending = (
            rf"So only {room} of the {extra} hours are of use, and the gain is "
            rf"${room} \times {hour} = {gain}$."
        )
        mistake = hour * extra, "A shadow price holds only over a range. When do the fuel loads run out?"
    else:
        ending = rf"All {extra} hours are within that range, so the gain is ${extra} \times {hour} = {gain}$."
        mistake = hour, "That is the worth of one hour."
    return Question(
        text=f"""
            {depot.limits} {depot.profits} The best plan is ({x}, {y}).

            The drivers offer {extra} more hours. **By how much does the best profit rise?**""",
        hint=(
            "The orders are all used, so more hours can only swap fuel loads for electric ones. For how long?"
        ),
        solution=rf"""
            **The price.** The orders stay tight, so more hours are spent on swapping a fuel load for an
            electric one. A swap takes ${depot.slow} - {depot.quick} = {longer}$ more hour{"s" * (longer > 1)}
            and earns ${p} - {q} = {p - q}$ more dollars. So the shadow price of an hour is
            ${divided(p - q, longer)}$.

            **Its range.** There are only {y} fuel loads to swap, which takes ${y} \times {longer} = {room}$
            hours. After that the hours have slack, and their price is 0.

            {ending}""",
        answer=gain,
        mistakes=[
            mistake,
            (
                Fraction(p * extra, depot.slow),
                "That adds electric loads, but there are no more orders to fill.",
            ),
            (depot.profit(depot.crossing) + gain, "That is the new profit. Take off the old one."),
        ],
    )


@topic("The range of a shadow price", section="A price holds only over a range")
def price_range(draw: Draw) -> Question:
    depot, hour, order = _depot_with_prices(draw)
    slow, quick, hours, orders = depot[:4]
    x, y = depot.crossing
    ends: tuple[Amount, Amount]
    if draw.case(True, False):
        name, price, now, ends = "hours", hour, hours, (quick * orders, slow * orders)
        working = rf"""Keep the {orders} orders, and let the hours change. With every order a fuel load, the
            plan takes ${quick} \times {orders} = {ends[0]}$ hours. With every order an electric load, it
            takes ${slow} \times {orders} = {ends[1]}$."""
    else:
        name, price, now, ends = "orders", order, orders, (Fraction(hours, slow), Fraction(hours, quick))
        redraw_unless(ends[0] % 1 == ends[1] % 1 == 0)
        working = f"""Keep the {hours} hours, and let the orders change. Spent on electric loads alone, the
            hours fill ${hours}/{slow} = {ends[0]}$ orders. Spent on fuel loads alone, they fill
            ${hours}/{quick} = {ends[1]}$."""
    return Question(
        text=f"""
            {depot.limits} {depot.profits} The best plan is ({x}, {y}), and the shadow price of the {name} is
            {price}.

            **Between what two numbers of {name} does that price hold,** if nothing else changes?""",
        hint="The price holds while the same two limits are tight. Slide the corner until it meets an axis.",
        solution=f"""
            The price holds as long as the best corner is where the hours and the orders cross. As the {name}
            change, that corner slides, until one kind of load drops to 0.

            {working}

            Beyond either end the two lines cross outside the region. Another corner is then best, with other
            prices.""",
        answer=ends,
        mistakes=[
            ((0, ends[1]), f"With few enough {name}, the other limit has slack, and the price changes."),
            ((now, ends[1]), f"The price holds for fewer {name} too. How far down?"),
            (
                (now - ends[0], ends[1] - now),
                f"Those are the changes. Give the numbers of {name} themselves.",
            ),
        ],
        form=Numbers(("lowest", "highest")),
        picture=depot.picture,
    )


@topic("Weigh two rows so that the pay cancels", section="Minimising is the mirror image")
def weigh_two_rows(draw: Draw) -> Question:
    up, down = draw.distinct(2, 1, 5)
    rising, falling = Line(draw.whole(-8, 3), up), Line(draw.whole(4, 20), -down)
    first, second = Fraction(down, up + down), Fraction(up, up + down)
    bound = first * rising.constant + second * falling.constant
    redraw_unless(bound > 0)
    return Question(
        text=rf"""
            When each ET is paid $x_e$, two rows of a least-core LP say that
            $\varepsilon \ge {rising.written("x_e")}$ and $\varepsilon \ge {falling.written("x_e")}$.

            Take a weighted average of the two in which $x_e$ cancels. **What are the two weights, and what
            bound on $\varepsilon$ do they prove?**""",
        hint="Call the weights $t$ and $1 - t$. What does the average multiply $x_e$ by?",
        solution=rf"""
            Give the first row the weight $t$ and the second $1 - t$, so that the left sides add up to
            $\varepsilon$. For $x_e$ to cancel we need

            $${linear((up, "t"), (-down, "(1 - t)"))} = 0.$$

            That is ${up + down}t = {down}$, so $t = {first}$ and $1 - t = {second}$. The steeper row gets the
            smaller weight. Only the constants are left, so whatever $x_e$ is, $\varepsilon$ is at least

            $${products((first, rising.constant), (second, falling.constant))}.$$""",
        answer=(first, second, bound),
        mistakes=[
            (
                (second, first, second * rising.constant + first * falling.constant),
                "With the weights that way round, the pay does not cancel. The steeper "
                "row needs the smaller one.",
            ),
            (
                (down, up, bound * (up + down)),
                f"The pay cancels, but that bounds {up + down} times ε. The weights of an "
                "average add up to 1.",
            ),
        ],
        form=Numbers(("first weight", "second weight", "bound")),
        picture=lambda: lowest_of_the_largest(
            [rising, falling], rising.crossing(falling), "pay of an ET", "ε"
        ),
    )
