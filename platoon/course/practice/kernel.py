"""A sitting of practice in a Jupyter kernel, as an anywidget."""

from pathlib import Path
from typing import Any
from urllib.parse import quote

import anywidget
import ipywidgets as widgets
import traitlets

from .session import Session

HERE = Path(__file__).parent


class Card(anywidget.AnyWidget):
    """`frame["answers"]` names the last message that was dealt with."""

    _esm = (HERE / "practice.js").read_text(encoding="utf-8")
    _css = (HERE / "practice.css").read_text(encoding="utf-8")
    frame = traitlets.Dict().tag(sync=True)

    def __init__(self, session: Session) -> None:
        super().__init__(frame=session.frame())
        self._session = session
        self.on_msg(self._receive)

    def _receive(self, _: object, content: dict[str, Any], buffers: object) -> None:
        try:
            self._session.send(content["message"])
        finally:  # even a refused message is answered, or the page would wait for ever
            self.frame = self._session.frame() | {"answers": content["id"]}


def practice_widget(session: Session) -> Any:
    """The card, and under it a link to the topic's section. As Markdown, the link opens inside JupyterLab."""
    card, link = Card(session), widgets.Output()

    def show_link(_: object) -> None:
        reading = card.frame["reading"]
        if reading is None:
            link.outputs = ()
            return
        address = f"{reading['notebook']}.ipynb#{quote(reading['section'].replace(' ', '-'), safe=':,?')}"
        words = f"Read it again: [notebook {reading['chapter']}, “{reading['section']}”]({address})"
        link.outputs = ({"output_type": "display_data", "data": {"text/markdown": words}, "metadata": {}},)

    card.observe(show_link, "frame")
    return widgets.VBox([card, link])
