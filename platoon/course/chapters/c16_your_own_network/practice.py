"""Practice on rounding to ticks, and on reading a gap."""

from fractions import Fraction

from platoon.course.practice import Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import bullets, divided, num, over

from ..working import ceiling
from .rounding import time_of_day


def _clock(minutes: int) -> str:
    """The time of day, so many minutes after seven."""
    return time_of_day(7 * 60 + minutes)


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
    benefits = [20 * size for size in draw.distinct(2, 10, 30)]
    gaps = [5 * size for size in draw.distinct(2, 1, 8)]
    bounds = [benefit + benefit * gap // 100 for benefit, gap in zip(benefits, gaps, strict=True)]
    held, bound = max(benefits), min(bounds)
    best = benefits.index(held)
    redraw_unless(held < bound < bounds[best])
    room, own_room = bound - held, bounds[best] - held
    own_bound = "That uses the better schedule's own bound. The other run's bound holds too, and it is lower."
    combined = f"""A bound holds for every schedule, whichever run proved it. So take the better schedule,
        {held}, and the tighter bound, {bound}. The best benefit lies between them, and they are
        ${bound} - {held} = {room}$ dollars apart."""
    if draw.case(True, False):
        return Question(
            text=f"""
                A search on one network is run twice, and runs out of time. The first run's schedule earns
                {benefits[0]} dollars, with a bound of {bounds[0]}. The second's earns {benefits[1]}, with a
                bound of {bounds[1]}.

                **Using both runs, what is the smallest gap that you can claim,** in per cent?""",
            hint="Take the better half of each run. A gap is a share of the benefit.",
            solution=rf"""
                {combined}

                The gap is that room as a share of the benefit. In per cent it is

                $$100 \times {over(room, held)} = {divided(100 * room, held)}.$$""",
            answer=Fraction(100 * room, held),
            mistakes=[
                (gaps[best], own_bound),
                (room, "That is in dollars. Give it as a share of the benefit."),
                (
                    Fraction(100 * room, bound),
                    "That is a share of the bound. A gap is a share of the benefit.",
                ),
            ],
        )
    working = (
        rf"Run {k + 1}'s bound is ${benefit} + {num(Fraction(gap, 100))} \times {benefit} = {bounds[k]}$."
        for k, (benefit, gap) in enumerate(zip(benefits, gaps, strict=True))
    )
    return Question(
        text=f"""
            A search on one network is run twice, and runs out of time. The first run's schedule earns
            {benefits[0]} dollars, with a gap of {gaps[0]}%. The second's earns {benefits[1]}, with a gap of
            {gaps[1]}%. You keep the better schedule.

            **Using both runs, at most how many more dollars could any schedule earn?**""",
        hint="Turn each gap back into a bound. Which schedules does a bound hold for?",
        solution=f"""
            A gap is a share of the benefit, so a bound is the benefit plus that share of it.

            {bullets(working)}

            {combined}""",
        answer=room,
        mistakes=[
            (own_room, own_bound),
            (bound, "That is the most that any schedule could earn. How much more is it than yours?"),
            (bound - min(benefits), "That starts from the poorer schedule. You keep the better one."),
        ],
    )
