"""An explorer in a Jupyter kernel: ipywidgets for its controls, and anywidget for its picture."""

from collections import defaultdict, deque
from collections.abc import Callable
from functools import partial
from math import isclose
from pathlib import Path
from typing import Any, Protocol

import anywidget
import ipywidgets as widgets
import traitlets

from platoon.course.drawing import svg

from .controls import ACTIONS, Control, Controls

Message = dict[str, Any]


class Explorer(Protocol):
    """What a view needs of the explorer that it shows."""

    controls: Controls
    redrawn: Callable[[], None]

    @property
    def values(self) -> dict[str, Any]: ...
    def frame(self) -> dict[str, Any]: ...
    def send(self, message: Message) -> dict[str, Any]: ...
    def reset(self) -> None: ...


class Canvas(anywidget.AnyWidget):
    """The picture and its sentence. `frame["answers"]` names the last message that was dealt with."""

    _esm = Path(__file__).with_name("pointer.js").read_text(encoding="utf-8")
    frame = traitlets.Dict().tag(sync=True)

    @property
    def value(self) -> str:
        """What is showing, as HTML."""
        return f'{self.frame["svg"]}<div role="status">{svg.literal(self.frame["caption"])}</div>'


class KernelView:
    """Keeps some widgets and an explorer in step."""

    def __init__(self, explorer: Explorer) -> None:
        self.explorer = explorer
        self._updating = False
        self._answers: str | None = None
        self._sent: dict[str, deque[Any]] = defaultdict(partial(deque, maxlen=20))  # each input's last values
        self.view = Canvas(layout={"margin": "0 0 4px 0"})
        self.view.on_msg(self._receive)
        self.inputs = {name: _widget(c) for name, c in explorer.controls.items() if c.kind != "state"}
        for name, shown in self.inputs.items():
            if explorer.controls[name].kind in ACTIONS:
                shown.on_click(partial(self._press, name))
            else:
                shown.observe(partial(self._set, name), "value")
        self.reset_button = widgets.Button(description="Reset", icon="undo", tooltip="Back to the start")
        self.reset_button.layout.width = "7em"
        self.reset_button.on_click(lambda _: explorer.reset())
        self.notice = widgets.HTML(layout={"flex": "1 1 0", "height": "28px", "overflow": "auto"})
        notices = [self.notice] if any(c.kind == "download" for c in explorer.controls.values()) else []
        self.panel = widgets.Box(
            [*self.inputs.values(), self.reset_button, *notices], layout={"flex_flow": "row wrap"}
        )
        self.widget = widgets.VBox(
            [self.view, self.panel], layout={"max_width": svg.WIDEST, "overflow": "hidden"}
        )
        self.widget.add_class("platoon-explorer")
        explorer.redrawn = self._update
        self._update()

    def _update(self) -> None:
        frame = self.explorer.frame()
        self.view.frame = {key: frame[key] for key in ("svg", "caption", "play")} | {"answers": self._answers}
        self.notice.value = ""
        self._updating = True
        try:
            for name, shown in self.inputs.items():
                self._update_input(name, shown)
        finally:
            self._updating = False

    def _update_input(self, name: str, shown: widgets.Widget) -> None:
        for trait, value in _traits(self.explorer.controls[name]).items():
            old = getattr(shown, trait)
            if old == value or _differs_by_rounding(old, value):
                continue
            setattr(shown, trait, value)
            if trait == "value":
                self._sent[name].append(value)

    def _receive(self, _: object, content: Message, buffers: object) -> None:
        self._answers = content["id"]
        try:
            self.explorer.send(content["message"])
        finally:  # even a refused message is answered, or the picture would wait for ever
            self.view.frame = self.view.frame | {"answers": self._answers}

    def _set(self, name: str, change: Any) -> None:
        if self._updating:
            return
        control, sent = self.explorer.controls[name], self._sent[name]
        if echoed := [value for value in sent if _differs_by_rounding(change.new, value)]:
            sent.remove(echoed[0])
            self._update()  # the explorer may have moved on since
        else:
            control.value = dict(control.options)[change.new] if control.kind == "choice" else change.new

    def _press(self, name: str, _: object) -> None:
        control = self.explorer.controls[name]
        if control.kind == "button":
            self.explorer.send({"type": "press", "name": name})
            return
        try:
            self.notice.value = svg.literal(f"Saved as {control.call(Path(), **self.explorer.values)}")
        except ValueError as error:
            self.notice.value = svg.literal(f"Not saved: {error}")


def _differs_by_rounding(shown: Any, value: Any) -> bool:
    """A browser's slider that is set to 0.023 may report 0.023000000000000003, as if it had been moved."""
    return isinstance(shown, float) and shown != value and isclose(shown, value)


def _widget(control: Control) -> widgets.Widget:
    half_width = {
        "style": {"description_width": "12.5em"},
        "layout": {"width": "49%", "min_width": "min(98%, 22em)"},
    }
    snug = {"layout": {"width": "auto"}}
    digits = len(str(control.step).partition(".")[2])
    made = {
        "count": partial(widgets.IntSlider, **half_width),
        "number": partial(widgets.FloatSlider, step=control.step, readout_format=f".{digits}f", **half_width),
        "choice": partial(widgets.Dropdown, **half_width),
        "switch": partial(widgets.Checkbox, indent=False, layout={"width": "auto", "margin": "2px 12px"}),
        "button": partial(widgets.Button, **snug),
        "download": partial(widgets.Button, icon="save", **snug),
        "upload": partial(widgets.FileUpload, accept=control.accept, **snug),
    }
    return made[control.kind](**_traits(control))


def _traits(control: Control) -> dict[str, Any]:
    """The traits of a control's widget that can change, in an order in which they can be set."""
    traits: dict[str, Any] = {"description": control.label}
    if control.kind in ("count", "number"):
        return traits | {"max": control.max, "min": control.min, "value": control.value}
    if control.kind == "choice":
        return traits | {"options": tuple(dict(control.options)), "value": control.setting}
    if control.kind == "switch" or (control.kind == "upload" and not control.value):
        return traits | {"value": control.value}
    return traits
