"""Mixed practice in the book, on a phone."""

from playwright.sync_api import expect

from platoon.teaching import problem, topics

from ..stored import CHAPTERS
from .book import PHONE, chapter, reader
from .test_book import cut_off, violations


def test_every_topic_is_the_same_problem_as_in_python_and_fits_a_phone(browser):
    with reader(browser, PHONE) as page:
        page.goto(chapter(CHAPTERS["17"]))
        card, asked = page.locator(".platoon-practice"), []
        for number in range(1, len(topics()) + 1):
            expect(card.locator("[data-show=number]")).to_have_text(f"Question {number}")
            here = problem(card.get_attribute("data-topic"), card.get_attribute("data-seed"))
            asked.append(here.topic.name)
            card.get_by_label("Your answer").fill(here.drawn.form.write(here.answer))
            card.get_by_label("Your answer").press("Enter")
            expect(card.get_by_role("status")).to_have_text("✓ Correct.")

            card.get_by_role("button", name="Worked solution").press("Enter")
            expect(card.locator("[data-show=solution]")).to_be_focused()
            expect(card).not_to_contain_text("\\(")
            assert card.locator("mjx-merror").count() == 0, here
            assert cut_off(page, ".platoon-practice") == [], here
            if number == 1:
                assert violations(page) == []
            card.get_by_role("button", name="Another one").press("Enter")
        assert sorted(asked) == sorted(topics())
