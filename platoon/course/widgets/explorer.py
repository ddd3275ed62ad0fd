"""The shell that every explorer shares: controls, one picture and one sentence, in plain Python.

A host, whether a kernel (`kernel.py`) or a web page, shows `frame()` and passes on what the reader does with
`send(message)`, which returns the next frame. Both are JSON. `pointer.js` shows the picture, the sentence and
any Play button, and sends the messages about them. Under those the host shows the controls and a Reset
button, all inside an element of class `platoon-explorer`.

A frame has:

    controls   a list of {name, kind, label, value}. By kind, "count" and "number" add min, max and step,
               "choice" adds options (labels, of which value is one), and "upload" adds accept. A "switch" is
               true or false. A "button" and a "download" are pressed. Any of this may change between frames.
    svg        the picture
    caption    the sentence, as text
    play       {name, value, min, max, seconds} of the slider that a Play button runs, or null
    settings   the whole state but for uploads, small enough for a link
    download   {name, content in base64}, only in answer to pressing a download

A message is one of:

    {type: "set", name, value}
    {type: "press", name}
    {type: "upload", name, file: its name, content: base64}
    {type: "reset"}
    {type: "restore", settings}
    {type: "layout", narrow: true or false}
    {type: "move", part, to: [u, v], done}
    {type: "step", part, by: [right, up]}
    {type: "click", part}
    {type: "drop", part, target}

No message is trusted. A bad one raises a ValueError and changes nothing. One about a part or a target that
has left the picture is ignored.

>>> explorer = Explorer(lambda n: Picture("", f"{n} trucks."), n=count("Trucks", 4, 2, 9))
>>> frame = explorer.send({"type": "set", "name": "n", "value": 7})
>>> frame["caption"], frame["settings"]
('7 trucks.', {'n': 7})
"""

from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from platoon.course.drawing import svg
from platoon.course.drawing.svg import Picture

from .controls import ACTIONS, Control, Controls, are_whole_numbers, choice, count, is_number, number
from .parts import Move
from .support import HOW_TO_PLAY, why_not_live

__all__ = ["Controls", "Explorer", "choice", "count", "number"]

Message = dict[str, Any]


class Explorer:
    """Redraws `draw(**values)` whenever something changes. A ValueError is explained in the picture's place.

    `adjust(controls, changed)` runs after a control is set, for those whose range or value depends on it.
    `on_move(controls, move)` answers a `Move` of one of the picture's parts, by setting controls.
    """

    def __init__(
        self,
        draw: Callable[..., Picture],
        adjust: Callable[[Controls, str], None] | None = None,
        on_move: Callable[[Controls, Move], None] | None = None,
        **controls: Control,
    ) -> None:
        self.controls: Controls = controls
        self._draw = draw
        self._adjust = adjust
        self._on_move = on_move
        self._changing = False
        self._height = svg.HEIGHT  # of the last picture that could be drawn
        self.narrow = False
        self.redrawn: Callable[[], None] = lambda: None
        self._defaults = self.values
        for name, control in controls.items():
            control.changed = partial(self._changed, name)
        self._redraw()

    @property
    def values(self) -> dict[str, Any]:
        """The value of everything but the buttons."""
        return {name: c.value for name, c in self.controls.items() if c.kind not in ACTIONS}

    @property
    def settings(self) -> dict[str, Any]:
        return {name: c.setting for name, c in self.controls.items() if c.kind not in (*ACTIONS, "upload")}

    def reset(self) -> None:
        """Put everything back, and draw once."""
        with self._one_change():
            self._assign(self._defaults)

    def frame(self) -> dict[str, Any]:
        shown = {name: control for name, control in self.controls.items() if control.kind != "state"}
        return {
            "controls": [{"name": name, **control.described()} for name, control in shown.items()],
            "svg": (self.picture.stacked if self.narrow else self.picture).svg,
            "caption": self.picture.caption,
            "play": self._playable(),
            "settings": self.settings,
        }

    def _playable(self) -> dict[str, Any] | None:
        for name, control in self.controls.items():
            if control.seconds:
                return {"name": name, "seconds": control.seconds, **control.described()}
        return None

    def send(self, message: Message) -> dict[str, Any]:
        match message:
            case {"type": "press", "name": str(name)} if self._has_kind(name, "download"):
                return self.frame() | {"download": self._download(self.controls[name])}
        with self._one_change():
            self._apply(message)
        return self.frame()

    def _apply(self, message: Message) -> None:
        controls = self.controls
        match message:
            case {"type": "set", "name": str(name), "value": value} if name in self.settings:
                self._assign({name: controls[name].read(value, controls)})
            case {"type": "press", "name": str(name)} if self._has_kind(name, "button"):
                controls[name].call(controls)
            case {"type": "upload", "name": str(name), "file": str(file), "content": str(content)} if (
                self._has_kind(name, "upload")
            ):
                self._assign({name: ({"name": file, "content": b64decode(content, validate=True)},)})
            case {"type": "reset"}:
                self._assign(self._defaults)
            case {"type": "restore", "settings": dict(settings)}:
                self._assign(self._defaults)
                for name in filter(settings.__contains__, self.settings):
                    self._assign({name: controls[name].read(settings[name], controls)})
            case {"type": "layout", "narrow": bool(narrow)}:
                self.narrow = narrow
            case _:
                move = _read_move(message)
                if self._on_move and self._is_in_picture(move):
                    self._on_move(controls, move)

    def _is_in_picture(self, move: Move) -> bool:
        marks = [f'data-part="{svg.clean(move.part)}"']
        if move.kind == "drop":
            marks.append(f'data-target="{svg.clean(move.target)}"')
        return all(mark in self.picture.body for mark in marks)

    def _has_kind(self, name: str, kind: str) -> bool:
        return name in self.controls and self.controls[name].kind == kind

    def _download(self, control: Control) -> dict[str, str]:
        from tempfile import TemporaryDirectory

        with TemporaryDirectory() as folder:
            path = control.call(Path(folder), **self.values)
            return {"name": path.name, "content": b64encode(path.read_bytes()).decode()}

    def _assign(self, values: dict[str, Any]) -> None:
        for name, value in values.items():
            self.controls[name].value = value
            if self._adjust:
                self._adjust(self.controls, name)

    @contextmanager
    def _one_change(self) -> Iterator[None]:
        """Draw once at the end, or undo everything if it fails."""
        before = {control: dict(vars(control)) for control in self.controls.values()}
        self._changing = True
        try:
            yield
        except ValueError:
            for control, fields in before.items():
                vars(control).update(fields)
            raise
        finally:
            self._changing = False
        self._redraw()

    def _changed(self, name: str) -> None:
        if not self._changing:
            with self._one_change():
                self._assign({name: self.controls[name].value})

    def _redraw(self) -> None:
        try:
            self.picture = self._draw(**self.values)
            self._height = self.picture.height
        except ValueError as error:  # as high as the last picture, so that the controls under it stay put
            panel = svg.Panel(partial(_nothing_to_draw, str(error)), svg.WIDTH)
            self.picture = svg.panels(str(error), panel, height=self._height)
        self.redrawn()

    @cached_property
    def _kernel_view(self) -> Any:
        from .kernel import KernelView

        return KernelView(self)

    widget = property(lambda self: self._kernel_view.widget, doc="The whole explorer as an ipywidget.")
    panel = property(lambda self: self._kernel_view.panel, doc="The box of its controls.")
    view = property(lambda self: self._kernel_view.view, doc="The widget of its picture and sentence.")
    reset_button = property(lambda self: self._kernel_view.reset_button)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """The live widget, and the picture for a reader with no kernel."""
        still = self.picture._repr_mimebundle_()
        if reason := why_not_live():
            notice = f"This is a still picture, because {reason}. {HOW_TO_PLAY}"
            still["text/html"] += f"<p><em>{svg.literal(notice)}</em></p>"
            still["text/plain"] += f"\n{notice}"
            return still
        return dict(self.widget._repr_mimebundle_()) | still


def _read_move(message: object) -> Move:
    match message:
        case {"type": "move", "part": str(part), "to": [u, v], **rest} if all(
            is_number(n, -1e9, 1e9) for n in (u, v)
        ):
            return Move("move", part, to=(u, v), done=rest.get("done") is not False)
        case {"type": "step", "part": str(part), "by": [right, up]} if are_whole_numbers(
            [right, up], 2, -999, 999
        ):
            return Move("step", part, by=(right, up))
        case {"type": "click", "part": str(part)}:
            return Move("click", part)
        case {"type": "drop", "part": str(part), "target": str(target)}:
            return Move("drop", part, target=target)
    raise ValueError(f"this explorer does not understand {message!r:.100}")


def _nothing_to_draw(reason: str, width: float, height: float) -> str:
    title = svg.text(width / 2, 80, "Nothing to draw", 22, "middle", svg.RED, font_weight="bold")
    return title + svg.paragraph(width / 2, 116, reason[:400], int(width / 9.5), 17, "middle")
