"""Answers the worker's requests, which are JSON. A cell in them is {id, source, tags, exercise, edited}."""

import json
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Protocol

from .chapter import Cell, Chapter
from .libraries import FileWanted, Libraries
from .outputs import Transcript

Json = dict[str, Any]


class Widget(Protocol):
    """What an explorer's cell makes, or another widget's."""

    def frame(self) -> Any: ...
    def send(self, message: Any) -> Any: ...


class Bridge:
    """`on_print(text)` hears what a running cell prints."""

    def __init__(self, libraries: Libraries, on_print: Callable[[str], None]) -> None:
        self._libraries, self._on_print = libraries, on_print
        self._chapter = Chapter()
        self._widgets: dict[str, Widget] = {}

    def answer(self, request: str) -> str:
        """Call the method that the request names. A refusal, unlike a crash, leaves Python fit for use."""
        method, arguments = json.loads(request)
        if "cells" in arguments:
            arguments["cells"] = [Cell(**cell) for cell in arguments["cells"]]
        self._libraries.wanted = ""
        with suppress(FileWanted):
            try:
                reply = {"result": getattr(self, method)(**arguments)}
            except ValueError as error:
                reply = {"refusal": str(error)}
        return json.dumps({"wanted": self._libraries.wanted} if self._libraries.wanted else reply)

    def open(self, name: str, cells: list[Cell]) -> Any:
        """The first frame of the widget that the last cell makes."""
        self._widgets[name] = self._chapter.value(cells)
        return self._widgets[name].frame()

    def send(self, name: str, message: Json) -> Any:
        widget = self._widgets[name]
        before = [(control, dict(vars(control))) for control in getattr(widget, "controls", {}).values()]
        try:
            return widget.send(message)
        except FileWanted:  # the message will come again, and must count once
            for control, fields in before:
                vars(control).update(fields)
            raise

    def prepare(self, cells: list[Cell]) -> None:
        """Run these cells while the reader is still reading or typing."""
        self._chapter.replay(cells)

    def run(self, cells: list[Cell], source: str) -> Json:
        """Run `source` in place of the last cell."""
        with Transcript(self._on_print) as transcript:
            finished = self._chapter.run(cells, source, transcript)
        return {"outputs": transcript.outputs, "finished": finished}
