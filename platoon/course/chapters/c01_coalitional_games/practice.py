"""Practice on three players: who blocks, what is stable, and how far from stable a game is."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.drawing import svg
from platoon.course.drawing.triangle import Triangle
from platoon.course.practice import Coalition, Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import added, bullets, divided, listed, num, over, plus, table

from ..working import PAIRS, Amount, coalitions_of, game_table, within_limits

SPLIT = Numbers(("x_A", "x_B", "x_C"))
WITHOUT = {"A": "BC", "B": "AC", "C": "AB"}


def _stable_game(draw: Draw) -> dict[str, int]:
    """A game with a small core, built round a split that is in it."""
    x = dict(zip("ABC", draw.wholes(3, 1, 9), strict=True))
    return {pair: x[pair[0]] + x[pair[1]] - draw.whole(0, 2) for pair in PAIRS} | {"ABC": sum(x.values())}


def _setting(v: dict[str, int]) -> str:
    return (
        "Three drivers, A, B and C, earn nothing alone. In groups they earn these "
        f"amounts.\n\n{game_table(v)}"
    )


def _limits(v: dict[str, int]) -> dict[str, int]:
    """The most that each player can have, if the other two are to get their value."""
    return {player: v["ABC"] - v[pair] for player, pair in WITHOUT.items()}


def _limit_lines(v: dict[str, int], players: str) -> str:
    return bullets(
        f"{listed(WITHOUT[i])} need {v[WITHOUT[i]]} between them, which leaves {i} at most "
        f"${v['ABC']} - {v[WITHOUT[i]]} = {_limits(v)[i]}$."
        for i in players
    )


def _excess_table(v: dict[str, int], split: Sequence[Amount], coalitions: Sequence[str]) -> str:
    x = dict(zip("ABC", split, strict=True))
    paid = {S: sum(x[i] for i in S) for S in coalitions}
    rows = (
        [S, f"${added(x[i] for i in S)}$", f"${v[S]} - {num(paid[S])} = {num(v[S] - paid[S])}$"]
        for S in coalitions
    )
    return table(["Group", "Is paid", "Value less pay"], *rows)


def _core_picture(v: dict[str, int], split: Sequence[Amount]) -> svg.Picture:
    triangle = Triangle(v["ABC"])
    for pair in PAIRS:
        triangle.cut(pair, v[pair])
    triangle.region(triangle.unblocked({pair: v[pair] for pair in PAIRS}))
    triangle.point(split, SPLIT.write(split))
    return svg.side_by_side(
        "Each pair cuts off the third driver's corner. The core is what is left.", triangle.panel()
    )


@topic("Find a blocking coalition", section="Who would leave")
def blocking_coalition(draw: Draw) -> Question:
    split = draw.wholes(3, 2, 9)
    x = dict(zip("ABC", split, strict=True))
    paid = {S: sum(x[i] for i in S) for S in coalitions_of("ABC")}
    v = {S: draw.whole(0, pay - 1) if len(S) == 1 else pay + draw.whole(-3, 0) for S, pay in paid.items()}
    v["ABC"] = paid["ABC"]
    blocker = draw.case(*PAIRS, *PAIRS, *"ABC")
    v[blocker] = paid[blocker] + draw.whole(1, 2)
    redraw_unless(all(v[pair] >= v[pair[0]] + v[pair[1]] for pair in PAIRS))
    redraw_unless(all(v[i] + v[pair] <= v["ABC"] for i, pair in WITHOUT.items()))
    ties = [S for S in PAIRS if v[S] == paid[S]]
    redraw_unless(ties)
    safest = min(PAIRS, key=lambda S: v[S] - paid[S])

    def flaw(members: frozenset[str]) -> str:
        S = "".join(sorted(members))
        return "" if v[S] > paid[S] else f"{S} can earn {v[S]} and is paid {paid[S]}, so it gains nothing."

    return Question(
        text=f"""
            Three drivers, A, B and C, can earn these amounts.

            {game_table(v)}

            They drive together, and someone proposes {x["A"]} for A, {x["B"]} for B and {x["C"]} for C.
            **Find a coalition that blocks this split.**""",
        hint="For each group, take what it is paid from what it can earn. A single driver is a group too.",
        solution=f"""
            A coalition blocks if its excess, which is its value less its pay, is above 0. Try each in turn.

            {_excess_table(v, split, coalitions_of("ABC")[:-1])}

            Only {blocker} has a positive excess. {ties[0]} has an excess of exactly 0, so it has nothing to
            gain, and stays.""",
        answer=frozenset(blocker),
        mistakes=[
            (ties[0], f"{ties[0]} is paid exactly what it can earn. An excess of 0 does not block."),
            (safest, f"{safest} is paid more than it can earn. Look for a group that is paid less."),
        ],
        form=Coalition(tuple("ABC")),
        flaw=flaw,
    )


@topic("Find a split in the core", section="In the core nobody wants to leave")
def core_split(draw: Draw) -> Question:
    v = _stable_game(draw)
    total, limits = v["ABC"], list(_limits(v).values())
    split = within_limits(total, limits)
    redraw_unless(sum(limits) > total and min(v.values()) > 0)

    def flaw(payoffs: Sequence[Fraction]) -> str:
        x = dict(zip("ABC", payoffs, strict=True))
        if sum(payoffs) != total:
            return f"Those add up to {num(sum(payoffs))}, and there is {total} to share."
        for S in coalitions_of("ABC"):
            if (paid := sum(x[i] for i in S)) < v.get(S, 0):
                return f"{S} is paid {num(paid)} and can earn {v.get(S, 0)}, so it blocks."
        return ""

    equal = (Fraction(total, 3),) * 3
    return Question(
        text=f"""
            {_setting(v)}

            **Find a split of the {total} that is in the core.**""",
        hint="What two drivers can earn by themselves sets a limit on the pay of the third.",
        solution=f"""
            Turn each pair's demand into a limit on the driver who is left out.

            {_limit_lines(v, "ABC")}

            The limits add up to ${added(limits)}$, which is enough to hand out all {total}. Give A {split[0]}
            and B {split[1]}. That leaves ${total} - {split[0]} - {split[1]} = {split[2]}$ for C, within its
            limit of {limits[2]}. Check the pairs:

            {_excess_table(v, split, PAIRS)}

            No excess is above 0, and nobody gets less than 0, so the split is in the core.""",
        answer=tuple(split),
        mistakes=[
            (equal, f"An equal split need not be stable. {flaw(equal)}"),
            (
                limits,
                f"Each of those is the most that one driver can have. {flaw(list(map(Fraction, limits)))}",
            ),
        ],
        form=SPLIT,
        picture=lambda: _core_picture(v, split),
        flaw=flaw,
    )


@topic("One player's best and worst deal", section="Each pair cuts off one corner")
def core_range(draw: Draw) -> Question:
    v = _stable_game(draw)
    total, limits = v["ABC"], _limits(v)
    i = draw.choice("ABC")
    j, k = list(WITHOUT[i])
    most, least = limits[i], total - limits[j] - limits[k]
    redraw_unless(0 < least < most and min(v.values()) > 0)
    wants_most = draw.case(True, False)
    if wants_most:
        to_j, to_k = within_limits(total - most, [limits[j], limits[k]])
        working = f"""
            So {i} cannot have more than {most}. It can have that much: give {j} {to_j} and {k} {to_k}. Then
            ${added([most, to_j, to_k])}$ is handed out, and nobody is above its limit."""
        mistake = least, f"That is the least that {i} can get in the core."
    else:
        working = f"""
            {i} gets least when the others get most. With both at their limits, {i} is left
            ${total} - {limits[j]} - {limits[k]} = {least}$. That is within its own limit of {most}, so this
            split is stable."""
        mistake = 0, f"With nothing for {i}, the other two share {total}. Can both stay within their limits?"
    return Question(
        text=f"""
            {_setting(v)}

            **What is the {"most" if wants_most else "least"} that {i} gets in any split in the core?**""",
        hint="Each pair must be paid at least its value. How much does that leave for the third driver?",
        solution=f"""
            Each pair's demand is a limit on the driver who is left out.

            {_limit_lines(v, "ABC")}

            {working}""",
        answer=most if wants_most else least,
        mistakes=[
            mistake,
            (v[j + k], f"That is what {j} and {k} need between them. What does it leave?"),
            *([] if wants_most else [(most, f"That is the most that {i} can get in the core.")]),
        ],
    )


@topic("The least radius of three players", section="The least core is the last to survive")
def three_player_radius(draw: Draw) -> Question:
    total = draw.whole(8, 20)
    v = {pair: draw.whole(total // 2, total - 1) for pair in PAIRS} | {"ABC": total}
    earned = sum(v[pair] for pair in PAIRS)
    surplus = earned - 2 * total
    redraw_unless(surplus > 0 if draw.case(True, True, True, False) else surplus < 0)
    mean = Fraction(surplus, 3)
    split = [limit + mean for limit in _limits(v).values()]
    redraw_unless(min(split) >= 0)
    if surplus > 0:
        ending = f"So no split does better than {num(mean)}, and this one does as well. The core is empty."
        mistake = Fraction(surplus), "That is the sum of the three pairs' excesses. They can share it."
    else:
        ending = "No excess is positive, so this split is in the core. The radius stops at 0."
        mistake = mean, "That is the lowest that the largest excess can go. But a radius is never below 0."
    return Question(
        text=f"""
            {_setting(v)}

            **What is the least radius, the smallest that any split has?**""",
        hint="Add up the excesses of the three pairs. Each driver is in two of them, so the payoffs cancel.",
        solution=rf"""
            The three pairs can earn ${added(v[pair] for pair in PAIRS)}$. Each driver is in two pairs, so
            under any split the pairs are paid $2 \times {total} = {2 * total}$. The largest of their excesses
            is at least the mean,

            $${over(f"{earned} - {2 * total}", 3)} = {divided(surplus, 3)}.$$

            Can all three be held to that? If BC has this excess, A gets the total, less the value of BC, plus
            the excess: ${plus([total, -v["BC"], mean])} = {num(split[0])}$. In the same way B gets
            ${plus([total, -v["AC"], mean])} = {num(split[1])}$ and C gets
            ${plus([total, -v["AB"], mean])} = {num(split[2])}$.

            {_excess_table(v, split, PAIRS)}

            {ending}""",
        answer=max(mean, 0),
        mistakes=[
            mistake,
            (
                Fraction(earned - total, 3),
                "Each driver is in two pairs, so the pairs are paid the total twice.",
            ),
        ],
    )
