from datetime import datetime
from io import BytesIO
from itertools import product
from xml.etree import ElementTree

import openpyxl
import pytest

from platoon.views import explore

from ...stored import ROOT

pytestmark = pytest.mark.usefixtures("in_the_course_folder")
each_explorer = pytest.mark.parametrize("name", explore.__all__)


@pytest.fixture
def in_the_course_folder(monkeypatch):
    monkeypatch.chdir(ROOT / "notebooks")


def set_to(name, **values):
    explorer = getattr(explore, name)()
    for control, value in values.items():
        explorer.controls[control].value = value
    return explorer


def written(explorer):
    return [node.text for node in ElementTree.fromstring(explorer.picture.svg).findall(".//{*}text")]


def shown_controls(explorer):
    return {
        key: c for key, c in explorer.controls.items() if c.kind in ("count", "number", "choice", "switch")
    }


def settings(control):
    if control.kind == "choice":
        return [value for _, value in control.options]
    if control.kind == "switch":
        return [False, True]
    return [
        control.min + k * control.step for k in range(round((control.max - control.min) / control.step) + 1)
    ]


def assert_drawn(explorer):
    """The widget shows a well-formed picture of the current settings, or the reason that there is none."""
    try:
        assert explorer.picture == explorer._draw(**explorer.values)
    except ValueError as error:
        assert "Nothing to draw" in written(explorer) and explorer.picture.caption == str(error)
        assert any(cause in str(error) for cause in ("Lemma 1", "at least two", "has none", ".csv: "))
    assert explorer.view.value.startswith(explorer.picture.svg)
    assert written(explorer) and "nan" not in explorer.picture.body and len(explorer.picture.caption) < 260


@each_explorer
def test_every_value_of_every_control(name):
    explorer = set_to(name)
    first = explorer.view.value
    for key, control in shown_controls(explorer).items():
        pictures = set()
        for value in settings(control):
            control.value = value
            assert_drawn(explorer)
            pictures.add(explorer.picture)
        assert len(pictures) > 1 or key in ("encoding", "sheet")
        explorer.reset_button.click()
        assert explorer.view.value == first


@each_explorer
def test_every_corner_of_the_controls(name):
    explorer = set_to(name)
    first = explorer.view.value
    controls = list(shown_controls(explorer).values())[:5]
    for corner in product((0, -1), repeat=len(controls)):
        for control, end in zip(controls, corner, strict=True):
            control.value = settings(control)[end]
            assert_drawn(explorer)
    explorer.reset()
    assert explorer.view.value == first


@each_explorer
def test_two_copies_share_nothing(name):
    one, other = set_to(name), set_to(name)
    before, control = other.view.value, next(iter(one.controls.values()))
    control.value = next(x for x in reversed(settings(control)) if x != control.value)
    assert one.view.value != before == other.view.value


@each_explorer
def test_the_bundle_has_the_widget_and_a_picture_for_readers_with_no_kernel(name):
    bundle = set_to(name)._repr_mimebundle_()
    assert set(bundle) == {
        "application/vnd.jupyter.widget-view+json",
        "image/svg+xml",
        "text/html",
        "text/plain",
    }
    assert bundle["text/plain"].endswith((".", "?")) and "VBox" not in bundle["text/plain"]


@pytest.mark.parametrize(
    ("name", "values", "said", "drawn"),
    [
        ("hub", {}, "Trucks 1, 2, 3 and 4 would gain $0.016/km", {"$0.42/km", "0.032", "0.054", "empty"}),
        ("hub", {"fuel": 9}, "No group would gain", {"nothing"}),
        ("hub", {"cap": 2}, "9 trucks leave one over", {"Nothing to draw"}),
        (
            "triangle",
            {"total": 9.5, "reveal": True},
            "A gets 2.5, B gets 2.5, C gets 4.5",
            {"A gets all 9.5"},
        ),
        ("triangle", {"total": 8, "fee": 0.9, "reveal": True}, "is empty", {"A and B get 7, and need 4.1"}),
        ("triangle", {"total": 8, "fee": 1, "reveal": True}, "one split", {"B and C get 3.5, and need 6"}),
        ("leader", {"front": "fuel"}, "earns $0.022/km more", {"$0.21/km, the best", "$0.188/km"}),
        ("feasibility", {"platoons": 4}, "sizes 3, 2, 2, 2", {"4 platoons, one in each row"}),
        ("feasibility", {"platoons": 2}, "8 seats, too few", {"How many values of P work? Drag to see."}),
        ("benefit", {"electric": 2, "fuel": 9, "reveal": True}, "$0.56/km, has 3", {"P = 3", "P = 5"}),
        ("algorithm", {"step": 12}, "truck 9 moves over", {"Nobody is waiting"}),
        ("walk_out", {"pay": 0}, "Trucks 1, 2 and 3 would gain", {"Paid 0, can earn 0.096"}),
        ("walk_out", {"cap": 3, "pay": 0.04}, "No group", {"★ Everybody stays"}),
        (
            "plane",
            {"epsilon": 0.016, "point": [576, 972]},
            "no other point",
            {"(14b): meets 11 of the 11 rows"},
        ),
        ("plane", {"cap": 3, "point": [720, 900]}, "0.032 to $0.0467/km", {"(14b): meets 7 of the 7 rows"}),
        ("schemes", {"subsidy": 0.3, "cap": 3}, "LS is level with the least core", {"77.14%", "100.00%"}),
        ("empty_seats", {"reveal": True}, "0.0096", {"radius ≥ 0"}),
        ("transfers", {}, "$0.016/km crosses", {"earns 0.21, sends 0.016", "earns 0.07, receives 0.016"}),
        ("transfers", {"budget": "platoon"}, "No money crosses", {"$0.032/km"}),
        ("fairness", {"electric": 1, "cap": 9}, "nucleolus differ", {"ET 0.06, FPT 0.06"}),
        ("roster", {"cap": 7}, "No group", {"Alder", "Yew"}),
    ],
)
def test_what_is_said_and_drawn(name, values, said, drawn):
    explorer = set_to(name, **values)
    assert said in explorer.picture.caption
    assert drawn <= set(written(explorer))


def upload(content, name="mine.csv"):
    return (
        {
            "name": name,
            "type": "",
            "size": len(content),
            "content": memoryview(content),
            "last_modified": datetime.now(),
        },
    )


def test_a_bad_upload_is_explained_as_text():
    explorer = set_to("roster", upload=upload(b"truck,type\n<b>,EV\n<b>,EV", name="<i>$x$.csv"))
    assert "row 3: the name '<b>' is already used" in explorer.picture.caption
    assert "<b>" not in explorer.view.value and "<i>" not in explorer.view.value


def test_a_large_upload_is_cut_short_and_says_so():
    explorer = set_to(
        "roster", upload=upload(b"truck,type\n" + b"".join(b"t%d,EV\n" % k for k in range(5000)))
    )
    assert "The first 12 platoons are drawn" in explorer.picture.caption
    assert len(explorer.view.value) < 100_000


def menus(explorer):
    return [explorer.controls[key].setting for key in ("sheet", "name", "kind", "saving", "electric")]


def test_the_menus_show_the_columns_that_were_chosen_and_change_them():
    content = b"Fleet No,VIN,Type,Fuel Type\n1,a,van,Petrol\n2,b,tipper,Electric\n3,c,van,Diesel"
    explorer = set_to("roster", upload=upload(content))
    found = ["the only table", "Fleet No", "Fuel Type", "none", "Electric"]
    assert menus(explorer) == [f"found: {choice}" for choice in found]
    explorer.send({"type": "set", "name": "name", "value": "“VIN”"})
    assert {"a", "b", "c"} <= set(written(explorer))
    explorer.controls["upload"].value = upload(b"truck,type\nx,EV\ny,EV")
    assert menus(explorer)[1] == "found: truck"


def test_the_menus_can_read_a_file_that_was_refused():
    explorer = set_to("roster", upload=upload(b"Tag,Drive\na,BET\nb,ICT\nc,ICT"))
    assert "The menus below" in explorer.picture.caption and "=" not in explorer.picture.caption
    for key, value in {"name": "Tag", "kind": "Drive", "electric": "BET"}.items():
        explorer.controls[key].value = value
    assert "3 trucks. In 1 platoon they save $0.14/km" in explorer.picture.caption


def test_a_sheet_is_chosen_from_its_menu():
    book, content = openpyxl.Workbook(), BytesIO()
    for sheet, size in (book.active, 2), (book.create_sheet("South"), 5):
        for row in [("truck", "type"), *((f"t{k}", "diesel") for k in range(size))]:
            sheet.append(row)
    book.save(content)
    explorer = set_to("roster", upload=upload(content.getvalue(), "depots.xlsx"))
    assert "Nothing to draw" in written(explorer) and "South" in explorer.picture.caption
    explorer.send({"type": "set", "name": "sheet", "value": "“South”"})
    assert "has 5 trucks" in explorer.picture.caption
