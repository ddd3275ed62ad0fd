"""A reader's work outlasts a reload, a lost connection, a new edition and a change of device."""

import json
import re
from urllib.parse import urlparse

import nbformat
import pytest
from playwright.sync_api import expect

from ..stored import cells
from . import editions
from .book import (
    PHONE,
    answer,
    chapter,
    code_cell,
    downloaded,
    exercise,
    live_explorer,
    reader,
    run,
    ticks,
    write,
    written,
)
from .editions import FIRST, NUMBERS, PROOF, REAL, RIGHT, SECOND, THIRD, TOTAL, WRONG
from .host import Host

MARKUP = "<img src=x onerror=alert(1)></script>"
EDITED_PROOF = PROOF.source.replace("x + 1", "2 * x")


@pytest.fixture
def host():
    with Host(editions.first_edition()) as host:
        yield host


def kept_offline(page):
    expect(page.locator("html")).to_have_attribute("data-offline", "kept")


def stored_files(page):
    return page.evaluate("""async () => {
        const store = await caches.open((await caches.keys())[0]);
        return (await store.keys()).map(request => request.url);
    }""")


def load(page, content, name="work.json"):
    file = {"name": name, "mimeType": "application/json", "buffer": content}
    page.locator(".platoon-keep input[type=file]").set_input_files(file)
    expect(said := page.locator(".platoon-keep [aria-live]")).to_contain_text(name)
    return said.inner_text()


def test_from_the_front_page_on_a_slow_phone_then_offline_then_in_a_new_edition(browser):
    later = editions.second_edition()
    with (
        Host(editions.first_edition(), rate=20e6, delay=0.02) as host,
        reader(browser, PHONE, host, service_workers="allow") as page,
    ):
        page.goto(host.url)
        page.get_by_role("link", name="Start the course").tap()
        write(exercise(page, FIRST), draft := "answer = 'not sure yet'")
        assert "✓" in run(code_cell(page, PROOF), EDITED_PROOF)
        assert "correct" in answer(page, SECOND, RIGHT[SECOND])
        kept_offline(page)
        first_files = stored_files(page)

        # With the host gone, and the browser's ordinary cache too
        host.is_down = True
        page.context.new_cdp_session(page).send("Network.clearBrowserCache")
        page.goto(f"{host.url}docs/book.html")
        assert "You are offline" in page.inner_text("main")
        page.get_by_role("link", name="The front page").tap()
        expect(page.locator("[data-chapter] .platoon-tick")).to_have_text("✓ 1 of 2")
        page.get_by_role("link", name="Continue where you left off").tap()
        expect(exercise(page, SECOND)).to_be_in_viewport()
        expect(code_cell(page, PROOF).locator(".platoon-reply mjx-container").first).to_be_visible()
        assert "correct" in run(exercise(page, SECOND))
        assert live_explorer(page).get_by_role("slider").count()

        host.republish(later)
        host.is_down = False
        page.goto(chapter(REAL, host))
        assert (written(exercise(page, SECOND)), ticks(page)) == (RIGHT[SECOND], [SECOND])
        assert written(exercise(page, THIRD)) == editions.stub(THIRD).source
        assert written(code_cell(page, PROOF)) == EDITED_PROOF
        expect(page.locator(".platoon-stranded")).to_have_text(re.compile(f"{FIRST}.*{draft}"))
        assert "correct" in run(exercise(page, SECOND))

        notebook = downloaded(page, "Download as a notebook").path()
        nbformat.validate(nbformat.read(notebook, as_version=4))
        sources = [cell.source for cell in cells(notebook, "exercise") + cells(notebook, "proof")]
        assert sources == [RIGHT[SECOND], editions.stub(THIRD).source, EDITED_PROOF]
        assert draft in cells(notebook)[-1].source

        kept_offline(page)
        (old_notebook,) = [url for url in first_files if url.endswith(".ipynb")]
        assert old_notebook not in stored_files(page)
        host.is_down = True
        page.reload()
        expect(exercise(page, THIRD)).to_be_visible()


def test_with_no_service_worker_a_page_from_the_browsers_cache_is_never_mixed_with_a_newer(browser, host):
    later = editions.second_edition()
    with reader(browser, at=host, save_data=True) as page:
        page.add_init_script("delete Navigator.prototype.serviceWorker; delete Window.prototype.caches")
        page.goto(chapter(REAL, host))
        write(exercise(page, SECOND), RIGHT[SECOND])
        host.republish(later)
        page.get_by_role("button", name="Download as a notebook").click()  # in the tab that was left open
        expect(page.locator(".platoon-keep [role=alert]").first).to_contain_text("new edition, so reload")

        page.goto("about:blank")
        host.asked.clear()
        page.goto(chapter(REAL, host), wait_until="commit")
        expect(exercise(page, THIRD)).to_be_visible()
        asked = [path.rpartition("/")[2] for path in host.asked]
        assert asked.index("edition.txt") < asked.index(f"{REAL.stem}.html")  # so the old page did show first
        assert written(exercise(page, SECOND)) == RIGHT[SECOND]
        assert "correct" in run(exercise(page, SECOND))


def test_answers_that_the_second_release_stored_open_with_their_ticks(browser, host):
    stored = {
        FIRST: {"source": RIGHT[FIRST], "reply": f"✓ Exercise {FIRST}: correct.\n"},
        SECOND: {"source": f"# {MARKUP} ε\n{WRONG}", "reply": f"✗ Exercise {SECOND}: not yet.\n  {MARKUP}\n"},
    }
    with reader(browser, at=host, save_data=True) as page:
        page.goto(host.url)
        for number, record in stored.items():
            key = f"platoon {urlparse(host.url).path} {REAL.stem} {number}"
            page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, json.dumps(record)])
        page.goto(chapter(REAL, host))
        assert ticks(page) == [FIRST]
        for number, record in stored.items():
            assert written(exercise(page, number)) == record["source"]
            assert exercise(page, number).locator(".platoon-reply").inner_text() == record["reply"].rstrip()

        exercise(page, FIRST).get_by_role("button", name="Start again").click()
        page.reload()
        assert ticks(page) == []
        exercise(page, FIRST).get_by_role("button", name="Bring my answer back").click()
        assert (written(exercise(page, FIRST)), ticks(page)) == (RIGHT[FIRST], [FIRST])

        # The same host may hold another copy of the book, with answers of its own.
        page.goto(chapter(REAL, host).replace(host.url, f"{host.url}/"))
        assert written(exercise(page, FIRST)) == editions.stub(FIRST).source


def test_work_goes_to_another_device_where_it_replaces_nothing_and_runs_nothing_unasked(browser, host):
    with reader(browser, at=host, save_data=True) as page:
        page.goto(chapter(REAL, host))
        run(code_cell(page, NUMBERS), edit := "seats, trucks = 5, []")
        answer(page, FIRST, RIGHT[FIRST])
        write(exercise(page, SECOND), "answer = 'from the file'")
        saved = json.loads(downloaded(page, "Save all my work").path().read_bytes())
    for record in saved["records"].values():  # none of this may be believed
        record.update(ran=True, outputs=[{"kind": "shown", "text": "", "html": MARKUP}])
    content = json.dumps(saved).encode()

    with reader(browser, PHONE, host, save_data=True) as page:
        page.goto(chapter(REAL, host))
        write(second := exercise(page, SECOND), mine := "answer = 'mine'")
        assert "2 new, 0 already here. 1 different" in load(page, content)
        assert (ticks(page), written(code_cell(page, NUMBERS)), written(second)) == ([FIRST], edit, mine)
        assert page.locator(".platoon-reply img").count() == 0
        assert run(code_cell(page, TOTAL)).strip() == "12"

        page.get_by_role("button", name="Keep this browser's").click()
        assert "0 new, 2 already here" in load(page, content, "again.json") and written(second) == mine
        page.get_by_role("button", name="Use the file's").click()
        assert written(second) == "answer = 'from the file'"
        second.get_by_role("button", name="Bring my answer back").click()
        assert written(second) == mine


def test_a_wrong_file_is_refused_whole(browser, host):
    def file(**changes):
        return json.dumps({"format": "platoon-course work", "version": 1, "records": good} | changes).encode()

    good = {f"{REAL.stem} {FIRST}": {"source": "answer = 1"}}
    wrong = [
        (REAL.read_bytes(), "not a file that"),
        (b"\x00\xff", "not a file that"),
        (b"null", "not a file that"),
        (b" " * 11_000_000, "too large"),
        (file(version=2), "newer edition"),
        (file(records=[]), "damaged"),
        (file(records=good | {"../mode": {"source": ""}}), "damaged"),
        (file(records=good | {f"{REAL.stem} {SECOND}": {"source": 1}}), "damaged"),
    ]
    with reader(browser, at=host) as page:
        page.goto(host.url)
        for k, (content, reason) in enumerate(wrong):
            assert reason in load(page, content, f"{k}.json")
        assert page.evaluate("Object.keys(localStorage).filter(key => key.startsWith('platoon'))") == []
        assert "1 new" in load(page, file())


@pytest.mark.parametrize(
    "trouble",
    [
        "for (let n = 2 ** 22; n >= 1; n /= 2) try { localStorage[n] = 'x'.repeat(n) } catch {}",
        "Object.defineProperty(window, 'localStorage', {get() { throw Error('no') }, configurable: true})",
    ],
    ids=["full", "blocked"],
)
def test_if_storage_fails_the_reader_is_told_and_can_still_save(browser, host, trouble):
    with reader(browser, PHONE, host, save_data=True) as page:
        page.add_init_script(trouble)
        page.goto(chapter(REAL, host))
        expect(page.locator(".platoon-ticks + [role=alert]")).to_be_visible()
        write(cell := exercise(page, FIRST), draft := f"answer = {'1' * 200}")
        expect(cell.get_by_role("alert")).to_contain_text("not keeping your answers")
        assert draft in downloaded(page, "Save all my work").path().read_text("utf-8")


def test_a_second_tab_follows_the_first(browser, host):
    with reader(browser, at=host, save_data=True) as page:
        other = page.context.new_page()
        for tab in page, other:
            tab.goto(chapter(REAL, host))
        write(exercise(page, FIRST), WRONG)
        expect(exercise(other, FIRST).locator(".cm-content")).to_have_text(WRONG)
