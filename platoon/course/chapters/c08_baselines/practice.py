"""Practice on the simple rules, and on averaging."""

from fractions import Fraction

from platoon.course.practice import Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import added, divided, listed, num, over, plus, products, table

from ..working import (
    RULE,
    mix,
    mix_value,
    of_trucks,
    platoon_list,
    truck_table,
    two_savings,
    value,
    value_sum,
)


@topic("A truck's pay under a simple rule", section="Equal shares can mean two things")
def baseline_pay(draw: Draw) -> Question:
    savings = sorted(draw.distinct(7, 2, 14))
    platoons = [(1, 3, 4, 5), (2, 6, 7)]
    own, other = draw.shuffled(platoons)
    truck = draw.choice(own[1:])
    saving, earned = savings[truck - 1], value(of_trucks(savings, own))
    benefit, rate = sum(savings[2:]), Fraction(draw.choice((10, 20, 25, 30, 40)), 100)
    pay = {
        "F-ES": Fraction(benefit, 7),
        "P-ES": Fraction(earned, len(own)),
        "FO": Fraction(earned, len(own) - 1),
        "LS": (1 - rate) * saving,
    }
    names = {
        "F-ES": "the fleet equal split",
        "P-ES": "the platoon equal split",
        "FO": "followers only",
        "LS": f"the leader subsidy with $\\lambda = {num(rate)}$",
    }
    working = {
        "F-ES": f"""The other platoon earns ${value_sum(of_trucks(savings, other))}$. F-ES pools the two and
            pays all seven trucks alike:
            ${over(f"{earned} + {benefit - earned}", 7)} = {num(pay["F-ES"])}$.""",
        "P-ES": f"""P-ES shares that equally among all its {len(own)} trucks, the leader too:
            ${divided(earned, len(own))}$.""",
        "FO": f"""FO gives the leader nothing, and shares that equally among the {len(own) - 1} followers:
            ${divided(earned, len(own) - 1)}$.""",
        "LS": rf"""The leader takes ${num(rate)} \times {earned} = {num(rate * earned)}$, which leaves
            {num((1 - rate) * earned)}. The followers share that in proportion to their savings, so truck
            {truck} gets ${num((1 - rate) * earned)} \times {over(saving, earned)} = {num(pay["LS"])}$. That
            is its own saving less a tax: $(1 - {num(rate)}) \times {saving} = {num(pay["LS"])}$.""",
    }
    replies = {
        "F-ES": "That shares the whole fleet's benefit equally, which is F-ES.",
        "P-ES": "That shares the platoon's value among all its trucks equally, which is P-ES.",
        "FO": "That shares the platoon's value among its followers equally, which is FO.",
    }
    rule = draw.case("F-ES", "P-ES", "FO", "LS", "LS")
    mistakes = [(pay[name], reply) for name, reply in replies.items() if name != rule]
    if rule == "LS":
        mistakes += [(rate * earned, "That is what the leader gets.")]
        mistakes += [((1 - rate) * pay["FO"], "The followers share the rest by their savings, not equally.")]
    return Question(
        text=f"""
            These trucks drive as {platoon_list(platoons)}. Savings are in cents per km. {RULE}

            {truck_table(savings)}

            **What does truck {truck} get under {rule},** {names[rule]}?""",
        hint="Ask three things of the rule: which pot is shared, who shares in it, and in what proportions.",
        solution=f"""
            Truck {truck} follows truck {own[0]}. Their platoon earns ${value_sum(of_trucks(savings, own))}$.

            {working[rule]}""",
        answer=pay[rule],
        mistakes=[*mistakes, (saving, "That is what it saves, which it keeps only under TP.")],
    )


@topic("A subsidy that keeps the leaders", section="The leader subsidy is a tax on followers")
def leader_subsidy(draw: Draw) -> Question:
    platoons: list[tuple[int, ...]] = draw.case([(1, 3, 4), (2, 5, 6)], [(1, 4, 5), (2, 6, 7), (3, 8)])
    savings = sorted(draw.distinct(sum(map(len, platoons)), 2, 14))
    leaders = savings[: len(platoons)]
    values = [value(of_trucks(savings, platoon)) for platoon in platoons]
    threat, benefit = value(leaders), sum(values)
    rows = ([platoon_list([p]), f"${value_sum(of_trucks(savings, p))}$"] for p in platoons)
    return Question(
        text=rf"""
            These trucks drive as {platoon_list(platoons)}, under a cap of 3. Savings are in cents per km.
            {RULE}

            {truck_table(savings)}

            Each leader takes a part $\lambda$ of what its own platoon earns. **What is the least $\lambda$ at
            which all the leaders, as one coalition, gain nothing by leaving?**""",
        hint=r"Write what the leaders are paid between them in terms of $\lambda$. What could they earn?",
        solution=rf"""
            {table(["Platoon", "Earns"], *rows)}

            Between them the leaders are paid $\lambda$ times ${added(values)}$.

            As a platoon of their own, truck 1 would lead and the rest would save ${value_sum(leaders)}$. They
            gain nothing by leaving when

            $${benefit}\lambda \ge {threat}.$$

            So $\lambda$ must be at least ${over(threat, benefit)}$, which is about
            {threat / benefit:.3g}.""",
        answer=Fraction(threat, benefit),
        mistakes=[
            (Fraction(sum(leaders), benefit), "If the leaders leave together, one of them must still lead."),
            (Fraction(threat, values[0]), "Every leader is paid, so count what all the platoons earn."),
        ],
    )


@topic("Average a split within types", section="Step 3: blend all the swaps")
def averaged_excess(draw: Draw) -> Question:
    e = draw.whole(3, 7)
    f = draw.whole(e + 1, 10)
    to_ets, to_fpts = draw.distinct(2, 1, e), draw.wholes(3, 3, f + 2)
    to_fpts.append(4 * f - sum(to_ets) - sum(to_fpts))
    redraw_unless(to_fpts[-1] >= 0 and sum(to_fpts) % 2 == 0)
    electric, fuel = draw.case((1, 3), (2, 2), (1, 1), (2, 1))
    x_e, x_f = Fraction(sum(to_ets), 2), Fraction(sum(to_fpts), 4)
    earned, paid = mix_value(electric, fuel, e, f), electric * x_e + fuel * x_f
    poorest = sorted(to_ets)[:electric] + sorted(to_fpts)[:fuel]
    return Question(
        text=f"""
            Two ETs are paid {listed(to_ets)}, and four FPTs are paid {listed(to_fpts)}. {two_savings(e, f)}
            The cap is 4.

            The hub now gives each truck the mean pay of its type. **What is then the excess of
            {mix(electric, fuel)}?**""",
        hint="Find the two means first. The coalition's value does not change.",
        solution=f"""
            The means are $x_e = {over(plus(to_ets), 2)} = {num(x_e)}$ and
            $x_f = {over(plus(to_fpts), 4)} = {num(x_f)}$.

            With an ET in front, the coalition can earn ${value_sum([e] * electric + [f] * fuel)}$. It is now
            paid ${products((electric, x_e), (fuel, x_f))}$. So its excess is
            ${earned} - {num(paid)} = {num(earned - paid)}$.

            Before, the worst-paid trucks of this mix got ${added(poorest)}$, an excess of
            ${earned} - {sum(poorest)} = {earned - sum(poorest)}$. Averaging has lowered the threat.""",
        answer=earned - paid,
        mistakes=[
            (earned - sum(poorest), "That is the largest excess of this mix before the averaging."),
            (
                earned - (electric + fuel) * Fraction(4 * f, 6),
                "Average within each type, and not over all six.",
            ),
            (earned + e - paid, "That lets every member save. One ET has to lead."),
        ],
    )
