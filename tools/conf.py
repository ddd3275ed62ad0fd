"""Sphinx settings for the book."""

from typing import Any

from sphinx.application import Sphinx

project = html_title = "Platoons and the least core"
extensions = ["myst_nb", "sphinx-mathjax-offline"]
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
myst_heading_slug_func = "tools.book.slug"
html_theme = "sphinx_book_theme"
html_theme_options = {"use_download_button": False, "navbar_persistent": [], "use_fullscreen_button": False}
html_context = {"default_mode": "auto"}
html_show_copyright = False
html_copy_source = False
html_static_path = ["templates/book"]
html_css_files = ["book.css"]


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _make_live, priority=100)


def _make_live(app: Sphinx, page: str, template: str, context: dict[str, Any], *_: object) -> None:
    app.add_css_file("../live/live.css", priority=900)
    app.add_js_file("../live/start.js", 100, "defer")  # before MathJax, which is large
    if page.startswith("notebooks/"):
        context["has_maths_elements"] = True  # any cell may be edited into a proof
