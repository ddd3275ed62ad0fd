"""Finding the chapters' practice topics, and setting problems from them."""

from difflib import get_close_matches

from platoon.course.practice.display import Practice
from platoon.course.practice.problem import Problem, Topic

from . import catalogue


def topics_of(*chapters: object) -> list[Topic]:
    """The topics of some chapters, or of all, in reading order."""
    labels = sorted(set(map(catalogue.label, chapters))) or catalogue.folders()
    modules = [catalogue.module(label, "practice") for label in labels]
    return [item for module in modules if module for item in vars(module).values() if isinstance(item, Topic)]


def topics() -> dict[str, str]:
    """Every topic that there is practice on.

    Returns
    -------
    {topic: its chapter}, in reading order.

    Example
    -------
    >>> topics()["excess"]
    '06'
    """
    return {topic.name: topic.chapter for topic in topics_of()}


def problem(topic: str, seed: int | str = 0) -> Problem:
    """One problem on a topic.

    Parameters
    ----------
    topic : a name from `topics()`
    seed : a whole number or text. It gives the same problem on every machine, and 7 is the same as "7".

    Returns
    -------
    A problem with `question`, `hint` and `solution` in Markdown, one right `answer`, and `check(answer)`.

    Example
    -------
    >>> p = problem("excess", seed=7)
    >>> p.check(p.answer)
    ✓ Correct.
    """
    known = {each.name: each for each in topics_of()}
    if not isinstance(topic, str) or topic not in known:
        nearest = "".join(f" Did you mean {name!r}?" for name in get_close_matches(str(topic)[:60], known, 1))
        raise ValueError(f"unknown topic {topic!r:.60}: topics() lists them.{nearest}")
    return known[topic].problem(seed)


def practice(chapter: int | str | None = None) -> Practice:
    """A widget that asks questions on fresh numbers, checks them, and brings missed topics back sooner.

    Parameters
    ----------
    chapter : the number that begins a notebook's name, such as "06" or "06b". Leave it out to mix them all.

    Returns
    -------
    The widget, to be the last line of a cell. A saved notebook keeps a sample question in its place.

    Example
    -------
    >>> practice("06")
    Practice on fresh numbers
    """
    return Practice(topics_of() if chapter is None else topics_of(chapter))
