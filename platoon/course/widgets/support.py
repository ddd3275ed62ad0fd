"""Whether this Python can show a live widget."""

from importlib.util import find_spec

HOW_TO_PLAY = "To play, use the live book, or start the course with `python run.py`."


def why_not_live() -> str:
    """What this Python lacks for a live widget, or "" if nothing."""
    for package in "ipywidgets", "anywidget":
        if not find_spec(package):
            return f"{package} is not installed"
    import ipywidgets

    if int(ipywidgets.__version__.partition(".")[0]) < 8:
        return f"the course needs ipywidgets 8, and this is {ipywidgets.__version__}"
    return ""
