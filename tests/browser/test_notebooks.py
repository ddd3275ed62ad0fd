"""Each notebook in real JupyterLab."""

from playwright.sync_api import expect

from ..stored import NOTEBOOKS, cells, each_notebook
from .lab import move_slider, notebook

OVERFLOWING = """() => [...document.querySelectorAll(
    '.jp-WindowedPanel-outer, .jp-OutputArea-output, .jp-MarkdownOutput, .platoon-explorer .widget-label')]
    .filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent.slice(0, 60))"""
RAW_LATEX = r"""() => [...document.querySelectorAll('.jp-RenderedMarkdown')].flatMap(e => {
    const copy = e.cloneNode(true);
    copy.querySelectorAll('mjx-container, code').forEach(part => part.remove());
    return copy.textContent.match(/.{0,20}[$\\].{0,20}/g) ?? [];
})"""


@each_notebook
def test_it_runs_and_reads_well_and_its_explorer_answers(browser, server, path):
    with notebook(browser, server, path.name) as page:
        explorers = page.locator(".platoon-explorer:has(.platoon-picture > svg)")
        expect(explorers).to_have_count(len(cells(path, "explorer")), timeout=30_000)
        for explorer in explorers.filter(has=page.locator(".noUi-handle")).all():
            caption = explorer.get_by_role("status").text_content()
            height = explorer.bounding_box()["height"]
            move_slider(explorer)
            assert explorer.bounding_box()["height"] == height  # or the slider would move under the pointer
            explorer.get_by_role("button", name="Reset").press("Enter")
            expect(explorer.get_by_role("status")).to_have_text(caption, timeout=15_000)
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr'], mjx-merror").count() == 0
        assert page.evaluate(RAW_LATEX) == []
        assert page.evaluate(OVERFLOWING) == []
        assert page.locator("details[open]").count() == 0


def test_a_notebook_that_has_not_been_run_shows_its_pictures(browser, server):
    with notebook(browser, server, NOTEBOOKS[0].name, run=False) as page:
        picture = page.locator(".jp-OutputArea-output img").first
        assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") == 760
        assert "model not found" not in page.inner_text("body")
