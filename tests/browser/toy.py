"""An explorer with one of every kind of part and control, so that their tests need no chapter."""

from platoon.course.drawing import svg
from platoon.course.widgets import controls, parts
from platoon.course.widgets.explorer import Explorer

MOST = 10
BOXES = {"left": 40, "right": 220}


def place(u, v):
    return 40 + 30 * u, 190 - 15 * v


def draw(x, y, clock, lit, box, roads, trips):
    corners = [(0, 0), (MOST, 0), (MOST, MOST), (0, MOST)]
    drawn = [
        parts.backdrop("point", parts.hit_area(40, 40, 300, 150)),
        parts.handle("point", "The point", parts.knob(svg.BLUE), (x, y), corners, place),
        parts.toggle("lamp", "The lamp", svg.rect(160, 250, 44, 44, svg.ORANGE), lit),
        *(parts.drop_target(name, svg.rect(left, 230, 100, 80, svg.PALE)) for name, left in BOXES.items()),
        parts.draggable(
            "crate", "The crate", parts.animated(1, svg.rect(BOXES[box] + 9, 250, 44, 44, svg.RED))
        ),
        svg.text(10, 20, clock),
    ]
    files = " ".join(f"{file['name']}={bytes(file['content']).decode()}" for file in (*roads, *trips))
    caption = f"Point {x} {y}. Clock {clock}. Lamp {'on' if lit else 'off'}. Crate {box}. Files {files}."
    return svg.panels(caption, svg.Panel("".join(drawn)))


def on_move(settings, move):
    if move.part == "point":
        for axis, name in enumerate("xy"):
            wanted = round(move.to[axis]) if move.kind == "move" else settings[name].value + move.by[axis]
            settings[name].value = wanted
    elif move.part == "lamp":
        settings["lit"].value = not settings["lit"].value
    elif move.kind == "drop":
        settings["box"].value = move.target


def save(folder, x, **_):
    (folder / "saved.txt").write_text(str(x))
    return folder / "saved.txt"


def toy():
    return Explorer(
        draw,
        on_move=on_move,
        x=controls.count("Across", 2, 0, MOST),
        y=controls.count("Up", 2, 0, MOST),
        clock=controls.play("Clock", 0, 0, 4, seconds=0.3),
        lit=controls.switch("Lamp"),
        box=controls.state("The box", "left", lambda box, _: box in BOXES),
        roads=controls.upload("Upload roads", ".csv"),
        trips=controls.upload("Upload trips", ".csv"),
        save=controls.download("Save it", save),
    )
