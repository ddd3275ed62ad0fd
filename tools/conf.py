"""Sphinx settings for the book."""

project = html_title = "Platoons and the least core"
extensions = ["myst_nb", "sphinx-mathjax-offline"]
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
myst_heading_slug_func = "tools.book.slug"
html_theme = "sphinx_book_theme"
html_theme_options = {"use_download_button": False, "navbar_persistent": []}
html_context = {"default_mode": "auto"}
html_show_copyright = False
html_copy_source = False
html_static_path = ["templates/book"]
html_css_files = ["book.css"]
