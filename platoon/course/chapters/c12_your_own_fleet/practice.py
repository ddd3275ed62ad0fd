"""Practice on turning a roster into payments."""

from fractions import Fraction

from platoon.course.practice import Draw, Question, redraw_unless, topic
from platoon.course.practice.writing import added, divided, listed, num, table

from ..working import RULE, ceiling, fewest_platoons, wage_worked

NAMES = "Ash", "Elm", "Fir", "Oak", "Yew", "Lime"


@topic("What changes hands", section="A payoff is not a payment")
def settling_up(draw: Draw) -> Question:
    trucks, cap = draw.choice(((5, 3), (5, 4), (6, 4), (6, 5)))
    savings, km = draw.distinct(trucks, 3, 12), 50 * draw.whole(3, 12)
    ranked, leads = sorted(savings), draw.case(True, False)
    wage = ranked[1]
    bill = Fraction(2 * wage, trucks)
    saving = draw.choice(ranked[:2] if leads else ranked[2:])
    name = NAMES[savings.index(saving)]
    rate = wage - bill if leads else bill
    dollars = Fraction(km, 100)
    redraw_unless(rate * km % 1 == 0)
    if leads:
        role = f"""{name} leads, so it saves nothing on the road. Its whole payoff, the wage less the bill,
            has to be paid to it: ${wage} - {num(bill)} = {num(rate)}$ cents per km."""
        mistake = wage * dollars, "That is the whole wage. A leader pays a bill too."
    else:
        role = f"""{name} follows, so it already has its saving of {saving}. Its payoff is that less the bill,
            so the bill is all that it owes."""
        mistake = (
            (saving - bill) * dollars,
            "That is its payoff. It already has its saving, so what does it owe?",
        )
    return Question(
        text=f"""
            These trucks drive {km} km under a cap of {cap}. Savings are in cents per km. {RULE}

            {table(["Truck", *NAMES[:trucks]], ["Saving", *savings])}

            They settle up by the wage rule, with a pooled budget. **How many dollars does {name}
            {"receive" if leads else "pay"} for the trip?**""",
        hint=(
            "A payoff is not a payment. Compare the truck's payoff with what it has already "
            "saved on the road."
        ),
        solution=rf"""
            {wage_worked(savings, cap)} Each truck's bill is
            $\frac{{2 \times {wage}}}{{{trucks}}} = {num(bill)}$ cents per km.

            {role}

            For the trip that is ${num(rate)} \times {km} = {num(rate * km)}$ cents, or
            ${divided(rate * km, 100)}$ dollars.""",
        answer=rate * dollars,
        mistakes=[
            mistake,
            (rate * km, "That is in cents. Give dollars."),
            (rate, "That is in cents per km. Give dollars for the whole trip."),
        ],
    )


@topic("What one more truck adds", section="Sorting finds the leaders and the wage")
def newcomer(draw: Draw) -> Question:
    is_full, is_cheap = draw.case((True, True), (True, False), (False, True), (False, False))
    trucks, cap = draw.choice(((6, 3), (8, 4)) if is_full else ((5, 3), (7, 3), (6, 4), (7, 4)))
    late, *savings = draw.distinct(trucks + 1, 2, 14)
    before = sorted(savings)[: ceiling(trucks, cap)]
    after = sorted([*savings, late])[: ceiling(trucks + 1, cap)]
    redraw_unless((late in after) == is_cheap)
    gain = late + sum(before) - sum(after)
    mistakes = [(sum(savings) + late - sum(after), "That is the new benefit. Take off the old one.")]
    if is_full or is_cheap:
        reason = (
            "Every seat was full, so one more truck has to lead." if is_full else "Would it follow, or lead?"
        )
        mistakes += [(late, f"That is its own saving. {reason}")]
    else:
        mistakes += [(0, "There is an empty seat, so it can follow and nobody else need lead.")]
    return Question(
        text=f"""
            A roster's trucks save {listed(savings)} cents per km, and the cap is {cap}. {RULE}

            A late truck that saves {late} asks to join. **By how much does the best benefit rise?**""",
        hint="Find the leaders before and after. Does the fleet need another platoon?",
        solution=f"""
            The benefit is the sum of all the savings, less those of the leaders.

            **Before,** there are ${fewest_platoons(trucks, cap)}$ leaders. The lowest savers give up
            ${added(before)}$.

            **After,** there are ${fewest_platoons(trucks + 1, cap)}$ leaders. The lowest savers, with the
            newcomer in the running, give up ${added(after)}$.

            The sum of all the savings has risen by {late}. So the benefit rises by

            $${late} - ({sum(after)} - {sum(before)}) = {gain}.$$""",
        answer=gain,
        mistakes=mistakes,
    )
