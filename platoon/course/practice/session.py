"""One sitting of practice, in plain Python: which question comes next, and what has been shown of it.

A host, whether a kernel or a web page, shows `frame()` with `practice.js`, and passes on what the reader does
with `send(message)`, which returns the next frame. Both are JSON. A message is one of:

    {type: "check", answer: text}
    {type: "hint"}    {type: "solution"}    {type: "next"}
    {type: "remember", missed: the names of topics missed in earlier sittings}

A message may add `about`, the seed of the frame that the reader saw. It is dropped if that is out of date.
"""

from collections.abc import Mapping, Sequence
from secrets import token_hex
from typing import Any

from platoon.course.grading.verdict import CORRECT

from .draw import Draw
from .forms import Unreadable
from .markup import Typesetter, mathml, solution_html, to_html
from .problem import Topic

SOON = 2  # other questions before a missed topic comes back


class Session:
    """The topics take turns in a shuffled order. One that is missed jumps the queue.

    A topic is missed if the first readable answer is wrong, or the solution is opened before it.
    """

    def __init__(self, topics: Sequence[Topic], seed: str = "", typeset: Typesetter = mathml) -> None:
        self._seed, self._typeset = seed or token_hex(4), typeset
        self._queue = Draw(self._seed).shuffled(topics)
        self._asked = 0
        self._results: list[bool] = []  # for each question tried, whether it was right first time
        self._ask()

    def _ask(self) -> None:
        self._asked += 1
        self.problem = self._queue.pop(0).problem(f"{self._seed}-{self._asked}")
        self._first_try: bool | None = None
        self._reply = {"kind": "", "text": ""}
        self._shown: set[str] = set()

    def send(self, message: Mapping[str, Any]) -> dict[str, Any]:
        match message:
            case {"about": seed} if seed != self.problem.seed:
                self._reply = {"kind": "unread", "text": "That was for an earlier question. This one is new."}
            case {"type": "check", "answer": str(answer)}:
                self._check(answer)
            case {"type": "hint"}:
                self._shown.add("hint")
            case {"type": "solution"}:
                self._shown.add("solution")
                self._record(False)
            case {"type": "next"}:
                place = min(SOON, len(self._queue) - 1) if self._first_try is False else len(self._queue)
                self._queue.insert(max(place, 0), self.problem.topic)
                self._ask()
            case {"type": "remember", "missed": list(missed)}:
                self._queue.sort(key=lambda topic: topic.name not in missed)
            case _:
                raise ValueError(f"practice does not understand {message!r:.100}")
        return self.frame()

    def _check(self, answer: str) -> None:
        try:
            verdict = self.problem.judge(answer)
        except Unreadable as error:
            self._reply = {"kind": "unread", "text": f"{error} That does not count as a try."}
            return
        self._reply = {"kind": verdict.outcome, "text": f"{verdict.headline} {verdict.reason}".strip()}
        self._record(verdict.outcome == CORRECT)

    def _record(self, right: bool) -> None:
        if self._first_try is None:
            self._first_try = right
            self._results.append(right)

    def frame(self) -> dict[str, Any]:
        """What to show. The topic's title would give the method away, so it waits for a try."""
        problem, topic, tried = self.problem, self.problem.topic, self._first_try is not None
        return {
            "number": self._asked,
            "seed": problem.seed,
            "question": to_html(problem.question, self._typeset),
            "advice": problem.drawn.form.advice,
            "reply": self._reply,
            "hint": to_html(problem.hint, self._typeset) if "hint" in self._shown else "",
            "solution": solution_html(problem, self._typeset) if "solution" in self._shown else "",
            "topic": topic.name,
            "missed": not self._first_try if tried else None,
            "reading": {"notebook": topic.notebook, "chapter": topic.chapter, "section": topic.section}
            if tried
            else None,
            "tally": f"{sum(self._results)} of {len(self._results)} right first time"
            if self._results
            else "",
        }
