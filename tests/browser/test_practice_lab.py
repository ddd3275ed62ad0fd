"""The practice widget in real JupyterLab, and sheets on paper."""

import re

from playwright.sync_api import expect

from platoon.course.command import main
from platoon.teaching import problem, topics

from ..stored import CHAPTERS
from .lab import notebook, scratch


def test_a_question_is_missed_then_solved_by_keyboard_and_links_to_its_section(browser, server):
    source = (
        "from platoon.course.chapters.practising import topics_of\n"
        "from platoon.course.practice.kernel import practice_widget\n"
        "from platoon.course.practice.session import Session\n"
        "practice_widget(Session(topics_of('13')[:1], 'test'))"
    )
    asked = problem("runway-fee", "test-1")
    mistake, why = asked.drawn.mistakes[0]
    with notebook(browser, server, scratch(server, "practice.ipynb", [source])) as page:
        card = page.locator(".platoon-practice")
        box, reply = card.get_by_label("Your answer"), card.get_by_role("status")
        for typed, words in (
            ("dd", "does not count"),
            (mistake, why),
            (str(float(asked.answer)).replace(".", ","), "✓ Correct."),
        ):
            box.fill("", timeout=60_000)
            box.press_sequentially(str(typed))  # "dd" would delete the cell, if Lab heard it
            box.press("Enter")
            expect(reply).to_contain_text(words, timeout=30_000)
        expect(card).to_contain_text("0 of 1 right first time")

        for key in "Tab", "Tab", "Tab", "Space":
            page.keyboard.press(key)
        expect(card.locator("[data-show=solution]")).to_be_focused(timeout=30_000)
        assert card.locator("math").count() > 1
        assert card.locator("img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
        assert "runway-fee" in page.evaluate("localStorage['platoon-practice-missed']")
        card.get_by_role("button", name="Another one").press("Enter")
        expect(card).to_contain_text("Question 2", timeout=30_000)
        expect(box).to_have_value("")
        assert card.locator("[data-show=solution]").inner_text() == reply.inner_text() == ""

        expect(link := page.get_by_role("link", name=asked.topic.section)).to_have_count(0)
        card.get_by_role("button", name="Worked solution").click()
        link.click(timeout=30_000)
        expect(page.get_by_role("heading", name=asked.topic.section).first).to_be_in_viewport(timeout=60_000)


def test_the_review_shows_a_sample_until_it_is_run(browser, server):
    with notebook(browser, server, CHAPTERS["17"].name, run=False) as page:
        expect(page.get_by_text("A sample question.")).to_be_visible(timeout=30_000)
    with notebook(browser, server, CHAPTERS["17"].name) as page:
        expect(page.locator(".platoon-practice")).to_contain_text("Question 1", timeout=60_000)


def test_sheets_print_offline_with_a_page_each_and_solutions_fit_a_phone(browser, tmp_path):
    assert main(["sheets", str(tmp_path / "short"), "--chapters", "02", "--count", "3"]) == 0
    assert main(["sheets", str(tmp_path / "all"), "--count", "1"]) == 0
    with browser.new_context(offline=True, viewport={"width": 390, "height": 844}) as context:
        page = context.new_page()
        page.goto((tmp_path / "short" / "sheets.html").as_uri())
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == 3
        page.goto((tmp_path / "all" / "solutions.html").as_uri())
        assert page.locator("article").count() == len(topics())
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
