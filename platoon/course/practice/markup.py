"""A problem's Markdown as HTML, with its formulas as MathML or as TeX for a page that has MathJax."""

import re
from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from html import escape

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from platoon.course.drawing.svg import Picture

from .problem import Problem

Typesetter = Callable[[str], str]


@lru_cache(maxsize=10_000)
def mathml(formula: str) -> str:
    """A formula that a browser shows by itself, with no script and no network."""
    from latex2mathml.converter import convert

    markup = convert(formula).replace(' xmlns="http://www.w3.org/1998/Math/MathML" display="inline"', "")
    return markup.replace("<mo>&#x0002F;</mo>", '<mo lspace="0" rspace="0">/</mo>')  # 7/3 is one number


def tex(formula: str) -> str:
    """A formula between the marks that MathJax looks for."""
    return rf"\({escape(formula)}\)"


def to_html(markdown: str, typeset: Typesetter = mathml) -> str:
    r"""Markdown as HTML. Any HTML in it stays text.

    >>> to_html("So $x = 1 + 2$ <b>", tex)
    '<p>So \\(x\\)<wbr>\\({}= 1 + 2\\) &lt;b&gt;</p>\n'
    """
    html = _renderer(typeset).render(markdown)
    return re.sub(r"\(\d+(, \d+)+\)", lambda platoon: platoon[0].replace(" ", "&nbsp;"), html)


def solution_html(problem: Problem, typeset: Typesetter = mathml) -> str:
    """The worked solution, and its picture if it has one."""
    html = to_html(problem.solution, typeset)
    if problem.drawn.picture is None:
        return html
    picture = problem.drawn.picture()
    return html + figure(picture, f"data:image/svg+xml;base64,{encoded(picture)}")


def encoded(picture: Picture) -> str:
    """A picture's narrow form, which suits a card, a phone and a page alike, in base64."""
    return b64encode(picture.stacked.svg.encode()).decode()


def figure(picture: Picture, address: str) -> str:
    caption = escape(picture.caption)
    return f'<figure><img src="{address}" alt="{caption}"><figcaption>{caption}</figcaption></figure>\n'


@cache
def _renderer(typeset: Typesetter) -> MarkdownIt:
    def formula(source: str, punctuation: str = "") -> str:
        """A chain may wrap before each equals sign, as a phone needs, but not before its full stop."""
        source = re.sub(r"(?<== )-\d+(\.\d+)?", r"{\g<0>}", source.strip())  # a sign, and not a subtraction
        first, *rest = re.split(r" (?== )", source)
        links = [first, *("{}" + link for link in rest)]
        *early, last = (typeset(rf"\displaystyle {link}" if r"\frac" in link else link) for link in links)
        return "<wbr>".join(
            [*early, f'<span style="white-space:nowrap">{last}{punctuation}</span>' if punctuation else last]
        )

    def inline(_: object, tokens: Sequence[Token], at: int, *__: object) -> str:
        punctuation = ""
        if at + 1 < len(tokens) and tokens[at + 1].content.startswith(tuple(".,:?")):
            following = tokens[at + 1]
            punctuation, following.content = following.content[0], following.content[1:]
        return formula(tokens[at].content, punctuation)

    def block(_: object, tokens: Sequence[Token], at: int, *__: object) -> str:
        return f'<p class="platoon-formula">{formula(tokens[at].content)}</p>\n'

    renderer = MarkdownIt("commonmark", {"html": False}).enable("table").use(dollarmath_plugin)
    renderer.add_render_rule("math_inline", inline)
    renderer.add_render_rule("math_block", block)
    renderer.add_render_rule("table_open", lambda *_: '<div class="platoon-table" tabindex="0"><table>')
    renderer.add_render_rule("table_close", lambda *_: "</table></div>\n")
    return renderer
