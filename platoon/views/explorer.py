"""The shell that every explorer shares: controls, a reset button, one picture and one sentence."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from . import svg
from .svg import FRAME, WIDEST, Picture

Controls = dict[str, Any]


class Explorer:
    """Redraws `draw(**values)` whenever a control moves. A ValueError is explained in the picture's place.

    `adjust(controls, changed)` runs first, for controls whose range depends on another.
    """

    def __init__(
        self,
        draw: Callable[..., Picture],
        adjust: Callable[[Controls, str], None] | None = None,
        **controls: Any,
    ) -> None:
        self.controls, self._draw, self._adjust = controls, draw, adjust
        self._defaults = {name: control.value for name, control in controls.items()}
        self._busy = False
        self.view = widgets.HTML(layout={"margin": "4px 0 0 0"})
        self.reset_button = widgets.Button(description="Reset", icon="undo", tooltip="Back to the example")
        self.reset_button.layout.width = "7em"
        self.reset_button.on_click(lambda _: self.reset())
        self.panel = widgets.Box([*controls.values(), self.reset_button], layout={"flex_flow": "row wrap"})
        self.widget = widgets.VBox(
            [self.panel, self.view], layout={"max_width": WIDEST, "overflow": "hidden"}
        )
        self.widget.add_class("platoon-explorer")
        for name, control in controls.items():
            control.observe(lambda _, name=name: self._changed(name), "value")
        self._show()

    @property
    def values(self) -> dict[str, Any]:
        """The setting of each control, without the float noise that a slider adds."""
        raw = {name: control.value for name, control in self.controls.items()}
        return {name: round(v, 6) if isinstance(v, float) else v for name, v in raw.items()}

    def reset(self) -> None:
        """Put every control back, and draw once."""
        self._busy = True
        for name, value in self._defaults.items():
            self.controls[name].value = value
            if self._adjust:
                self._adjust(self.controls, name)
        self._busy = False
        self._show()

    def _changed(self, name: str) -> None:
        if self._busy:
            return
        self._busy = True
        if self._adjust:
            self._adjust(self.controls, name)
        self._busy = False
        self._show()

    def _show(self) -> None:
        try:
            self.picture = self._draw(**self.values)
        except ValueError as error:
            reason = svg.paragraph(svg.WIDTH / 2, 140, str(error)[:400], 70, 18, "middle")
            title = svg.text(svg.WIDTH / 2, 100, "Nothing to draw", 22, "middle", svg.RED, font_weight="bold")
            self.picture = Picture(title + reason, str(error))
        # The sentence has a fixed height, so the page never jumps.
        style = f"{FRAME};font-size:1.1em;line-height:1.35;height:4.2em;overflow:auto;margin-top:6px"
        sentence = f'<div role="status" style="{style}">{svg.literal(self.picture.caption)}</div>'
        self.view.value = self.picture.svg + sentence

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """The live widget, and the picture for a reader with no kernel."""
        return dict(self.widget._repr_mimebundle_()) | self.picture._repr_mimebundle_()


def _labelled(label: str) -> dict[str, Any]:
    return {"description": label, "style": {"description_width": "12.5em"}, "layout": {"width": "49%"}}


def count(label: str, value: int, least: int, most: int) -> Any:
    return widgets.IntSlider(value, least, most, **_labelled(label))


def number(label: str, value: float, least: float, most: float, step: float) -> Any:
    digits = len(str(step).partition(".")[2])
    return widgets.FloatSlider(
        value, min=least, max=most, step=step, readout_format=f".{digits}f", **_labelled(label)
    )


def choice(label: str, options: dict[str, Any]) -> Any:
    return widgets.Dropdown(options=list(options.items()), **_labelled(label))
