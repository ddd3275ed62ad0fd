"""The controls that several explorers share, and the game that they describe."""

from typing import Any

from platoon.exact import Number
from platoon.model.fleet import PAPER_SAVINGS, Fleet
from platoon.model.game import PlatoonGame

from .controls import Control, choice, count, number

PAPER_FLEET = Fleet.mixed(electric=3, fuel=6)


def fleet_controls(most_electric: int, most_fuel: int, least: int = 0) -> dict[str, Any]:
    return {
        "electric": count("Electric trucks (ETs)", 3, least, most_electric),
        "fuel": count("Fuel trucks (FPTs)", 6, least, most_fuel),
    }


def cap_control(least: int = 2) -> Control:
    return count("Platoon cap M (trucks)", 4, least, 9)


def saving_control(kind: str) -> Control:
    label = "An ET saves ($/km)" if kind == "electric" else "An FPT saves ($/km)"
    return number(label, float(PAPER_SAVINGS[kind]), 0.01, 0.1, 0.002)


def budget_control() -> Control:
    return choice("Budget", {"one for the fleet": "fleet", "one for each platoon": "platoon"})


def mixed_game(electric: int, fuel: int, cap: int, *savings: Number) -> PlatoonGame:
    if electric + fuel < 2:
        raise ValueError("A platoon takes at least two trucks. Add some.")
    return game_of(Fleet.mixed(electric, fuel, *savings), cap)


def game_of(fleet: Fleet, cap: int) -> PlatoonGame:
    if cap == 2 and len(fleet) % 2:
        raise ValueError(
            f"With a cap of 2 every platoon is a pair, and {len(fleet):,} trucks leave one over (Lemma 1). "
            "Raise the cap, or make the fleet even."
        )
    return PlatoonGame(fleet, cap)
