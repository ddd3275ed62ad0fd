// The one script of every page. It is a plain script, since a page opened from disk may load no module.
import { liveChapter } from "./chapter.js";
import { make } from "./dom.js";
import { PAGE, SERVED, reloadIfOutdated } from "./edition.js";
import { chapterExplorer } from "./explorer.js";
import { typesetPage } from "./formulas.js";
import { frontPage } from "./front.js";
import { keepOffline } from "./offline.js";
import { Python } from "./python.js";

const EXPLORERS = ".tag_explorer, .celltag_explorer";
const STARTS_UNASKED = !navigator.connection?.saveData;

if (PAGE.hub) frontPage();
if (SERVED) {
  reloadIfOutdated();
  const started = PAGE.chapter ? startPython() : Promise.resolve();
  typesetPage(STARTS_UNASKED ? started : Promise.resolve());
  keepOffline(started).then(sayIfKept);
} else {
  sayHowToServe();
}

// Returns a promise that settles once Python has started. If the browser saves data, that waits for the reader.
function startPython() {
  const { cells, frames } = PAGE.chapter;
  const python = new Python();
  const explorerCells = cells.filter(({ tags }) => tags.includes("explorer"));
  const woken = [...document.querySelectorAll(EXPLORERS)].map((element, k) => {
    const cell = explorerCells[k];
    const name = k ? `explorer${k + 1}` : "explorer";
    return chapterExplorer(element, cells.slice(0, cells.indexOf(cell) + 1), frames[cell.id], name, python, STARTS_UNASKED);
  });
  if (document.querySelector(".reveal")) return Promise.all(woken);
  return liveChapter(STARTS_UNASKED ? Promise.all(woken) : new Promise(() => {}));
}

function sayIfKept(kept) {
  document.documentElement.dataset.offline = kept ? "kept" : "not kept";
  const line = document.querySelector(".platoon-offline");
  if (line && kept) line.textContent = "This chapter is now kept on this device, and works offline.";
}

function sayHowToServe() {
  for (const cell of document.querySelectorAll(`${EXPLORERS}, .tag_exercise`)) {
    const wish = cell.matches(".tag_exercise") ? "answer here" : "play with this picture";
    const command = make("code", {}, "python run.py serve");
    cell.append(make("p", { className: "platoon-note platoon-unserved" }, `To ${wish}, serve the book: `, command));
  }
}
