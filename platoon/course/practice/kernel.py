"""A sitting of practice in a Jupyter kernel, as an anywidget."""

from pathlib import Path
from typing import Any

import anywidget
import traitlets

from .session import Session

HERE = Path(__file__).parent


class PracticeWidget(anywidget.AnyWidget):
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
