"""Practice on multipliers, bounds and shadow prices."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.practice import Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import bullets, divided, linear, num, products, table

from ..c06b_linear_programs.practice_depot import Depot, draw_depot
from ..working import Amount


def _depot_with_prices(draw: Draw) -> tuple[Depot, int, int]:
    """A depot whose best plan has both limits tight, with the shadow prices of an hour and an order."""
    depot, hour, order = draw_depot(draw), 5 * draw.whole(1, 4), 5 * draw.whole(1, 6)
    profits = {"electric_profit": depot.slow * hour + order, "fuel_profit": depot.quick * hour + order}
    return depot._replace(**profits), hour, order


@topic("A bound from multipliers", section="Duality")
def multiplier_bound(draw: Draw) -> Question:
    depot, hour = draw_depot(draw), 5 * draw.whole(1, 4)
    p, q = depot.electric_profit, depot.fuel_profit
    short = {"electric": p - depot.slow * hour, "fuel": q - depot.quick * hour}
    order, too_low = max(short.values()), min(short.values())
    redraw_unless(short[draw.case(*short)] == order > too_low > 0)
    bound = depot.hours * hour + depot.orders * order
    summed = linear((depot.slow * hour + order, "x"), (depot.quick * hour + order, "y"))
    return Question(
        text=f"""
            {depot.limits} {depot.profits}

            Put a multiplier of {hour} on the hours, and the least multiplier on the orders that makes their
            sum a bound on the profit. **What is that bound?**""",
        hint="In the sum of the two limits, each load must count for at least what it earns.",
        solution=rf"""
            Call the orders' multiplier $v$. In the sum, each load must count for at least its profit.

            - An electric load counts ${depot.slow} \times {hour} + v$, so $v$ is at least
            ${p} - {depot.slow * hour} = {short["electric"]}$.
            - A fuel load counts ${depot.quick} \times {hour} + v$, so $v$ is at least
            ${q} - {depot.quick * hour} = {short["fuel"]}$.

            Both must hold, so $v = {order}$. The left sides add up to ${summed}$, which is at least the
            profit ${p}x + {q}y$. The right sides add up to

            $${products((hour, depot.hours), (order, depot.orders))}.$$

            By weak duality, no plan earns more.""",
        answer=bound,
        mistakes=[
            (
                depot.hours * hour + depot.orders * too_low,
                "That multiplier covers one kind of load, and not the other.",
            ),
            (order, "That is the multiplier. Now add up the right sides."),
            (depot.hours * hour, "That is the hours' part. Add the orders' part."),
        ],
    )


@topic("Multipliers that prove a plan best", section="Duality")
def best_multipliers(draw: Draw) -> Question:
    base = draw_depot(draw)
    x, y = map(int, base.crossing)
    slow, quick = base.slow, base.quick
    names = "hours", "orders", "charges"
    spare = draw.case(*names)
    u, v, w = multipliers = [0 if name == spare else 5 * draw.whole(1, 5) for name in names]
    used = [base.hours, base.orders, x]
    limits = [amount + draw.whole(1, 3) * (name == spare) for name, amount in zip(names, used, strict=True)]
    p, q = slow * u + v + w, quick * u + v
    depot, profit = Depot(slow, quick, limits[0], limits[1], p, q), p * x + q * y

    def flaw(given: Sequence[Amount]) -> str:
        counts = {
            "An electric": (slow * given[0] + given[1] + given[2], p),
            "A fuel": (quick * given[0] + given[1], q),
        }
        if min(given) < 0:
            return "A negative multiplier would turn its limit round."
        for kind, (count, earns) in counts.items():
            if count < earns:
                return (
                    f"{kind} load counts for only {num(count)} in your sum, and earns {earns}. "
                    "That is no bound."
                )
        bound = sum(multiplier * limit for multiplier, limit in zip(given, limits, strict=True))
        return "" if bound == profit else f"Those prove a bound of {num(bound)}, and the plan earns {profit}."

    solving = {
        "hours": f"The second gives $v = {q}$. Then the first gives $w = {p} - {q} = {w}$.",
        "orders": rf"The second gives $u = {q}/{quick} = {u}$. Then $w = {p} - {slow} \times {u} = {w}$.",
        "charges": rf"Subtract them: $u = ({p} - {q})/({slow} - {quick}) = {u}$. Then "
        "$v = {q} - {quick} \times {u} = {v}$.",
    }
    live = [name != spare for name in names]
    equations = [
        f"An electric load: ${linear((slow * live[0], 'u'), (live[1], 'v'), (live[2], 'w'))} = {p}$.",
        f"A fuel load: ${linear((quick * live[0], 'u'), (live[1], 'v'))} = {q}$.",
    ]
    rows = (
        [name, amount, limit, limit - amount] for name, amount, limit in zip(names, used, limits, strict=True)
    )
    on_hours = max(Fraction(p, slow), Fraction(q, quick)), 0, 0
    return Question(
        text=f"""
            {depot.limits} Each electric load needs a charge, and there are {limits[2]}. {depot.profits}

            The plan ({x}, {y}) earns {profit}. **Find multipliers on the hours, the orders and the charges
            that prove it best.**""",
        hint=(
            "Find the slack of each limit. One that has slack gets no multiplier, which "
            "leaves two to solve for."
        ),
        solution=rf"""
            Call the multipliers $u$, $v$ and $w$. The plan uses ${products((slow, x), (quick, y))}$ hours.

            {table(["Limit", "Used", "At most", "Slack"], *rows)}

            By complementary slackness, the {spare} have a multiplier of 0. And the plan hauls both kinds of
            load, so each must count for exactly what it earns.

            {bullets(equations)}

            {solving[spare]}

            The bound is ${products(*(pair for pair in zip(multipliers, limits, strict=True) if pair[0]))}$.
            That is what the plan earns, so no plan does better.""",
        answer=tuple(multipliers),
        mistakes=[
            (on_hours, f"The hours alone are not enough. {flaw(on_hours)}"),
            ((0, p, 0), f"The orders alone are not enough. {flaw((0, p, 0))}"),
        ],
        form=Numbers(names),
        flaw=flaw,
    )


@topic("What more hours are worth", section="Duality")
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


@topic("The range of a shadow price", section="Duality")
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
