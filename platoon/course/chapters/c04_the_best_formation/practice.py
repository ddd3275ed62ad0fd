"""Practice on Theorem 1."""

from platoon.course.practice import Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import added, listed, products

from ..sketches import sorted_savings
from ..working import RULE, ceiling, fewest_platoons, mix, platoon_list, truck_table, two_savings


@topic("The best benefit of a mixed fleet", section="Theorem 1 names the best formations")
def best_benefit(draw: Draw) -> Question:
    e = draw.whole(2, 7)
    f = draw.whole(e + 1, 10)
    electric, fuel, cap = draw.whole(1, 6), draw.whole(5, 14), draw.whole(3, 5)
    trucks = electric + fuel
    platoons = ceiling(trucks, cap)
    et_leaders = min(electric, platoons)
    fpt_leaders = platoons - et_leaders
    redraw_unless(bool(fpt_leaders) == draw.case(True, False))
    everyone, cost = electric * e + fuel * f, et_leaders * e + fpt_leaders * f
    benefit = everyone - cost
    mistakes = [(everyone, "That lets every truck save. Take off what the leaders give up.")]
    if trucks % cap:
        too_few = f"That has one leader too few: {platoons - 1} × {cap} seats cannot hold {trucks} trucks."
        mistakes += [(benefit + (f if fpt_leaders else e), too_few)]
    if fpt_leaders:
        mistakes += [
            (everyone - platoons * e, f"That has {platoons} ETs in front, and the fleet has {electric}.")
        ]
    leaders = [(count, saving) for count, saving in ((et_leaders, e), (fpt_leaders, f)) if count]
    return Question(
        text=f"""
            A fleet of {mix(electric, fuel)} drives in platoons of 2 to {cap} trucks. {two_savings(e, f)}

            **What is the most that the fleet can earn,** in cents per km?""",
        hint=(
            "Use as few platoons as possible. Then start from what all would save, and take off the leaders."
        ),
        solution=f"""
            Every platoon costs a leader, so use the fewest that seat ${electric} + {fuel} = {trucks}$ trucks:
            ${fewest_platoons(trucks, cap)}$.

            ETs give up less by leading, so they go in front
            {"until they run out" if fpt_leaders else "first"}. That puts {mix(et_leaders, fpt_leaders)} in
            front, at a cost of ${products(*leaders)}$.

            If every truck could follow, the fleet would save ${products((electric, e), (fuel, f))}$. So

            $$V = {everyone} - {cost} = {benefit}.$$""",
        answer=benefit,
        picture=lambda: sorted_savings([e] * electric + [f] * fuel, platoons),
        mistakes=mistakes,
    )


@topic("What a poor formation loses", section="Only the leaders matter")
def formation_loss(draw: Draw) -> Question:
    sizes, cap = draw.case(((3, 2, 2), 3), ((3, 2, 2), 4), ((3, 3, 2), 3), ((3, 3, 2), 4))
    savings = draw.distinct(sum(sizes), 2, 12)
    queue = iter(draw.shuffled(range(1, len(savings) + 1)))
    platoons = [sorted((next(queue) for _ in range(size)), key=lambda i: savings[i - 1]) for size in sizes]
    given_up = [savings[platoon[0] - 1] for platoon in platoons]
    needed = ceiling(len(savings), cap)
    least = sorted(savings)[:needed]
    loss = sum(given_up) - sum(least)
    redraw_unless(sum(given_up) > sum(sorted(savings)[:3]))
    mistakes = [
        (sum(given_up), "That is all that these leaders give up. The best formation has leaders too.")
    ]
    if needed < len(sizes):
        kept = sum(given_up) - sum(sorted(savings)[:3])
        mistakes += [(kept, f"That keeps three platoons. Under a cap of {cap}, fewer will seat the fleet.")]
    else:
        mistakes += [(0, "The number of platoons is right, but cheaper trucks could lead them.")]
    return Question(
        text=f"""
            These trucks drive in platoons of 2 to {cap}. Savings are in cents per km. {RULE}

            {truck_table(savings)}

            A dispatcher forms the platoons {platoon_list(platoons)}. **How much more would the best formation
            earn?**""",
        hint="You need not value any platoon. Compare what the leaders give up in the two formations.",
        solution=f"""
            Every formation earns the sum of all the savings, less those of its leaders. So only the leaders
            need comparing.

            The dispatcher's leaders are trucks {listed(platoon[0] for platoon in platoons)}. They give up
            ${added(given_up)}$.

            The best formation has ${fewest_platoons(len(savings), cap)}$ platoons, led by the lowest savers
            in the fleet. They give up ${added(least)}$.

            The difference is ${sum(given_up)} - {sum(least)} = {loss}$.""",
        answer=loss,
        mistakes=mistakes,
    )
