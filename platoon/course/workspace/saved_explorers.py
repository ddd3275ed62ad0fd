"""A Jupyter server extension: a saved explorer keeps its picture, and not a widget that needs its kernel."""

from inspect import isawaitable
from typing import Any

from platoon.course.practice import display as practice

WIDGET = "application/vnd.jupyter.widget-view+json"
PICTURE_MARK = "--platoon-picture"  # the style variable that sizes each of our pictures


def drop_widgets(notebook: dict[str, Any]) -> None:
    """Leave only the picture in an explorer's output, and the sample in practice's. Other widgets stay."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            is_practice = "".join(data.get("text/plain", "")) == practice.TITLE
            if WIDGET in data and (_has_our_picture(data) or is_practice):
                del data[WIDGET]


def _has_our_picture(data: dict[str, Any]) -> bool:
    return any(PICTURE_MARK in "".join(data.get(kind, "")) for kind in ("text/html", "image/svg+xml"))


def _without_widgets(model: Any, **_: Any) -> Any:
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        drop_widgets(model["content"])
    return model


def _load_jupyter_server_extension(server: Any) -> None:
    contents, get = server.contents_manager, server.contents_manager.get

    async def when_read(model: Any) -> Any:
        return _without_widgets(await model)

    def get_without_widgets(*arguments: Any, **options: Any) -> Any:
        model = get(*arguments, **options)
        return when_read(model) if isawaitable(model) else _without_widgets(model)

    contents.register_pre_save_hook(_without_widgets)
    # This is for a notebook that was saved without us. The server has no hook for opening.
    contents.get = get_without_widgets


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
