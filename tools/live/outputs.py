"""What a cell shows, in order. Each output has its `kind` and its `text`.

Kinds are "printed", "shown", "error", "remark", "lacking" and "verdict". Only the course's own markup, and
formulas, become `html`. A verdict adds its fields, and an explorer its first `frames`.
"""

import re
import sys
from collections.abc import Callable
from dataclasses import asdict
from html import escape
from io import TextIOBase
from typing import TYPE_CHECKING, Any, Self

if TYPE_CHECKING:
    from platoon.course.grading.verdict import Verdict

Output = dict[str, Any]

MOST_CHARACTERS, MOST_OUTPUTS = 20_000, 100
MOST_WRITES_HEARD = 600  # so many are passed on while the cell runs, in case it has to be stopped
CUT = "\n… and more, which is left out …\n"
FOLD_TAGS = re.compile("&lt;(/?(?:details|summary)|br)&gt;")


class Transcript(TextIOBase):
    """Inside `with`, this takes whatever is printed or displayed. `on_print` hears the start at once."""

    def __init__(self, on_print: Callable[[str], None] | None = None) -> None:
        self.outputs: list[Output] = []
        self._on_print = on_print
        self._writes_heard = self._characters_heard = 0

    def __enter__(self) -> Self:
        self._streams = sys.stdout, sys.stderr
        sys.stdout = sys.stderr = self
        return self

    def __exit__(self, *_: object) -> None:
        sys.stdout, sys.stderr = self._streams
        for output in self.outputs:
            if len(output["text"]) > MOST_CHARACTERS:
                output["text"] = _ends(output["text"])

    def write(self, text: str) -> int:
        if not self.outputs or self.outputs[-1]["kind"] != "printed":
            self.add("printed", "")
        whole = self.outputs[-1]["text"] + text
        self.outputs[-1]["text"] = _ends(whole) if len(whole) > 2 * MOST_CHARACTERS else whole
        if self._on_print and text:
            self._on_print(text[:MOST_CHARACTERS])
            self._writes_heard += 1
            self._characters_heard += len(text)
            if self._writes_heard >= MOST_WRITES_HEARD or self._characters_heard >= MOST_CHARACTERS:
                self._on_print(CUT)
                self._on_print = None
        return len(text)

    def add(self, kind: str, text: str, markdown: str = "", **fields: Any) -> None:
        html = {"html": _rendered(markdown)} if markdown else {}
        self.outputs.append({"kind": kind, "text": text} | html | fields)

    def show(self, value: Any, raw: bool = False) -> None:
        """Display a value, or a MIME bundle if `raw`."""
        if value is None:
            return
        if _is_ours(value) and hasattr(value, "_ipython_display_"):
            value._ipython_display_()
            return
        bundle = value if raw else _bundle(value)
        text = str(bundle.get("text/plain", ""))
        if len(self.outputs) >= MOST_OUTPUTS:
            print(text, file=self)
        elif "text/markdown" in bundle:
            self.add("shown", text, bundle["text/markdown"])
        elif "text/html" in bundle and not raw:
            live: Output = {"frames": first_frames(value)} if _is_explorer(value) else {}
            self.add("shown", text, html=bundle["text/html"], **live)
        else:
            self.add("shown", text)

    def put_verdict(self, verdict: "Verdict") -> None:
        """Put the verdict itself where it was printed, or at the end if that part has been cut."""
        printed = f"{verdict}\n"
        fields = asdict(verdict) | {"kind": "verdict", "text": printed, "headline": verdict.headline}
        for place, output in enumerate(self.outputs):
            if output["kind"] == "printed" and printed in output["text"]:
                before, _, after = output["text"].partition(printed)
                parts = [output | {"text": before}, fields, output | {"text": after}]
                self.outputs[place : place + 1] = [part for part in parts if part["text"]]
                return
        self.outputs.append(fields)


def first_frames(explorer: Any) -> dict[str, Any]:
    """Enough to lay an explorer out on any screen, before it has a Python."""
    return {"wide": explorer.frame(), "narrowSvg": explorer.picture.stacked.svg}


def _rendered(markdown: str) -> str:
    """Markdown with $formulas$ as HTML. Links, images, and all tags but a fold's stay text."""
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.disable(["link", "image", "autolink", "reference"])
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True, renderer=_formula)
    return FOLD_TAGS.sub(r"<\1>", parser.render(markdown))


def _formula(tex: str, options: dict[str, Any]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


def _ends(text: str) -> str:
    return text[: MOST_CHARACTERS // 2] + CUT + text[-MOST_CHARACTERS // 4 :]


def _is_ours(value: object) -> bool:
    return type(value).__module__.startswith("platoon.")


def _is_explorer(value: object) -> bool:
    return _is_ours(value) and hasattr(value, "picture") and hasattr(value, "frame")


def _bundle(value: Any) -> dict[str, str]:
    bundle = {"text/plain": repr(value)}
    if type(value).__module__.startswith("sympy.") and hasattr(value, "_repr_latex_"):
        return bundle | {"text/markdown": value._repr_latex_()}
    if _is_ours(value):
        value = value.picture if _is_explorer(value) else value
        if hasattr(value, "_repr_mimebundle_"):
            return dict(value._repr_mimebundle_())
        for kind in "html", "markdown":
            if hasattr(value, f"_repr_{kind}_"):
                bundle[f"text/{kind}"] = getattr(value, f"_repr_{kind}_")()
    return bundle
