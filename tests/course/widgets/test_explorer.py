"""The shell that explorers share, with no chapter in it."""

from base64 import b64encode

import ipywidgets
import pytest

from platoon.course.drawing.svg import Picture
from platoon.course.widgets import support
from platoon.course.widgets.controls import count, play, upload
from platoon.course.widgets.explorer import Explorer
from platoon.course.workspace.saved_explorers import WIDGET
from platoon.teaching import practice


def counter(**controls):
    return Explorer(lambda **values: Picture("", repr(values)), **controls)


def test_a_frame_names_the_slider_that_plays():
    explorer = counter(n=count("Trucks", 4, 2, 9), clock=play("Clock", 0, 0, 12, seconds=0.5))
    playing = explorer.send({"type": "set", "name": "clock", "value": 3})["play"]
    assert [playing[key] for key in ("name", "value", "min", "max", "seconds")] == ["clock", 3, 0, 12, 0.5]
    assert explorer.view.frame["play"] == playing
    assert counter(n=count("Trucks", 4, 2, 9)).frame()["play"] is None


def test_the_picture_comes_before_the_controls():
    explorer = counter(n=count("Trucks", 4, 2, 9))
    assert explorer.widget.children == (explorer.view, explorer.panel)


def test_a_refusal_is_as_high_as_the_picture_that_it_replaces():
    def draw(n):
        if n == 2:
            raise ValueError("Too few.")
        return Picture("", "Enough.", height=411)

    explorer = Explorer(draw, n=count("Trucks", 4, 2, 9))
    assert explorer.send({"type": "set", "name": "n", "value": 2})["caption"] == "Too few."
    assert explorer.picture.height == 411


def test_two_uploads_are_kept_apart_and_out_of_links():
    explorer = counter(roads=upload("Roads", ".csv"), trips=upload("Trips", ".csv"))
    for name in "roads", "trips":
        content = b64encode(name.encode()).decode()
        frame = explorer.send({"type": "upload", "name": name, "file": f"{name}.csv", "content": content})
    assert [files[0]["content"] for files in explorer.values.values()] == [b"roads", b"trips"]
    assert [control["value"] for control in frame["controls"]] == ["roads.csv", "trips.csv"]
    assert frame["settings"] == {}
    explorer.reset()
    assert explorer.values == {"roads": (), "trips": ()}


@pytest.mark.parametrize("reason", ["ipywidgets 8, and this is 7.7.1", "ipywidgets is not installed"])
def test_where_it_cannot_be_live_it_shows_its_picture_and_says_why(reason, monkeypatch):
    explorer = counter(n=count("Trucks", 4, 2, 9))
    live = explorer._repr_mimebundle_()
    monkeypatch.setattr(ipywidgets, "__version__", "7.7.1")
    if "not installed" in reason:
        monkeypatch.setattr(support, "find_spec", lambda package: None)
    still = explorer._repr_mimebundle_()
    assert set(live) - set(still) == {WIDGET}
    assert still["text/html"].startswith(live["text/html"])
    assert reason in still["text/html"] and reason in still["text/plain"]
    assert reason in practice()._repr_mimebundle_()["text/markdown"]
