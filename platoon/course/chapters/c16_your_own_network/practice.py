"""Practice on rounding to ticks, and on reading a gap."""

from fractions import Fraction

from platoon.course.practice import Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import num, over

from ..working import ceiling


def _clock(minutes: int) -> str:
    """The time of day, so many minutes after seven."""
    return f"{7 + minutes // 60:02}:{minutes % 60:02}"


@topic("From minutes to ticks", section="Minutes become ticks")
def ticks(draw: Draw) -> Question:
    tick, ready, slack, drive = (
        draw.choice((5, 10, 15)),
        draw.whole(3, 55),
        draw.whole(10, 45),
        draw.whole(20, 80),
    )
    first, last = ceiling(ready, tick), (ready + slack) // tick
    travel = round(Fraction(drive, tick))
    redraw_unless(ready % tick and (ready + slack) % tick and 2 * drive % tick and first < last)
    redraw_unless((travel * tick > drive) == draw.case(True, False))
    other = travel - 1 if travel * tick > drive else travel + 1
    return Question(
        text=f"""
            A tick is {tick} minutes, and tick 0 is at 07:00. A truck is ready at {_clock(ready)}, and may
            wait up to {slack} minutes. Its road takes {drive} minutes. The times are rounded to ticks, so
            that it never leaves before it is ready or after its slack has run out. A road's time goes to the
            nearest tick.

            **What are the first and the last tick at which it can reach the end of the road?**""",
        hint="Turn both ends of its window into minutes after 07:00 first. Then round each inward.",
        solution=rf"""
            **The first departure.** It is ready {ready} minutes after tick 0, and cannot leave sooner. So
            round up: $\lceil {ready}/{tick} \rceil = {first}$, which is {_clock(first * tick)}.

            **The last.** Its slack ends ${ready} + {slack} = {ready + slack}$ minutes after tick 0, and it
            cannot leave later. So round down: $\lfloor {ready + slack}/{tick} \rfloor = {last}$, which is
            {_clock(last * tick)}.

            **The road.** {drive} minutes is nearest to ${travel} \times {tick} = {travel * tick}$, so it
            counts as {travel} tick{"s" * (travel > 1)}.

            The truck can arrive from tick ${first} + {travel} = {first + travel}$ to tick
            ${last} + {travel} = {last + travel}$.""",
        answer=(first + travel, last + travel),
        mistakes=[
            (
                (first + travel - 1, last + travel),
                "That lets it leave before it is ready. Round the start up.",
            ),
            (
                (first + travel, last + travel + 1),
                "That lets it wait beyond its slack. Round the end of the slack down.",
            ),
            ((first + other, last + other), "The road's time goes to the nearest tick."),
            ((first, last), "Those are its departures. Add the road."),
        ],
        form=Numbers(("first", "last")),
    )


@topic("What a gap tells you", section="A gap says how much may be missing")
def reading_a_gap(draw: Draw) -> Question:
    benefit = 10 * draw.whole(15, 60)
    bound = benefit + 5 * draw.whole(1, 6)
    paid = bound + 5 * draw.whole(1, 6)
    setting = f"""A solver runs out of time on a large network. Its schedule earns {benefit} dollars, and it
        has proved that no schedule earns more than {bound}. Its prices give payoffs that no coalition blocks,
        and they add up to {paid}."""
    if draw.case(True, False):
        loss = Fraction(100 * (bound - benefit), bound)
        return Question(
            text=f"""{setting}

                **At worst, what share of the best schedule's benefit does this one miss,** in per cent?""",
            hint="Between which two amounts does the best benefit lie? Take the worse end.",
            solution=rf"""
                The best schedule earns at least {benefit}, since we hold one that does, and at most {bound}.
                The payoffs give a bound too, but {paid} is a weaker one.

                At worst the best earns all {bound}, and we miss ${bound} - {benefit} = {bound - benefit}$. As
                a share of the best, that is

                $$100 \times {over(bound - benefit, bound)},$$

                or about {float(loss):.3g} per cent. The true loss may be anything from 0 to that.""",
            answer=loss,
            mistakes=[
                (bound - benefit, "That is in dollars. Give it as a share of the best benefit."),
                (
                    Fraction(100 * (bound - benefit), benefit),
                    "That is a share of this schedule's benefit, not the best's.",
                ),
                (
                    Fraction(100 * (paid - benefit), paid),
                    "The payoffs give a bound, but the solver has a tighter one.",
                ),
            ],
        )
    can_earn = 10 * draw.whole(2, 9)
    kept = Fraction(can_earn * benefit, paid)
    return Question(
        text=f"""{setting}

            There is no subsidy, so every payoff is scaled down until the books balance. Some coalition can
            earn {can_earn} by itself. **At worst, how many dollars would it gain by leaving?**""",
        hint="Before the scaling it was paid at least its value. What fraction of that is left?",
        solution=rf"""
            The payoffs add up to {paid} and there is only {benefit} to share. So each is multiplied by
            ${over(benefit, paid)}$, and loses the share
            $1 - {over(benefit, paid)} = {over(paid - benefit, paid)}$.

            The coalition did not block, so it was paid at least {can_earn}. At worst it was paid exactly
            that, and is now short by

            $${can_earn} \times {over(paid - benefit, paid)} = {num(can_earn - kept)}.$$

            The solver's bound of {bound} plays no part.""",
        answer=can_earn - kept,
        mistakes=[
            (kept, "That is the least that it is still paid. How far short of its value is that?"),
            (paid - benefit, "That is the subsidy for the whole fleet. This coalition bears only its share."),
            (
                Fraction(can_earn * (bound - benefit), bound),
                "Scale from the total of the payoffs, not from the bound.",
            ),
        ],
    )
