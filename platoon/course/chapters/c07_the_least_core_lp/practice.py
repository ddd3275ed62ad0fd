"""Practice on LP (14) by hand."""

from fractions import Fraction
from typing import NamedTuple

from platoon.course.practice import Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import added, linear, num, table

from ..sketches import lowest_of_the_largest
from ..working import Line, ceiling, crossing_worked, mix, mix_value, two_savings, value_sum


class _Fleet(NamedTuple):
    """A fleet with an ET for every leader, and a pooled budget."""

    electric: int
    fuel: int
    cap: int
    e: int
    f: int

    @property
    def benefit(self) -> int:
        return (self.electric - ceiling(self.electric + self.fuel, self.cap)) * self.e + self.fuel * self.f

    @property
    def fpt_pay(self) -> Line:
        """What the budget leaves for each FPT, against the pay of an ET."""
        return Line(Fraction(self.benefit, self.fuel), Fraction(-self.electric, self.fuel))

    def excess(self, electric: int, fuel: int) -> Line:
        earned = mix_value(electric, fuel, self.e, self.f)
        return Line(earned - fuel * self.fpt_pay.constant, -electric - fuel * self.fpt_pay.slope)

    @property
    def setting(self) -> str:
        return f"""A fleet of {mix(self.electric, self.fuel)} drives under a cap of {self.cap}.
            {two_savings(self.e, self.f)} Its best benefit of {self.benefit} is pooled, and is split so that
            each ET gets $x_e$ and each FPT gets $x_f$."""

    @property
    def budget_worked(self) -> str:
        return f"""**The budget** is ${linear((self.electric, "x_e"), (self.fuel, "x_f"))} = {self.benefit}$.
            Divide by {self.fuel} and rearrange: $x_f = {self.fpt_pay.written("x_e")}$."""

    def excess_worked(self, electric: int, fuel: int) -> str:
        earned = mix_value(electric, fuel, self.e, self.f)
        own = (earned, ""), (-electric, "x_e")
        bracket = f" - {fuel if fuel > 1 else ''}({self.fpt_pay.written('x_e')})" if fuel else ""
        opened = linear(*own, (-fuel * self.fpt_pay.constant, ""), (-fuel * self.fpt_pay.slope, "x_e"))
        steps = [linear(*own) + bracket, opened, self.excess(electric, fuel).written("x_e")]
        return f"""**{mix(electric, fuel)}** can earn ${value_sum([self.e] * electric + [self.f] * fuel)}$,
            and are paid ${linear((electric, "x_e"), (fuel, "x_f"))}$. On the budget, their excess is

            $${" = ".join(dict.fromkeys(steps))}.$$"""


def _friendly_fleet(draw: Draw) -> _Fleet:
    """A fleet with an empty seat, whose budget divides into halves or quarters."""
    e = draw.whole(2, 9)
    fleet = _Fleet(draw.whole(2, 6), draw.whole(3, 12), draw.whole(3, 6), e, draw.whole(e + 1, 12))
    trucks = fleet.electric + fleet.fuel
    redraw_unless(trucks % fleet.cap and 2 <= ceiling(trucks, fleet.cap) <= fleet.electric)
    redraw_unless(all(4 * part % 1 == 0 for part in fleet.fpt_pay))
    return fleet


@topic("A coalition's excess on the budget", section="Two threats pull in opposite directions")
def row_on_the_budget(draw: Draw) -> Question:
    fleet = _friendly_fleet(draw)
    electric = draw.whole(1, min(fleet.electric, fleet.cap - 1))
    fuel = draw.whole(1, min(fleet.fuel, fleet.cap - electric))
    line = fleet.excess(electric, fuel)
    redraw_unless(line.slope > 0 if draw.case(True, False) else line.slope < 0)
    return Question(
        text=f"""
            {fleet.setting}

            Use the budget to remove $x_f$, and write the excess of a coalition of {mix(electric, fuel)} as
            $a + b x_e$. **What are $a$ and $b$?**""",
        hint="Solve the budget for $x_f$. Put that into the coalition's value less its pay.",
        solution=f"""
            {fleet.budget_worked}

            {fleet.excess_worked(electric, fuel)}

            The slope is {"positive" if line.slope > 0 else "negative"}, so this coalition is more tempted
            when ETs are paid {"more" if line.slope > 0 else "less"}.""",
        answer=tuple(line),
        mistakes=[
            ((line.constant + fleet.e, line.slope), "That lets every member save. One ET has to lead."),
            (
                (line.constant, -electric + fuel * fleet.fpt_pay.slope),
                "Mind the minus outside the bracket. When ETs get more, FPTs get less, "
                "and that raises the excess.",
            ),
            ((-line.constant, -line.slope), "That is their pay less their value. Turn it round."),
        ],
        form=Numbers(("a", "b")),
    )


@topic("Count the rows of LP (14)", section="Few mixes make the LP small")
def count_rows(draw: Draw) -> Question:
    electric, fuel, cap = draw.whole(1, 6), draw.whole(2, 14), draw.whole(3, 6)
    redraw_unless(electric + fuel > cap > min(electric, fuel))
    sizes = range(2, cap + 1)
    choices = {size: range(max(0, size - fuel), min(size, electric) + 1) for size in sizes}
    counts = [len(choice) for choice in choices.values()]
    rows = ([size, ", ".join(map(str, choice)), len(choice)] for size, choice in choices.items())
    return Question(
        text=f"""
            A fleet of {mix(electric, fuel)} drives under a cap of {cap}. The least-core LP pays by type, and
            has one row for each mix of ETs and FPTs that could drive off as a platoon.

            **How many such rows are there?**""",
        hint="Take the sizes one at a time. For each, how many of its trucks could be ETs?",
        solution=f"""
            A mix is fixed by its size and its number of ETs. The size runs from 2 to {cap}, and a mix can use
            no more than the fleet's {mix(electric, fuel)}.

            {table(["Size", "ETs in it", "Rows"], *rows)}

            That makes ${added(counts)}$ rows.""",
        answer=sum(counts),
        mistakes=[
            (
                sum(size + 1 for size in sizes),
                "That counts mixes with more trucks of a type than the fleet has.",
            ),
            (sum(counts) + 2, "That counts the two lone trucks. A platoon has at least two."),
            (counts[-1], "Those are the full platoons. Smaller ones can leave too."),
        ],
    )


@topic("Balance two rows", section="At the foot, both limits are tight")
def balance_two_rows(draw: Draw) -> Question:
    fleet = _friendly_fleet(draw)
    few, remainder = divmod(fleet.cap * fleet.electric, fleet.electric + fleet.fuel)
    mixes = (few, fleet.cap - few), (few + 1, fleet.cap - few - 1)
    redraw_unless(few and remainder and mixes[0][1] <= fleet.fuel)
    rising, falling = (fleet.excess(*m) for m in mixes)
    pay = rising.crossing(falling)
    radius = rising.at(pay)
    return Question(
        text=f"""
            {fleet.setting}

            Only two threats matter here: {mix(*mixes[0])} as one platoon, and {mix(*mixes[1])} as another.
            **What is the least radius?**""",
        hint="Write both excesses in $x_e$ alone. One rises and one falls, so find where they cross.",
        solution=f"""
            {fleet.budget_worked}

            {fleet.excess_worked(*mixes[0])}

            {fleet.excess_worked(*mixes[1])}

            The first rises with $x_e$ and the second falls. So the larger is least where they are equal:

            {crossing_worked(rising, falling, "x_e")}

            There the second excess is ${falling.worked(pay)}$, and so is the first.""",
        answer=radius,
        mistakes=[
            (pay, "That is the best pay for an ET. Put it back into either excess."),
            (falling.constant, "That is the radius when ETs get nothing. Paying them more lowers it."),
        ],
        picture=lambda: lowest_of_the_largest([rising, falling], pay, "pay of an ET", "excess"),
    )


@topic("Every stable pay for an ET", section="Under a cap of 3 there is a tie")
def stable_range(draw: Draw) -> Question:
    cap, electric, e = draw.choice((3, 3, 5)), draw.whole(2, 3), draw.whole(2, 9)
    fleet = _Fleet(electric, electric * (cap - 1), cap, e, draw.whole(e + 1, 14))
    rising, falling, zero = fleet.excess(0, cap), fleet.excess(2, cap - 2), Line(0, 0)
    lowest, highest = falling.crossing(zero), rising.crossing(zero)
    return Question(
        text=f"""
            {fleet.setting}

            Every seat is full, and many such splits are stable. The first to object are {mix(2, cap - 2)} as
            one platoon, or else {mix(0, cap)}. **What are the lowest and the highest stable $x_e$?**""",
        hint="Write both excesses in $x_e$ alone. Neither may be above 0.",
        solution=rf"""
            {fleet.budget_worked}

            {fleet.excess_worked(2, cap - 2)}

            That is at most 0 when ${linear((-falling.slope, "x_e"))} \ge {num(falling.constant)}$, which
            means $x_e \ge {num(falling.constant)}/{num(-falling.slope)} = {num(lowest)}$.

            {fleet.excess_worked(0, cap)}

            That is at most 0 when ${linear((rising.slope, "x_e"))} \le {num(-rising.constant)}$, which means
            $x_e \le {num(-rising.constant)}/{num(rising.slope)} = {num(highest)}$.""",
        answer=(lowest, highest),
        mistakes=[
            ((0, highest), "If ETs are paid too little, two of them leave together."),
            ((fleet.e, fleet.f), "Those are the two savings. The pay has to come out of the budget."),
        ],
        form=Numbers(("lowest", "highest")),
    )
