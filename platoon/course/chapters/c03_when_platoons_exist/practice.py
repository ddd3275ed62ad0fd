"""Practice on counting seats."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.practice import Draw, Numbers, Question, topic
from platoon.course.practice.writing import added, num
from platoon.text import counted

from ..working import ceiling


@topic("How many platoons are possible", section="Lemma 1 says that nothing else can go wrong")
def platoon_counts(draw: Draw) -> Question:
    cap = draw.whole(3, 8)
    trucks = draw.whole(cap + 3, 60)
    fewest, most = ceiling(trucks, cap), trucks // 2
    mistakes = [((fewest, trucks), "No truck may drive alone, so each platoon uses up at least two.")]
    if trucks % cap:
        short = f"{counted(fewest - 1, 'platoon')} can seat only {(fewest - 1) * cap}. Round the fewest up."
        mistakes += [((fewest - 1, most), short)]
    else:
        mistakes += [((fewest + 1, most), f"{cap} divides {trucks}, so there is nothing to round up.")]
    if trucks % 2:
        mistakes += [
            ((fewest, most + 1), f"{most + 1} platoons need {2 * most + 2} trucks. Round the most down.")
        ]
    return Question(
        text=f"""
            A fleet has {trucks} trucks. No truck may drive alone, and no platoon may hold more than {cap}.

            **What are the fewest and the most platoons that it can form?**""",
        hint="The platoons must have enough seats for all, and there must be two trucks for each platoon.",
        solution=rf"""
            **Enough seats.** $P$ platoons have ${cap}P$ seats, so ${cap}P \ge {trucks}$. With
            $P = {fewest - 1}$ there are only ${cap} \times {fewest - 1} = {cap * (fewest - 1)}$. With
            $P = {fewest}$ there are ${cap} \times {fewest} = {cap * fewest}$, which is enough. That is the
            ceiling, $\lceil {trucks}/{cap} \rceil = {fewest}$.

            **Enough trucks.** Each platoon needs two, so $2P \le {trucks}$. With $P = {most}$ that takes
            $2 \times {most} = {2 * most}$ trucks, and one more platoon would take {2 * most + 2}. That is the
            floor, $\lfloor {trucks}/2 \rfloor = {most}$.

            By Lemma 1 there is no other obstacle, so both ends can be reached.""",
        answer=(fewest, most),
        mistakes=mistakes,
        form=Numbers(("fewest", "most")),
    )


@topic(
    "Seat a fleet in a given number of platoons",
    section="Every number inside the range works",
)
def seat_the_fleet(draw: Draw) -> Question:
    cap, platoons = draw.whole(4, 9), draw.whole(3, 6)
    trucks = draw.whole(2 * platoons + cap - 2, cap * (platoons - 1) + 1)
    spare, room = trucks - 2 * platoons, cap - 2
    full, left = divmod(spare, room)
    sizes = [cap] * full + [2 + left] + [2] * (platoons - full - 1)

    def flaw(given: Sequence[Fraction]) -> str:
        if len(given) != platoons:
            return f"That makes {counted(len(given), 'platoon')}, and there must be {platoons}."
        if odd := [size for size in given if size not in range(2, cap + 1)]:
            return f"A platoon holds a whole number of trucks from 2 to {cap}, and not {num(odd[0])}."
        if sum(given) != trucks:
            return f"Those sizes seat {sum(given)} trucks, not {trucks}."
        return (
            ""
            if given.count(Fraction(cap)) == full
            else "That seats everyone, but more platoons can be full."
        )

    even = [(trucks + k) // platoons for k in range(platoons)]
    greedy = [min(cap, trucks - seated) for seated in range(0, trucks, cap)]
    last = f"The last {counted(left, 'truck')} can join another pair." if left else "Nobody is left over."
    return Question(
        text=f"""
            A fleet of {trucks} trucks must form exactly {platoons} platoons, each of 2 to {cap} trucks. The
            dispatcher wants as many full platoons as possible.

            **Give the {platoons} sizes.**""",
        hint="Give every platoon two trucks first. Then top the platoons up, one at a time.",
        solution=rf"""
            Start with {platoons} pairs, so that nobody can end up alone. That leaves
            ${trucks} - 2 \times {platoons} = {spare}$ trucks, and each pair has room for ${cap} - 2 = {room}$
            more.

            Divide: ${spare} = {full} \times {room} + {left}$. So there are enough to fill
            {counted(full, "platoon")}, and no more. {last}

            Check the total: ${added(sizes)}$.""",
        answer=tuple(sizes),
        mistakes=[
            (even, "Even sizes seat everyone, but more platoons can be full."),
            (greedy, "Filling from the start leaves too few trucks for the last platoons. Begin with pairs."),
        ],
        form=Numbers(),
        flaw=flaw,
    )
