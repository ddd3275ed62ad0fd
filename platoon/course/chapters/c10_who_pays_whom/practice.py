"""Practice on transfers, and on a budget for each platoon."""

from fractions import Fraction
from itertools import combinations

from platoon.course.practice import Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import added, divided, num, plus, table

from ..sketches import who_is_in_what
from ..working import RULE, of_trucks, platoon_list, truck_table, value, value_sum, wage_worked


@topic("The money that crosses platoons", section="Pooling moves money from long platoons to short ones")
def transfer(draw: Draw) -> Question:
    platoons, cap = draw.choice(
        (
            ([(1, 3, 4), (2, 5)], 3),
            ([(1, 3, 4, 5), (2, 6)], 4),
            ([(1, 4, 5), (2, 6, 7), (3, 8)], 3),
            ([(1, 3, 4, 5, 6), (2, 7, 8)], 5),
        )
    )
    trucks = sum(map(len, platoons))
    savings = sorted(draw.distinct(trucks, 2, 14))
    wage = savings[len(platoons) - 1]
    bill = Fraction(wage * len(platoons), trucks)
    platoon = platoons[draw.case(0, -1)]
    followers, size = of_trucks(savings, platoon[1:]), len(platoon)
    paid = wage + sum(followers) - size * bill
    sent = sum(followers) - paid
    return Question(
        text=f"""
            These trucks drive as {platoon_list(platoons)}, under a cap of {cap}. Savings are in cents per km.
            {RULE}

            {truck_table(savings)}

            The budget is pooled, and is split with a wage and a bill. **What is the transfer of the platoon
            {platoon_list([platoon])}?** Give a negative number if it receives money.""",
        hint="A transfer is what the platoon earns less what it is paid. Find the wage and the bill first.",
        solution=rf"""
            {wage_worked(savings, cap)} Each truck's bill is
            $\frac{{{len(platoons)} \times {wage}}}{{{trucks}}} = {num(bill)}$.

            **The platoon earns** its followers' savings, ${added(followers)}$.

            **It is paid** one wage and those savings, less {size} bills:
            ${plus([wage, *followers])} - {size} \times {num(bill)} = {num(paid)}$.

            So its transfer is ${sum(followers)} - {num(paid)} = {num(sent)}$. The savings cancel, and what is
            left is its bills less one wage. It is a {"long" if sent > 0 else "short"} platoon, so it
            {"sends" if sent > 0 else "receives"} money.""",
        answer=sent,
        mistakes=[
            (-sent, "A transfer is what the platoon earns less what it is paid. Turn it round."),
            (sent - bill, "The leader pays a bill too."),
            (size * bill, "Those are its bills. But its leader is also paid the wage."),
        ],
    )


@topic("A pair's invitations", section="The pair invites two of the trio")
def invitations(draw: Draw) -> Question:
    drawn = draw.distinct(5, 2, 14)
    savings = sorted(drawn[:2]) + sorted(drawn[2:])
    guests = draw.case(1, 2)
    threats = [(1, 2, *invited) for invited in combinations((3, 4, 5), guests)]
    values = [value(of_trucks(savings, threat)) for threat in threats]
    pair, trio = value(savings[:2]), value(savings[2:])
    paid = 3 * pair + guests * trio
    surplus = sum(values) - paid
    redraw_unless(surplus > 0)
    rows = ([platoon_list([threat]), f"${value_sum(of_trucks(savings, threat))}$"] for threat in threats)
    return Question(
        text=f"""
            These trucks drive as (1, 2) and (3, 4, 5), under a cap of {2 + guests}. Each platoon has its own
            budget. Savings are in cents per km. {RULE}

            {truck_table(savings)}

            The pair can fill up by inviting any {("one truck", "two trucks")[guests - 1]} of the trio. **What
            lower bound on the radius comes from adding the excesses of those three coalitions?**""",
        hint=(
            "How often is each truck counted? You know what each platoon is paid in all, if not who gets it."
        ),
        solution=rf"""
            {table(["Invitation", "Earns"], *rows)}

            Together they could earn ${added(values)}$.

            The pair is paid what it earns, {pair}, and is counted three times. The trio is paid
            ${value_sum(savings[2:])}$, and each of its trucks is counted {("once", "twice")[guests - 1]}. So
            under any split the three coalitions are paid

            $$3 \times {pair} + {guests} \times {trio} = {added([3 * pair, guests * trio])}.$$

            Their excesses add up to ${sum(values)} - {paid} = {surplus}$. The largest is at least the mean,
            ${divided(surplus, 3)}$.""",
        answer=Fraction(surplus, 3),
        mistakes=[
            (surplus, "That is the sum of the three excesses. The largest need only be a third of it."),
            (
                Fraction(surplus + 2 * pair, 3),
                "The pair is in all three coalitions, so its pay counts three times.",
            ),
        ],
        picture=lambda: who_is_in_what(
            dict.fromkeys(threats, 1), "The trucks of each platoon are counted equally often."
        ),
    )
