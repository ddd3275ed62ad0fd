"""The book's main paths in Firefox, which Selenium drives."""

import json
import shutil
from pathlib import Path

import pytest
from selenium.webdriver import ActionChains, Firefox, FirefoxOptions, FirefoxService, Keys
from selenium.webdriver.support.wait import WebDriverWait

from ..stored import CHAPTERS
from . import editions
from .book import PATIENCE, chapter, site, solutions
from .editions import FIRST, PROOF, REAL, RIGHT, SECOND, THIRD
from .host import Host


class Reader:
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads

    def reopen(self, url):
        """Selenium's own refresh is a forced one, which goes past the service worker."""
        self.driver.get("about:blank")
        self.driver.get(url)

    def until(self, condition):
        return WebDriverWait(self.driver, PATIENCE / 1000, 0.2).until(lambda _: condition())

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def one(self, selector):
        element = self.until(lambda: self.all(selector))[0]
        self.driver.execute_script(
            "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})", element
        )
        return element

    def press(self, within, words):
        self.one(within)
        (button,) = [button for button in self.all(f"{within} button") if button.text == words]
        self.driver.execute_script("arguments[0].click()", button)

    def start(self, cell, source):
        """Paste the code, since typing would indent it twice, and press Shift+Enter."""
        (editor := self.one(f"{cell} .cm-content")).click()
        ActionChains(self.driver).key_down(Keys.CONTROL).send_keys("a").key_up(Keys.CONTROL).perform()
        paste = """const event = new ClipboardEvent("paste", {bubbles: true, cancelable: true});
            Object.defineProperty(event, "clipboardData", {value: {getData: () => arguments[1]}});
            arguments[0].dispatchEvent(event);"""
        self.driver.execute_script(paste, editor, source)
        ActionChains(self.driver).key_down(Keys.SHIFT).send_keys(Keys.ENTER).key_up(Keys.SHIFT).perform()

    def run(self, cell, source):
        self.start(cell, source)
        return (
            self.one(f"{cell} .platoon-reply[aria-busy=false]").text
            + self.one(f"{cell} .platoon-notice").text
        )

    def moves_the_picture(self, slider):
        before = self.one(".platoon-picture").get_attribute("innerHTML")
        self.one(slider).send_keys(Keys.ARROW_RIGHT)
        return self.until(lambda: self.one(".platoon-picture").get_attribute("innerHTML") != before)


def exercise(number):
    return f'[id="exercise-{number}"]'


@pytest.fixture
def firefox(tmp_path):
    driver_path = shutil.which("geckodriver")
    assert driver_path, "these tests need geckodriver and firefox on PATH; .ci/run installs them"
    options = FirefoxOptions()
    options.binary_location = binary(Path(driver_path).parent)
    options.add_argument("-headless")
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(tmp_path))
    with Firefox(options, FirefoxService(driver_path)) as driver:
        driver.set_window_size(1280, 900)
        yield Reader(driver, tmp_path)


def binary(folder):
    """geckodriver wants Firefox itself, and conda-forge puts only a script on the PATH."""
    packaged = folder / "FirefoxApp" / "firefox"
    return str(packaged) if packaged.exists() else shutil.which("firefox")


def test_the_front_page_and_every_solution_of_a_chapter_that_solves_linear_programs(firefox):
    firefox.driver.get(site())
    assert firefox.moves_the_picture(".platoon-hub input")
    firefox.driver.get(chapter(path := CHAPTERS["07"]))
    firefox.one(".platoon-explorer[data-state=live]")
    for number, solution in solutions(path).items():
        assert f"✓ Exercise {number}: correct." in firefox.run(exercise(number), solution)


def test_a_proof_a_stop_and_a_saved_file_then_offline_then_a_new_edition(firefox):
    later, proof = editions.second_edition(), f'[data-cell="{PROOF.id}"]'
    with Host(editions.first_edition()) as host:
        firefox.driver.get(chapter(REAL, host))
        assert firefox.moves_the_picture(".platoon-explorer input[type=range]")
        firefox.one(f"{proof} summary").click()
        assert "✓" in firefox.run(proof, PROOF.source.replace("x + 1", "2 * x"))
        firefox.start(exercise(FIRST), "print('so far')\nwhile True: pass")
        firefox.until(lambda: "so far" in firefox.one(f"{exercise(FIRST)} .platoon-reply").text)
        firefox.press(exercise(FIRST), "Stop")
        assert "correct" in firefox.run(exercise(SECOND), RIGHT[SECOND])
        firefox.one("html[data-offline=kept]")

        host.is_down = True
        firefox.reopen(chapter(REAL, host))
        firefox.one(f"{proof} .platoon-reply mjx-container")
        assert "correct" in firefox.run(exercise(FIRST), RIGHT[FIRST])

        host.republish(later)
        host.is_down = False
        firefox.reopen(chapter(REAL, host))
        firefox.one(exercise(THIRD))
        assert [tick.text for tick in firefox.all(".platoon-ticks .platoon-tick")] == [f"{SECOND} ✓"]
        firefox.press(".platoon-keep", "Save all my work")
        (saved,) = firefox.until(
            lambda: [path for path in firefox.downloads.glob("*.json") if path.stat().st_size]
        )
        assert json.loads(saved.read_bytes())["records"][f"{REAL.stem} {FIRST}"]["source"] == RIGHT[FIRST]
