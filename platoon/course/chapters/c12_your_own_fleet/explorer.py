"""Notebook 12: upload a roster, see its convoys and save the plan."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from platoon.course.drawing import svg
from platoon.course.drawing.captions import money, verdict
from platoon.course.drawing.road import cut_short, road_panel
from platoon.course.widgets.controls import Controls, choice, download, upload
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import budget_control, cap_control, game_of
from platoon.files.advice import Advised, message_of
from platoon.files.header import Wanted
from platoon.files.plan import write_plan
from platoon.files.roster import Reading
from platoon.files.words import known_kind
from platoon.forming.algorithm import even_formation
from platoon.model.fleet import Fleet
from platoon.sharing.allocation import Allocation
from platoon.sharing.least_core import least_core
from platoon.text import counted

ENCODINGS = {
    "detect it": "",
    "Western (1252)": "cp1252",
    "Central European (1250)": "cp1250",
    "Cyrillic (1251)": "cp1251",
    "Greek (1253)": "cp1253",
    "Turkish (1254)": "cp1254",
    "Baltic (1257)": "cp1257",
    "Japanese (932)": "cp932",
    "Chinese (GB 18030)": "gb18030",
}
COLUMNS = {"name": "name", "kind": "type", "saving": "saving"}  # each control, and the role that it fills
WITHOUT = {"name": "none: number them", "kind": "none: all burn fuel", "saving": "none: the usual savings"}
MOST_WORDS = 30


def roster(sample: str | Path | bytes = "sample_roster.csv") -> Explorer:
    """Plan the `sample` roster, or an uploaded one, in even-sized platoons.

    Parameters
    ----------
    sample : the roster that is shown until one is uploaded

    Returns
    -------
    The explorer of notebook 12.

    Example
    -------
    >>> roster(b"truck,type\\nAsh,EV\\nBeech,diesel").frame()["caption"][:24]
    'The roster has 2 trucks.'
    """

    sample_name = "The roster" if isinstance(sample, bytes) else Path(sample).name

    def read(upload: Any, **choices: Any) -> tuple[str, Reading, Fleet | str]:
        name = upload[0]["name"] if upload else sample_name
        picked = (choices[key] for key in ("encoding", "sheet", *COLUMNS, "electric"))
        return name, *remembered(bytes(upload[0]["content"]) if upload else sample, *picked)

    def plan(cap: int, budget: str, **choices: Any) -> tuple[Allocation, str]:
        name, reading, fleet = read(**choices)
        if isinstance(fleet, str):
            raise ValueError(f"{name}: {_for_menus(fleet)}")
        notes = "".join(f" Note: {_for_menus(note)}" for note in reading.notes)
        share = least_core(even_formation(game_of(fleet, cap)), budget=budget)
        return share, f"{name} has {counted(len(fleet), 'truck')}.{notes}"

    def save(folder: Path, **values: Any) -> Path:
        return write_plan(plan(**values)[0], folder / "plan.csv")

    def adjust(controls: Controls, changed: str) -> None:
        order = ["upload", "encoding", "sheet", *COLUMNS, "electric"]
        stale = {"kind": ["electric"]} | {key: order[max(2, k + 1) :] for k, key in enumerate(order[:3])}
        for key in stale.get(changed, []):
            controls[key].value = None
        _offer(controls, read(**{key: controls[key].value for key in order})[1])

    remembered = lru_cache(maxsize=2)(_read)
    controls = {
        "cap": cap_control(),
        "budget": budget_control(),
        "encoding": choice("Text encoding", ENCODINGS),
        "sheet": choice("Sheet", {"": None}),
        **{key: choice(f"{role.title()}s from", {"": None}) for key, role in COLUMNS.items()},
        "electric": choice("Electric trucks are", {"": None}),
        "upload": upload("Upload a roster", ".csv,.tsv,.txt,.xlsx"),
        "save": download("Save the plan", save),
    }
    adjust(controls, "upload")
    return Explorer(lambda **values: _picture(*plan(**values)), adjust, None, **controls)


def _read(source: Any, encoding: str, sheet: str | None, *picked: str | None) -> tuple[Reading, Fleet | str]:
    """What was learnt of the file, and its fleet or the reason that it has none."""
    reading, wanted, electric = Reading(), Wanted(*picked[:3]), picked[3]
    types = {"": "fuel"} if wanted.kind == "" else None
    if electric is not None:
        words = _read(source, encoding, sheet, *wanted, None)[0].words
        types = {word: known_kind(word) or "fuel" for word in words} | {electric: "electric"}
    try:
        return reading, reading.read(source, encoding or None, sheet, wanted, types)
    except ValueError as error:
        return reading, message_of(error)


def _offer(controls: Controls, reading: Reading) -> None:
    """Fill each menu from the file. Its first entry shows what was chosen for the reader."""

    def fill(key: str, found: str | None, entries: list[str], *last: tuple[str, str]) -> None:
        control = controls[key]
        first = "find it" if control.value is not None else f"found: {found or 'none'}"
        entries = [entry for entry in dict.fromkeys([*entries, control.value]) if entry]
        control.options = ((first, None), *((f"“{entry}”", entry) for entry in entries), *last)

    header, usual = reading.header, [word for word in reading.words if known_kind(word) == "electric"]
    fill("sheet", (header.sheet or "the only table") if header else None, reading.sheets)
    for key, role in COLUMNS.items():
        fill(key, reading.headings.get(role), header.cells if header else [], (WITHOUT[key], ""))
    fill("electric", ", ".join(usual[:3]), reading.words[:MOST_WORDS])


def _for_menus(message: str) -> str:
    """A message of `read_roster`, with its advice on arguments turned into advice on the menus."""
    if isinstance(message, Advised):
        stop = "" if message.cause.endswith("?") else "."
        return f"{message.cause.rstrip('.:;')}{stop} The menus below choose how it is read."
    return message


def _picture(share: Allocation, about: str) -> svg.Picture:
    formation = share.formation
    caption = (
        f"{about} In {counted(len(formation.platoons), 'platoon')} they save {money(formation.benefit)}."
        f"{cut_short(formation)} Under each truck is its payoff in $/km. {verdict(share)}"
    )
    road, won = road_panel(share, svg.WIDTH), not share.radius

    def scene(width: float, height: float) -> str:
        goal = svg.goal(
            width, "Under this cap nobody leaves" if won else "Find a cap under which nobody leaves", won
        )
        return goal + svg.placed(road.within(width, height - 34), 0, 34)

    return svg.panels(caption, svg.Panel(scene, svg.WIDTH, road.stacked + 34))
