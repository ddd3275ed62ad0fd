"""The explorers' parts and controls in real JupyterLab, by mouse, touch and keyboard."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from ..stored import NOTEBOOKS, cells
from .lab import PANEL, TOY, command, notebook, redrawing, scratch

EXPLORERS = [cell.source for path in NOTEBOOKS for cell in cells(path, "explorer")]
# Where a value of a handle lies on the screen.
PLACE = """(part, [u, v]) => {
    const placed = new DOMMatrix(part.dataset.values.split(' ').map(Number));
    const {x, y} = new DOMPoint(u, v).matrixTransform(placed).matrixTransform(part.parentNode.getScreenCTM());
    return [x, y];
}"""
SMALLEST_TEXT = """svg => Math.min(...[...svg.querySelectorAll('text')].filter(text => text.textContent)
    .map(text => text.getAttribute('font-size') * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b))
)"""
SMALL_PARTS = """svg => [...svg.querySelectorAll('[data-part]')].filter(part => {
    const {width, height} = part.getBoundingClientRect();
    return Math.min(width, height) < (part.role === 'button' ? 20 : 35); // tapped trucks may stand in a crowd
}).map(part => part.dataset.part)"""
GLIDING = "e => e.querySelector('.platoon-picture').getAnimations({subtree: true}).length"
each_hand = pytest.mark.parametrize("hand", ["mouse", "touch"])


class Player:
    """One explorer, back at its start, under a mouse on a wide screen or a finger on a phone's width."""

    def __init__(self, page, hand="mouse", position=0):
        self.page, self.hand = page, hand
        self.root = page.locator(".platoon-explorer").nth(position)
        self.svg = self.root.locator(".platoon-picture > svg")
        self.finger = page.context.new_cdp_session(page)
        self.root.evaluate("(e, width) => e.style.width = width", "362px" if hand == "touch" else "")
        expect(self.svg).to_have_attribute("width", "380" if hand == "touch" else "760")
        self.root.get_by_role("button", name="Reset").last.click()
        self.rest()

    def rest(self):
        self.page.evaluate(f"{PANEL}.sessionContext.session.kernel.requestKernelInfo().then(() => null)")
        self.svg.evaluate("svg => svg.scrollIntoView({block: 'center'})")
        self.root.evaluate("e => Promise.allSettled(e.getAnimations({subtree: true}).map(a => a.finished))")

    def part(self, name):
        return self.root.locator(f"[data-part='{name}']")

    def centre(self, mark, name):
        return self.root.evaluate(
            """(e, selector) => { const box = e.querySelector(selector).getBoundingClientRect();
                return [box.x + box.width / 2, box.y + box.height / 2]; }""",
            f"[data-{mark}='{name}']",
        )

    def point(self, phase, x, y):
        if self.hand == "touch":
            kind = {"down": "touchStart", "move": "touchMove", "up": "touchEnd"}[phase]
            points = [] if phase == "up" else [{"x": x, "y": y}]
            self.finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        else:
            self.page.mouse.move(x, y)
            if phase != "move":
                getattr(self.page.mouse, phase)()

    def drag(self, name, *path):
        (x, y) = start = self.centre("part", name)
        self.point("down", *start)
        for to in path:
            for k in 1, 2, 3:
                self.point("move", x + (to[0] - x) * k / 3, y + (to[1] - y) * k / 3)
            x, y = to
        self.point("up", x, y)
        self.rest()

    def drag_to(self, name, *values):
        self.drag(name, *(self.part(name).evaluate(PLACE, list(value)) for value in values))

    def tap(self, name):
        self.drag(name)

    def keys(self, name, *keys):
        self.part(name).focus()
        for key in keys:
            self.page.keyboard.press(key)

    def says(self, words):
        expect(self.root.get_by_role("status")).to_contain_text(words, timeout=15_000)


@pytest.fixture(scope="module")
def page(browser, server):
    """The toy explorer, and then each chapter's."""
    sources = [TOY, "toy()", "from platoon.views import explore", *EXPLORERS]
    with notebook(browser, server, scratch(server, "play.ipynb", sources), has_touch=True) as page:
        page.set_viewport_size({"width": 1280, "height": 900})
        expect(page.locator(".platoon-picture > svg")).to_have_count(1 + len(EXPLORERS), timeout=60_000)
        yield page


@each_hand
def test_a_handle_is_dragged_within_its_region_and_its_slider_follows(page, hand):
    player = Player(page, hand)
    player.drag_to("point", (7, 3))
    player.says("Point 7 3.")
    expect(player.root.locator(".widget-readout").first).to_have_text("7")
    player.drag_to("point", (10.6, 5))
    player.says("Point 10 5.")


@each_hand
def test_a_toggle_is_tapped(page, hand):
    player = Player(page, hand)
    player.tap("lamp")
    player.says("Lamp on.")


@each_hand
def test_a_draggable_is_dropped_on_a_target_or_goes_home(page, hand):
    player = Player(page, hand)
    home = player.centre("part", "crate")
    player.drag("crate", (home[0], player.svg.bounding_box()["y"] + 12))
    assert player.centre("part", "crate") == pytest.approx(home, abs=1)
    player.drag("crate", player.centre("target", "right"))
    player.says("Crate right.")


@pytest.mark.parametrize(
    ("part", "keys", "said"),
    [
        ("point", ["Shift+ArrowUp", "ArrowUp", "ArrowLeft"], "Point 1 8."),
        ("lamp", ["Enter"], "Lamp on."),
        ("lamp", ["Space"], "Lamp on."),
    ],
)
def test_keys_move_a_part_that_keeps_the_focus_and_leave_the_notebook_alone(page, part, keys, said):
    player = Player(page)
    player.keys(part, *keys)
    player.says(said)
    expect(player.part(part)).to_be_focused()
    assert page.evaluate(f"{PANEL}.content.activeCellIndex") == 1


def test_a_drag_leaves_no_focus_box_and_a_key_brings_one(page):
    player = Player(page)
    page.keyboard.press("Shift")  # after any key, the browser would box the next thing that a script focuses
    player.drag_to("point", (7, 3))
    player.says("Point 7 3.")
    expect(player.part("point")).to_have_css("outline-style", "none")
    page.keyboard.press("ArrowRight")
    player.says("Point 8 3.")
    expect(player.part("point")).to_have_css("outline-style", "solid")


def test_a_part_follows_the_pointer_while_python_is_busy_and_leaves_no_backlog(page):
    player = Player(page)
    start, end = player.centre("part", "point"), player.part("point").evaluate(PLACE, [9, 8])
    page.evaluate(
        f"""() => {{
        const kernel = {PANEL}.sessionContext.session.kernel;
        window.sent = 0;
        kernel.anyMessage.connect((_, {{msg, direction}}) => {{
            window.sent += direction === 'send' && msg.content.data?.method === 'custom';
        }});
        const future = kernel.requestExecute({{code: 'input()', allow_stdin: true}});
        return new Promise(asked => future.onStdin = ({{header}}) => {{
            window.release = () => future.sendInputReply({{status: 'ok', value: ''}}, header);
            asked();
        }});
    }}"""
    )
    player.point("down", *start)
    page.mouse.move(*end, steps=40)
    assert player.centre("part", "point") == pytest.approx(end, abs=1)
    player.point("up", *end)
    assert page.evaluate("window.sent") == 1
    page.evaluate("window.release()")
    player.says("Point 9 8.")
    assert page.evaluate("window.sent") == 2


def test_a_dragged_slider_leaves_no_backlog(page):
    player = Player(page)
    player.root.locator(".noUi-handle").first.hover()
    player.root.locator(".platoon-picture").evaluate(
        """e => { window.late = 0;
            new MutationObserver(() => window.late++).observe(e, {childList: true});
            addEventListener('mouseup', () => window.late = 0, true); }"""
    )
    track = player.root.locator(".noUi-base").first.bounding_box()
    page.mouse.down()
    for x in -20, track["width"] + 20, -20:
        page.mouse.move(track["x"] + x, track["y"], steps=30)
    page.mouse.up()
    player.rest()
    player.says("Point 0 2.")
    assert page.evaluate("window.late") <= 3


def test_play_shows_every_value_in_turn_and_starts_again_from_the_end(page):
    player = Player(page)
    player.root.get_by_role("status").evaluate(
        """e => { window.ticks = [];
            new MutationObserver(() => ticks.push(e.textContent.match(/Clock (.)/)[1]))
                .observe(e, {childList: true}); }"""
    )
    for expected in "1234", "123401234":
        player.root.get_by_role("button", name="Play").click()
        page.wait_for_function("all => ticks.join('') === all", arg=expected, timeout=15_000)
        expect(player.root.get_by_role("button", name="Play")).to_be_visible()


def test_pause_stops_the_clock(page):
    player = Player(page)
    player.root.get_by_role("button", name="Play").evaluate("button => (button.click(), button.click())")
    player.says("Clock 1.")
    page.wait_for_timeout(1000)  # long enough for three more ticks
    player.says("Clock 1.")


def test_two_files_are_uploaded_and_named_as_text_and_a_result_is_saved(page, server, tmp_path):
    player = Player(page)
    for name, text in {"roads": "<b>x</b>", "trips": "$x$"}.items():
        (tmp_path / f"{name}.csv").write_text(text)
        with page.expect_file_chooser() as chooser:
            player.root.get_by_role("button", name=f"Upload {name}").click()
        chooser.value.set_files(tmp_path / f"{name}.csv")
    player.says("Files roads.csv=<b>x</b> trips.csv=$x$.")
    player.root.get_by_role("button", name="Save it").click()
    player.root.get_by_text("Saved as saved.txt").wait_for()
    assert Path(server["root_dir"], "saved.txt").read_text() == "2"
    Player(page).says("Files .")


@pytest.mark.parametrize(("motion", "glides"), [("reduce", False), ("no-preference", True)])
def test_things_glide_unless_the_reader_prefers_less_motion(page, motion, glides):
    page.emulate_media(reduced_motion=motion)
    player = Player(page)
    player.drag("crate", player.centre("target", "right"))
    player.root.evaluate(
        f"""e => {{ window.glides = 0;
        new MutationObserver(() => window.glides += ({GLIDING})(e))
            .observe(e.querySelector('.platoon-picture'), {{childList: true}}); }}"""
    )
    with redrawing(player.root):
        player.root.get_by_role("button", name="Reset").click()
    assert bool(page.evaluate("window.glides")) == glides


def test_a_live_picture_follows_a_dark_theme(page):
    player = Player(page)
    card = player.svg.locator("rect").first
    expect(card).to_have_css("fill", "rgb(255, 255, 255)")
    page.evaluate("jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})")
    try:
        expect(card).not_to_have_css("fill", "rgb(255, 255, 255)", timeout=15_000)
    finally:
        page.evaluate("jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Light'})")
        page.locator("body[data-jp-theme-light=true]").wait_for(state="attached")
        page.locator("#jupyterlab-splash").wait_for(state="detached")


@pytest.mark.parametrize("call", EXPLORERS)
def test_on_a_phone_the_text_is_legible_and_the_parts_fit_a_thumb(page, call):
    player = Player(page, "touch", position=1 + EXPLORERS.index(call))
    assert player.svg.evaluate(SMALLEST_TEXT) >= 11
    assert player.svg.evaluate(SMALL_PARTS) == []
    assert player.root.get_by_role("status").evaluate("e => e.scrollHeight <= e.clientHeight")


def test_arrow_keys_on_a_part_do_not_page_a_deck_but_a_clicker_does(page):
    player = Player(page)
    command(page, "deck:start")
    page.locator(".jp-Deck .jp-deck-mod-visible").first.wait_for()
    player.keys("point", "ArrowRight", "ArrowRight")
    player.says("Point 4 2.")
    assert page.evaluate(f"{PANEL}.content.activeCellIndex") == 1
    page.keyboard.press("PageDown")
    page.wait_for_function(f"{PANEL}.content.activeCellIndex === 2", timeout=10_000)
    command(page, "deck:stop")
