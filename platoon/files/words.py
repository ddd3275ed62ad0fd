"""The words that fleet lists use, in their headings and for their fuels."""

import re
import unicodedata
from functools import lru_cache

# These always mean one of the paper's two types.
KINDS = dict.fromkeys(["electric", "et", "ev", "bev", "e"], "electric") | dict.fromkeys(
    ["fuel", "fpt", "diesel", "ice", "f"], "fuel"
)
# So do these, reduced to their letters, unless the roster gives every truck of that name its own saving.
_ELECTRIC = (
    "(all|fully?|pure|100)?(battery)?(electric(al|ity)?|elect?r?|ele?)|battery(powered)?|batt|b?ev|etruck"
)
_PETROL = "(regular|premium)?(unleaded(petrol|gasoline)?|petrol|gasoline)|unl|unld|ulp|petr?|gsl"
_DIESEL = (
    "(bio|red|white|renewable)?(diesel|dsl|dies?)(fuel|oil)?(euro(iv|vi?|[3-7]))?"
    "|derv|ulsd|gasoil|heavyoil|hvo(100)?|b(5|7|10|20|100)"
)
_ENGINE = "ice[vt]?|(internal)?combustion(engine)?|conventional(fuel)?|conv|fossil(fuel)?|fuelpowered|fpt"
_USUAL = {  # either may come twice, as in `Battery electric (BEV)` or `Conventional diesel`
    "electric": re.compile(f"(({_ELECTRIC})(vehicle|truck)?){{1,2}}"),
    "fuel": re.compile(f"(({_PETROL}|{_DIESEL}|{_ENGINE})(vehicle|truck)?){{1,2}}"),
}
# These are fuels in a column of fuels, but are no sign of one: a cab can be conventional, and B7 a class.
_TWO_FACED = re.compile(r"conv(entional)?(vehicle|truck)?|pet|el|die|b\d+")
_FUELISH = re.compile(
    "(diesel|petrol|gasoline|unleaded|electric(ity)?|battery|hybrid|plugin|mild|[pm]?hev|fcev|hydrogen|fuelcell"
    "|(bio|natural)?gas|compressed|liquefied|[clr]ng|lpg|propane|(bio)?methane|ethanol|e85|(flex|dual|bi)fuel)+"
)

# Patterns for a heading, reduced to its letters, best first. The first few of each are beyond doubt.
_NUMBER = "(id|no|nr|num|number|code|ref|reference)"
NAME_HEADINGS = [
    "trucks?",
    "truckname",
    "truck(id|no|nr|number)",
    "vehicles?",
    "vehicle(name|id|no|nr|number)",
    "names?",
    "id",
    "(licen[cs]e|number)?plate|registration|unit|lorry",
    f".*(fleet|asset|unit|equipment|equip|vehicle|veh|truck|lorry|tractor){_NUMBER}|(asset|unit)(name|tag)?",
    f"(vehicle)?(reg|rego|registration|licen[cs]eplate|numberplate|plate)(plate|mark|{_NUMBER})?|vr[mn]",
    f"(vehicle)?vin{_NUMBER}?|vehicleidentificationnumber|(chassis|serial){_NUMBER}|callsign|fleet|equipment",
]
KIND_HEADINGS = [
    "(truck|vehicle)?(type|kind)",
    "(fuel|energy|engine)type|powertrain|drivetrain",
    "fuel|energy",
    "(vehicle|truck|asset|primary|main)?(typeof)?(fuel|energy|power|propulsion|powertrain|motivepower)"
    "(type|source|used|kind|class|category)?(code|desc|description|name)?",
]
SAVING_HEADINGS = ["savings?", ".*saving.*"]
SURE_NAMES, SURE_KINDS = NAME_HEADINGS[:8], KIND_HEADINGS[:3]

# What a heading may say about a saving's unit.
PER_KM = re.compile(r"(/|per)[\W_]*(km|kilomet)")
PER_MILE = re.compile(r"(/|per)[\W_]*(miles?|mi)(?![a-z])")
OTHER_SCALE = re.compile(r"%|¢|cents?\b|pct|100|mile|\bmi\b")
NOT_PER_KM = re.compile(
    r"annu|year|month|week|daily|total|lifetime|cumul|(?<![a-z])(yr|ytd|p\.?a|days?|hours?|hr|trips?)(?![a-z])"
)
NOT_MONEY = re.compile(
    r"co2|carbon|emission|ghg|litre|liter|gallon|kwh|tonne|(?<![a-z])(k?g|l|tons?|time)(?![a-z])"
)

_ERROR = re.compile(r"#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\?)")


def normalised(text: str) -> str:
    """Text without differences of case, width or spacing."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def squeezed(text: str) -> str:
    """Plain text with no spaces at all."""
    return normalised(text).replace(" ", "")


@lru_cache(maxsize=10_000)
def letters(text: str) -> str:
    """The letters and digits of a heading or a word, without any part in brackets.

    >>> letters("Fleet No. (2024)"), letters("Bio-Diesel"), letters("Unit #")
    ('fleetno', 'biodiesel', 'unit')
    """
    return re.sub(r"\(.*\)|[\W_]", "", normalised(text[:200]))


@lru_cache(maxsize=10_000)
def known_kind(word: str) -> str | None:
    """Which of the paper's types a word means, if any. Brackets count, as in `Diesel (hybrid)`.

    >>> [known_kind(word) for word in ("Unleaded", "Battery Electric (BEV)", "Diesel/Electric")]
    ['fuel', 'electric', None]
    """
    whole = re.sub(r"[\W_]", "", normalised(word[:200]))
    usual = (kind for kind, pattern in _USUAL.items() if pattern.fullmatch(whole))
    return KINDS.get(normalised(word)) or next(usual, None)


def names_a_fuel(word: str) -> bool:
    """Whether a word says what a vehicle runs on. One letter does not: E and F may be classes."""
    if len(word) < 2 or _TWO_FACED.fullmatch(letters(word)):
        return False
    return bool(known_kind(word) or _FUELISH.fullmatch(letters(word)[:40]))


def is_error(cell: str) -> bool:
    """Whether a cell shows a spreadsheet's error, such as #N/A."""
    return bool(_ERROR.fullmatch(cell))
