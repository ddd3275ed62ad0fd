"""Practice on the value of a platoon."""

from platoon.course.practice import Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import added, listed, products

from ..working import RULE, mix, mix_value, value, value_sum


@topic("The value of a platoon", section="One rule gives the value of any platoon")
def platoon_value(draw: Draw) -> Question:
    e = draw.whole(2, 7)
    f = draw.whole(e + 1, 12)
    electric = draw.case(0, 1, 2, 3)
    fuel = draw.whole(2, 6)
    earned = mix_value(electric, fuel, e, f)
    mistakes = [(electric * e + fuel * f, "That lets every truck save. The one in front saves nothing.")]
    if electric:
        leader = f"An ET gives up {e} by leading and an FPT gives up {f}, so an ET leads."
        mistakes += [(earned + e - f, f"That puts an FPT in front, which gives up {f}. An ET gives up less.")]
        following = electric - 1, fuel
    else:
        leader = "There is no ET in this platoon, so an FPT has to lead."
        mistakes += [(fuel * f - e, "That takes off an ET's saving, but there is no ET here to lead.")]
        following = 0, fuel - 1
    terms = [(count, saving) for count, saving in zip(following, (e, f), strict=True) if count]
    return Question(
        text=f"""
            A following ET saves {e} cents per km, and a following FPT saves {f}. A leader saves nothing.

            **What does a platoon of {mix(electric, fuel)} earn with its best leader,** in cents per km?""",
        hint="Decide who leads. Then add up the savings of all the others.",
        solution=f"""
            {leader} That leaves {mix(*following)} to follow, and only followers save:

            $$v = {products(*terms)}.$$""",
        answer=earned,
        mistakes=mistakes,
    )


@topic("What a merger gains", section="A merger frees one leader")
def merger_gain(draw: Draw) -> Question:
    savings = draw.distinct(draw.whole(5, 7), 2, 12)
    cut = draw.whole(2, len(savings) - 2)
    first, second = savings[:cut], savings[cut:]
    stays, freed = sorted([min(first), min(second)])
    redraw_unless(freed - stays > 1)
    return Question(
        text=f"""
            As followers, the trucks of one platoon would save {listed(first)} cents per km. Those of another
            would save {listed(second)}. {RULE} There is no cap.

            **How much more do they earn in all if the two platoons merge?**""",
        hint="Two trucks lead before the merger, and one after it. Which of them starts to save?",
        solution=f"""
            In the first platoon the truck that saves {min(first)} leads, and the rest earn
            ${value_sum(first)}$. In the second the truck that saves {min(second)} leads, and the rest earn
            ${value_sum(second)}$. Apart, they earn ${added([value(first), value(second)])}$.

            Merged, only the lowest saver of all leads, and the rest earn

            $${value_sum(savings)}.$$

            The gain is ${value(savings)} - {value(first) + value(second)} = {freed}$. There is a short cut:
            the one change is that the dearer of the two leaders now follows, and saves its {freed}.""",
        answer=freed,
        mistakes=[
            (stays, f"The truck that saves {stays} still leads. It is the other leader that starts to save."),
            (stays + freed, "That frees both leaders. The merged platoon still needs one."),
            (value(savings), "That is what the merged platoon earns. Take off what the two earned apart."),
        ],
    )
