"""Practice on the wage and on timetables."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from platoon.course.practice import Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import added, bullets, divided, listed, num, table

from ..sketches import sorted_savings, who_is_in_what
from ..working import (
    RULE,
    Line,
    ceiling,
    mix,
    of_trucks,
    platoon_list,
    truck_table,
    two_savings,
    value,
    value_sum,
    wage_worked,
)


@topic("The least radius from the formula", section="In symbols, that is a formula for every fleet")
def least_radius(draw: Draw) -> Question:
    e = draw.whole(2, 8)
    f = draw.whole(e + 1, 12)
    electric, fuel, cap = draw.whole(1, 5), draw.whole(4, 12), draw.whole(3, 6)
    savings = [e] * electric + [f] * fuel
    trucks = len(savings)
    platoons = ceiling(trucks, cap)
    wage, empty = savings[platoons - 1], platoons * cap - trucks
    redraw_unless(trucks > cap)
    redraw_unless((wage, bool(empty)) == draw.case(*[(e, True), (f, True)] * 3, (e, False)))
    radius = Fraction(wage * empty, trucks)
    mistakes = [
        (Fraction(wage * platoons, trucks), "That is each truck's bill. The radius counts empty seats.")
    ]
    if empty:
        other = Fraction((e + f - wage) * empty, trucks)
        mistakes += [(other, f"That takes {e + f - wage} as the wage. What does the dearest leader save?")]
        mistakes += [
            (Fraction(wage * empty), "That prices the empty seats. Now share it among all the trucks.")
        ]
    return Question(
        text=f"""
            A fleet of {mix(electric, fuel)} drives under a cap of {cap}, with a pooled budget.
            {two_savings(e, f)}

            **What is the least radius,** in cents per km?""",
        hint="You need the wage, the number of empty seats and the number of trucks.",
        solution=rf"""
            The fleet has $N = {electric} + {fuel} = {trucks}$ trucks. {wage_worked(savings, cap)}

            The platoons have ${platoons} \times {cap} = {platoons * cap}$ seats, which leaves
            ${platoons * cap} - {trucks} = {empty}$ empty. The least radius is the wage, times the empty
            seats, per truck:

            $$\varepsilon^* = \frac{{{wage} \times {empty}}}{{{trucks}}} = {num(radius)}.$$

            {"So no split is stable." if empty else "Every seat is full, so some split is stable."}""",
        answer=radius,
        mistakes=mistakes,
        picture=lambda: sorted_savings(savings, platoons, wage=True),
    )


@topic("A payoff from the wage and the bill", section="Pay the leaders a wage, and share the bill")
def wage_payoff(draw: Draw) -> Question:
    trucks, cap = draw.choice(((5, 3), (5, 4), (6, 4), (7, 3), (8, 3), (8, 5)))
    savings = draw.distinct(trucks, 2, 14)
    ranked, platoons = sorted(savings), ceiling(trucks, cap)
    wage, leads = ranked[platoons - 1], draw.case(True, False)
    saving = draw.choice(ranked[: platoons - 1] if leads else ranked[platoons:])
    truck, bill, start = savings.index(saving) + 1, Fraction(wage * platoons, trucks), max(saving, wage)
    if leads:
        role = f"Truck {truck} leads, so it is paid the wage of {wage}, although it gives up only {saving}."
        mistake = saving - bill, "A leader is paid the wage, and not its own saving."
    else:
        role = f"Truck {truck} follows, so it keeps its own saving of {saving}."
        mistake = wage - bill, "That is what a leader gets. This truck follows, and keeps its own saving."
    return Question(
        text=f"""
            These trucks drive under a cap of {cap}, with a pooled budget. Savings are in cents per km. {RULE}

            {truck_table(savings)}

            The hub uses the least-core split with a wage and a bill. **What is the payoff of truck
            {truck}?**""",
        hint=(
            "Leaders are paid the wage, and followers keep their savings. Then all share the "
            "cost of the wages."
        ),
        solution=rf"""
            {wage_worked(savings, cap)}

            The wages cost ${platoons} \times {wage} = {platoons * wage}$. All {trucks} trucks share that, so
            each gets a bill for ${divided(platoons * wage, trucks)}$.

            {role} Like every truck, it pays the bill:

            $$x_{truck} = {start} - {num(bill)} = {num(start - bill)}.$$""",
        answer=start - bill,
        mistakes=[
            mistake,
            (start, "That is before the bill. Every truck pays one, leaders too."),
            (
                start - Fraction(sum(ranked[:platoons]), trucks),
                "Every leader is paid the same wage, the dearest's.",
            ),
        ],
        picture=lambda: sorted_savings(savings, platoons, wage=True),
    )


class _Timetable(NamedTuple):
    """Platoons, with the only weights that cover each truck exactly once."""

    platoons: list[tuple[int, ...]]
    weights: list[Fraction]

    @property
    def trucks(self) -> range:
        return range(1, max(map(max, self.platoons)) + 1)

    @property
    def rows(self) -> dict[Sequence[int | str], Fraction | int]:
        return dict(zip(self.platoons, self.weights, strict=True))


def _renumbered(draw: Draw, pattern: str) -> _Timetable:
    """A pattern such as "12:1/2 13:1/2 23:1/2", with its trucks numbered at random."""
    rows = [row.split(":") for row in pattern.split()]
    numbers = draw.shuffled(range(1, max(int(i) for members, _ in rows for i in members) + 1))
    drawn = sorted((tuple(sorted(of_trucks(numbers, map(int, C)))), Fraction(weight)) for C, weight in rows)
    return _Timetable([platoon for platoon, _ in drawn], [weight for _, weight in drawn])


_TWO_LEADERS = "145:2/3 123:1/3 234:1/3 235:1/3"


@topic("Weights that make a timetable", section="Weights that count each truck once are a timetable")
def timetable_weights(draw: Draw) -> Question:
    pattern = draw.case(
        _TWO_LEADERS,
        "12:1/3 13:1/3 145:1/3 2345:2/3",
        "124:1/2 135:1/2 23:1/2 45:1/2",
        "124:1/3 135:1/3 16:1/3 23456:2/3",
    )
    timetable = _renumbered(draw, pattern)
    names = "abcd"
    inside = {i: [k for k, C in enumerate(timetable.platoons) if i in C] for i in timetable.trucks}
    unknowns = ([platoon_list([C]), f"${name}$"] for C, name in zip(timetable.platoons, names, strict=True))
    working, weight_a = _solve_for_weights(inside, names)

    def flaw(weights: Sequence[Fraction]) -> str:
        for truck, rows in inside.items():
            if (cover := sum(weights[k] for k in rows)) != 1:
                return f"Truck {truck}'s weights add up to {num(cover)}, and must add up to 1."
        return ""

    return Question(
        text=f"""
            Trucks 1 to {len(inside)} are to take turns in these four platoons.

            {table(["Platoon", "Weight"], *unknowns)}

            **Find the weights that make this a timetable,** so that each truck's weights add up to 1.""",
        hint="Write one equation for each truck. Start from those that are in only two platoons.",
        solution=f"""
            Each truck gives an equation: the weights of its platoons add up to 1. Write them all in terms of
            $a$.

            {bullets(working)}

            So $a = {weight_a}$, and the other weights follow from it. Check truck 1:
            ${" + ".join(str(timetable.weights[k]) for k in inside[1])} = 1$.""",
        answer=tuple(timetable.weights),
        mistakes=[
            ((Fraction(1, 4),) * 4, "It is each truck's weights that add up to 1, not all four weights.")
        ],
        form=Numbers(tuple(names)),
        flaw=flaw,
        picture=lambda: who_is_in_what(timetable.rows, "Each truck's column adds up to 1."),
    )


def _solve_for_weights(inside: dict[int, list[int]], names: str) -> tuple[list[str], Fraction]:
    """The steps that give each weight in terms of the first, and its value, from {truck: its platoons}."""
    known = {0: Line(0, 1)}
    steps = []

    def total(rows: list[int]) -> Line:
        return Line(sum(known[k].constant for k in rows), sum(known[k].slope for k in rows))

    def equation(truck: int) -> str:
        return f"Truck {truck} gives ${' + '.join(names[k] for k in inside[truck])} = 1$"

    while len(known) < len(names):
        ready = [truck for truck, rows in inside.items() if len(set(rows) - known.keys()) == 1]
        redraw_unless(ready)
        (new,) = set(inside[ready[0]]) - known.keys()
        others = total([k for k in inside[ready[0]] if k != new])
        known[new] = Line(1 - others.constant, -others.slope)
        steps.append(f"{equation(ready[0])}, so ${names[new]} = {known[new].written('a')}$.")
    last = next(truck for truck, rows in inside.items() if total(rows).slope)
    steps.append(f"{equation(last)}, which is now ${total(inside[last]).written('a')} = 1$.")
    return steps, total(inside[last]).crossing(Line(1, 0))


@topic("The bound that a timetable proves", section="Every timetable proves a bound")
def timetable_bound(draw: Draw) -> Question:
    pattern, cap = draw.case((_TWO_LEADERS, 3), (_TWO_LEADERS, 3), ("123:1/3 124:1/3 134:1/3 234:1/3", 3))
    timetable = _renumbered(draw, pattern)
    savings = sorted(draw.distinct(len(timetable.trucks), 2, 14))
    benefit = sum(savings[2:])
    values = [value(of_trucks(savings, platoon)) for platoon in timetable.platoons]
    earnings = [weight * earned for weight, earned in zip(timetable.weights, values, strict=True)]
    earned, length = sum(earnings), sum(timetable.weights)
    redraw_unless(earned > benefit)
    bound = Fraction(earned - benefit) / length
    rows = (
        [platoon_list([platoon]), f"${value_sum(of_trucks(savings, platoon))}$", weight, earning]
        for platoon, weight, earning in zip(timetable.platoons, timetable.weights, earnings, strict=True)
    )
    turns = listed(f"{num(weight)} to {platoon_list([C])}" for C, weight in zip(*timetable, strict=True))
    return Question(
        text=f"""
            These trucks drive under a cap of {cap}, and pool their best benefit of {benefit}. Savings are in
            cents per km. {RULE}

            {truck_table(savings)}

            A timetable gives the weight {turns}. **What lower bound on the radius does it prove?**""",
        hint=(
            "Find what the timetable earns beyond the benefit. That is a weighted sum of "
            "excesses, not yet a mean."
        ),
        solution=f"""
            {table(["Platoon", "Earns", "Weight", "Product"], *rows)}

            The timetable earns ${added(earnings)}$. Each truck's weights add up to 1, so under any split its
            platoons are paid the benefit, {benefit}. Their weighted excesses add up to
            ${num(earned)} - {benefit} = {num(earned - benefit)}$.

            The weights add up to ${added(timetable.weights)}$. Some excess is at least the weighted mean,

            $${divided(earned - benefit, length)}.$$""",
        answer=bound,
        mistakes=[
            (earned - benefit, "That is the weighted sum of the excesses. Divide by the sum of the weights."),
            (
                Fraction(earned - benefit, 4),
                "Divide by the sum of the weights, not by the number of platoons.",
            ),
        ],
        picture=lambda: who_is_in_what(timetable.rows, "Each truck is counted once, so the payoffs cancel."),
    )
