"""Practice on running Algorithm 1 by hand."""

from platoon.course.practice import Draw, Numbers, Question, topic
from platoon.course.practice.writing import added, listed
from platoon.text import counted

from ..working import fewest_platoons, of_trucks, platoon_list, truck_table


@topic("The sizes that Algorithm 1 gives", section="Algorithm 1 has three moves")
def algorithm_sizes(draw: Draw) -> Question:
    cap, platoons = draw.whole(3, 10), draw.whole(2, 6)
    last = 1 if draw.case(True, False, False) else draw.whole(2, cap - 1)
    trucks = (platoons - 1) * cap + last
    filled = [cap] * (platoons - 1) + [last]
    repaired = [*filled[:-2], cap - 1, last + 1]
    if last == 1:
        sizes = repaired
        repair = f"The last leader is alone. The platoon before gives up a follower, and drops to {cap - 1}."
        mistakes = [(filled, "That leaves the last leader alone. The algorithm has one more step.")]
    else:
        sizes = filled
        repair = "The last leader has company, so nothing moves."
        mistakes = [(repaired, "A follower moves only when the last leader is alone, and here it is not.")]
    even = [(trucks + k) // platoons for k in range(platoons)]
    if sorted(even) not in (sorted(filled), sorted(repaired)):
        mistakes += [
            (even, "Those sizes would do, but Algorithm 1 fills each platoon before it starts the next.")
        ]
    return Question(
        text=f"""
            Algorithm 1 seats {trucks} trucks under a cap of {cap}.

            **What are the sizes of its platoons?**""",
        hint="Choose the leaders, fill each platoon in turn, and then look at the last leader.",
        solution=rf"""
            **Choose.** It takes ${fewest_platoons(trucks, cap)}$ leaders.

            **Fill.** Every platoon but the last is filled to the cap. That seats
            ${platoons - 1} \times {cap} = {trucks - last}$ trucks, and leaves
            ${trucks} - {trucks - last} = {last}$ for the last, counting its leader.

            **Repair.** {repair}

            Check the total: ${added(sizes)}$.""",
        answer=tuple(sizes),
        mistakes=mistakes,
        form=Numbers(),
    )


@topic("Follow Algorithm 1 truck by truck", section="The same three moves in Python")
def algorithm_trace(draw: Draw) -> Question:
    trucks, cap = draw.case((7, 3), (9, 4), (8, 3), (10, 4))
    savings = sorted(draw.distinct(trucks, 2, 15))
    waiting = list(range(4, trucks + 1))
    filled = [[k + 1, *waiting[k * (cap - 1) : (k + 1) * (cap - 1)]] for k in range(3)]
    is_repaired = len(filled[2]) == 1
    platoons = [filled[0], filled[1][:-1], [3, trucks]] if is_repaired else filled
    leader = draw.whole(2, 3)
    followers = platoons[leader - 1][1:]
    earned = sum(of_trucks(savings, followers))
    mistakes = [(earned + savings[leader - 1], f"That counts truck {leader}, which leads and saves nothing.")]
    if is_repaired:
        repair = f"Truck 3 is alone, so truck {trucks} moves over to it: {platoon_list(platoons)}."
        mistakes += [
            (
                sum(of_trucks(savings, filled[leader - 1][1:])),
                "That is before the repair. Truck 3 is still alone.",
            )
        ]
    else:
        repair = "Truck 3 has a follower, so nothing moves."
    return Question(
        text=f"""
            Algorithm 1 seats these trucks under a cap of {cap}. It takes them in numerical order, and a
            repair moves the last follower of the last full platoon. Savings are in cents per km.

            {truck_table(savings)}

            **What does the platoon that truck {leader} leads earn?**""",
        hint="All the leaders are set aside first. The other trucks then fill the platoons in order.",
        solution=f"""
            **Choose.** It takes ${fewest_platoons(trucks, cap)}$ leaders, the lowest savers: trucks 1, 2 and
            3.

            **Fill.** Trucks 4 to {trucks} are waiting, and each platoon takes up to
            {counted(cap - 1, "follower")}. That gives {platoon_list(filled)}.

            **Repair.** {repair}

            So truck {leader} leads truck{"s" * (len(followers) > 1)} {listed(followers)}. Only followers
            save, and the platoon earns ${added(of_trucks(savings, followers))}$.""",
        answer=earned,
        mistakes=mistakes,
    )
