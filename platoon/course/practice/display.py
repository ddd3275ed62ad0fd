"""What `practice` returns: a live widget where Python runs, and a sample question where it does not."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from platoon.course.widgets.support import HOW_TO_PLAY, why_not_live

from .problem import Topic

TITLE = "Practice on fresh numbers"
SAMPLE = (
    "**A sample question.** Where Python is running, this is a box that draws fresh numbers and checks "
    "your answer."
)


class Practice:
    """Practice on some topics. `frame` and `send` serve a page with MathJax, as in `session.py`."""

    def __init__(self, topics: Sequence[Topic]) -> None:
        self.topics = tuple(topics)

    @cached_property
    def widget(self) -> Any:
        """The same as an ipywidget."""
        from .kernel import practice_widget
        from .session import Session

        return practice_widget(Session(self.topics))

    @cached_property
    def _on_a_page(self) -> Any:
        from .markup import tex
        from .session import Session

        return Session(self.topics, typeset=tex)

    def frame(self) -> dict[str, Any]:
        return dict(self._on_a_page.frame())

    def send(self, message: Mapping[str, Any]) -> dict[str, Any]:
        return dict(self._on_a_page.send(message))

    def __repr__(self) -> str:
        return TITLE

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        if not self.topics:
            return {
                "text/plain": "This chapter has no practice of its own. Try practice(), which mixes them all."
            }
        sample = self.topics[0].problem("sample")._repr_markdown_()
        still = {"text/markdown": f"{SAMPLE}\n\n{sample}", "text/plain": repr(self)}
        if reason := why_not_live():
            still["text/markdown"] += f"\n\n*This is only a sample, because {reason}. {HOW_TO_PLAY}*"
            return still
        return dict(self.widget._repr_mimebundle_()) | still
