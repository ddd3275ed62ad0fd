"""An explorer's controls and what it remembers, as plain Python that any host can show."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

ACTIONS = ("button", "download")  # the kinds that are pressed, and have no value


@dataclass(eq=False)
class Control:
    """One setting or button. Make it with the functions below, which name its `kind`."""

    kind: str
    label: str
    _value: Any = None
    min: float = 0
    max: float = 0
    step: float = 1
    options: tuple[tuple[str, Any], ...] = ()
    accept: str = ""
    seconds: float = 0  # how long each value shows when the slider is played; 0 if it cannot be
    call: Callable[..., Any] = field(default=lambda *_: None, repr=False)
    changed: Callable[[], None] = field(default=lambda: None, repr=False)

    @property
    def value(self) -> Any:
        """The setting. A slider's stays within its range, even after the range has moved."""
        if self.kind in ("count", "number"):
            within = max(self.min, min(self._value, self.max))
            return int(within) if self.kind == "count" else round(float(within), 6)
        return self._value

    @value.setter
    def value(self, value: Any) -> None:
        if self.kind == "choice" and value not in dict(self.options).values():
            raise ValueError(f"{self.label}: {value!r} is not one of the options")
        self._value = value
        self.changed()

    @property
    def setting(self) -> Any:
        """The value as JSON: a choice by its label, and an upload by its file's name."""
        if self.kind == "choice":
            return next(label for label, value in self.options if value == self._value)
        if self.kind == "upload":
            return self._value[0]["name"] if self._value else None
        return self.value

    def read(self, setting: object, controls: "Controls") -> Any:
        """The value for a `setting` that came from outside, or a ValueError."""
        if self.kind == "choice" and isinstance(setting, str) and setting in dict(self.options):
            return dict(self.options)[setting]
        if self.kind in ("count", "number") and is_number(setting, self.min, self.max):
            return self.min + self.step * round((setting - self.min) / self.step)  # type: ignore[operator]
        if self.kind == "switch" and isinstance(setting, bool):
            return setting
        if self.kind == "state" and self.call(setting, controls):
            return setting
        raise ValueError(f"{self.label} cannot be {setting!r:.60}")

    def described(self) -> dict[str, Any]:
        """What a host needs in order to show it."""
        span = {"min": self.min, "max": self.max, "step": self.step}
        extras: dict[str, dict[str, Any]] = {
            "count": span,
            "number": span,
            "choice": {"options": [label for label, _ in self.options]},
            "upload": {"accept": self.accept},
        }
        return {"kind": self.kind, "label": self.label, "value": self.setting, **extras.get(self.kind, {})}


Controls = dict[str, Control]


def count(label: str, value: int, least: int, most: int) -> Control:
    return Control("count", label, value, least, most)


def number(label: str, value: float, least: float, most: float, step: float) -> Control:
    return Control("number", label, value, least, most, step)


def play(label: str, value: int, least: int, most: int, seconds: float = 0.6) -> Control:
    """A `count` with a Play button, which runs it to its end and shows each value for so many seconds."""
    return Control("count", label, value, least, most, seconds=seconds)


def choice(label: str, options: Mapping[str, Any]) -> Control:
    """One of {label: value}, at first the first."""
    return Control("choice", label, next(iter(options.values())), options=tuple(options.items()))


def switch(label: str) -> Control:
    """A tick box, at first off."""
    return Control("switch", label, False)


def button(label: str, press: Callable[[Controls], None]) -> Control:
    """`press(controls)` changes other controls."""
    return Control("button", label, call=press)


def upload(label: str, accept: str) -> Control:
    """Its value is (), or ({"name": ..., "content": bytes},). A link does not carry it."""
    return Control("upload", label, (), accept=accept)


def download(label: str, write: Callable[..., Path]) -> Control:
    """`write(folder, **values)` writes a new file there. A kernel keeps it, and a page downloads it."""
    return Control("download", label, call=write)


def state(label: str, value: Any, valid: Callable[[Any, Controls], bool]) -> Control:
    """JSON that the picture's own parts change, and no host shows. Replace its value, never mutate it.

    `valid(value, controls)` vets whatever a link holds, once the controls before it have been restored.
    """
    return Control("state", label, value, call=valid)


def is_number(value: object, least: float, most: float) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and least <= value <= most


def are_whole_numbers(value: object, length: int | None, least: int, most: int) -> bool:
    """Whether this is a list of `length` whole numbers in the range. With no length, they must differ.

    >>> are_whole_numbers([1, 2], 2, 0, 5), are_whole_numbers([1, 1], None, 0, 5)
    (True, False)
    """
    if not isinstance(value, list) or not all(type(n) is int and least <= n <= most for n in value):
        return False
    return len(value) == (len(set(value)) if length is None else length)
