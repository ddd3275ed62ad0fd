"""Practice on the Shapley value and the nucleolus of three players."""

from fractions import Fraction
from itertools import permutations

from platoon.course.practice import Draw, Numbers, Question, redraw_unless, topic
from platoon.course.practice.writing import divided, num, over, plus, table

from ..working import PAIRS, coalitions_of, game_table


def _contributions(v: dict[str, int], player: str) -> dict[str, tuple[int, int]]:
    """For each order of arrival, the value with the player and the value just before it."""
    worth = {}
    for order in map("".join, permutations("ABC")):
        before = order[: order.index(player)]
        worth[order] = v.get("".join(sorted(before + player)), 0), v.get("".join(sorted(before)), 0)
    return worth


def _shapley(v: dict[str, int], player: str) -> Fraction:
    return Fraction(sum(after - before for after, before in _contributions(v, player).values()), 6)


@topic("A Shapley value", section="The Shapley value averages over the orders")
def shapley_value(draw: Draw) -> Question:
    most_alone = draw.case(0, 3)
    v = {i: draw.whole(0, most_alone) for i in "ABC"}
    v |= {pair: v[pair[0]] + v[pair[1]] + draw.whole(1, 8) for pair in PAIRS}
    v["ABC"] = max(v.values()) + most_alone + draw.whole(1, 8)
    player = draw.choice("ABC")
    worth = _contributions(v, player)
    adds = [after - before for after, before in worth.values()]
    rows = (
        [
            ", ".join(order),
            order[: order.index(player)] or "nobody",
            f"${after} - {before} = {after - before}$",
        ]
        for order, (after, before) in worth.items()
    )
    by_coalition = {
        frozenset(order[: order.index(player)]): add for order, add in zip(worth, adds, strict=True)
    }
    return Question(
        text=f"""
            Three players can earn these amounts.

            {game_table(v)}

            **What is the Shapley value of {player}?**""",
        hint=f"List the six orders of arrival. In each, what does {player} add to those who came before?",
        solution=f"""
            In each order, {player} adds the value with it, less the value of those who were there before.

            {table(["Order", "Before", f"{player} adds"], *rows)}

            The Shapley value is the mean over the six orders:

            $${over(plus(adds), 6)} = {divided(sum(adds), 6)}.$$""",
        answer=_shapley(v, player),
        mistakes=[
            (
                Fraction(sum(by_coalition.values()), 4),
                "That averages over four coalitions. Average over six orders: first and last count twice.",
            ),
            (by_coalition[frozenset("ABC") - {player}], f"That is what {player} adds when it comes last."),
            (Fraction(v["ABC"], 3), "That is an equal split. The players do not add the same."),
        ],
    )


@topic("Compare two splits as the nucleolus does", section="The nucleolus looks past the largest excess")
def sorted_excesses(draw: Draw) -> Question:
    first = draw.wholes(3, 2, 9)
    shift = draw.choice((-2, -1, 1, 2))
    second = [first[0] + shift, first[1] - shift, first[2]]
    v = {"AB": first[0] + first[1] - draw.whole(0, 1), "ABC": sum(first)}
    v |= {pair: draw.whole(1, v["AB"]) for pair in ("AC", "BC")}
    v = {S: v[S] for S in (*PAIRS, "ABC")}
    groups = coalitions_of("ABC")[:-1]
    excesses = [[v.get(S, 0) - sum(x["ABC".index(i)] for i in S) for S in groups] for x in (first, second)]
    one, other = (sorted(row, reverse=True) for row in excesses)
    redraw_unless(one[0] == other[0] and one != other)
    place = next(k for k in range(6) if one[k] != other[k])
    winner = first if one < other else second
    written = Numbers().write
    return Question(
        text=f"""
            Three players, A, B and C, earn nothing alone. In groups they earn these amounts.

            {game_table(v)}

            Compare the splits {written(first)} and {written(second)} as the nucleolus would, on all
            coalitions but ABC. **What are the two excesses that decide between them?**""",
        hint=(
            "Sort each split's six excesses from the largest down. Find the first place where "
            "the lists differ."
        ),
        solution=f"""
            An excess is a value less a payoff. For AB under the first split it is
            ${v["AB"]} - ({first[0]} + {first[1]}) = {excesses[0][3]}$.

            {table(["Split", *groups], ["First", *excesses[0]], ["Second", *excesses[1]])}

            Sort each row from the largest down. It no longer matters whose excess is whose.

            {table(["Place", *range(1, 7)], ["First", *one], ["Second", *other])}

            The lists first differ in place {place + 1}, with ${one[place]}$ against ${other[place]}$. The
            lower one wins, so the nucleolus prefers {written(winner)}.""",
        answer=(one[place], other[place]),
        mistakes=[
            (
                (one[0], other[0]),
                "The largest excesses are equal, so they decide nothing. Go on down the lists.",
            ),
            ((one[-1], other[-1]), "Start from the largest excess, which is the loudest complaint."),
        ],
        form=Numbers(("first split", "second split")),
    )


@topic("A nucleolus in two rounds", section="Lower the first step, then the second, and so on")
def nucleolus(draw: Draw) -> Question:
    total = draw.whole(10, 24)
    c = draw.choice("ABC")
    a, b = (i for i in "ABC" if i != c)
    ab, ac, bc = ("".join(sorted(pair)) for pair in (a + b, a + c, b + c))
    drawn = {ab: total - 2 * draw.whole(1, 3), ac: draw.whole(2, 10), bc: draw.whole(2, 10)}
    v = {pair: drawn[pair] for pair in PAIRS} | {"ABC": total}
    outsider = (total - v[ab]) // 2
    left, lead = total - outsider, v[ac] - v[bc]
    x = {a: Fraction(left + lead, 2), b: Fraction(left - lead, 2), c: Fraction(outsider)}
    second = v[ac] - x[a] - outsider
    redraw_unless(lead and min(v[ac], v[bc]) > outsider and second < -outsider)
    even = x | {a: Fraction(left, 2), b: Fraction(left, 2)}
    return Question(
        text=f"""
            Three players, A, B and C, earn nothing alone. In groups they earn these amounts.

            {game_table(v)}

            **Find the nucleolus.** The first round is settled by {ab} and by {c} alone.""",
        hint=(
            f"Make the excesses of {ab} and {c} equal. Then split what is left to balance the "
            "other two pairs."
        ),
        solution=f"""
            **Round 1.** {ab} is paid ${total} - x_{c}$, so its excess is
            ${v[ab]} - ({total} - x_{c}) = x_{c} - {total - v[ab]}$. The excess of {c} alone is $-x_{c}$. One
            rises with $x_{c}$ and the other falls, so the larger is least where they are equal. That is at
            $x_{c} = {total - v[ab]}/2 = {outsider}$. Both are now frozen at ${-outsider}$.

            **Round 2.** {a} and {b} share ${total} - {outsider} = {left}$. The excess of {ac} is
            ${v[ac]} - {outsider} - x_{a}$, and that of {bc} is ${v[bc]} - {outsider} - x_{b}$. They are equal
            when $x_{a} - x_{b} = {v[ac]} - {v[bc]} = {lead}$. Add that to $x_{a} + x_{b} = {left}$, and
            halve:

            $$x_{a} = {over(plus([left, lead]), 2)} = {num(x[a])}$$

            $$x_{b} = {left} - {num(x[a])} = {num(x[b])}$$

            **Check.** Those two pairs have an excess of ${v[ac]} - {outsider} - {num(x[a])} = {num(second)}$,
            below that of round 1. {a} and {b} alone have ${num(-x[a])}$ and ${num(-x[b])}$, which are lower
            still.""",
        answer=tuple(x[i] for i in "ABC"),
        mistakes=[
            (
                [even[i] for i in "ABC"],
                f"Round 1 is right. But {a} and {b} are not alike: compare {ac} with {bc}.",
            ),
            ([_shapley(v, i) for i in "ABC"], "That is the Shapley value."),
        ],
        form=Numbers(("x_A", "x_B", "x_C")),
    )
