// A chapter's page: its cells and widgets, its ticks, and the reader's place in it.
import { STOPPED, liveCell } from "./cell.js";
import { make } from "./dom.js";
import { PAGE } from "./edition.js";
import { explorerFromOutput } from "./explorer.js";
import { downloadButton, strandedDrafts } from "./notebook.js";
import { Crash, Python } from "./python.js";
import { mountWidget, widgetTag } from "./widget.js";
import * as work from "./work.js";
import { storageWarning, workTools } from "./work_file.js";

/**
 * The cells have a Python of their own, so that neither they nor the explorer wait for the other. It starts unasked
 * once `turn` settles. Returns a promise that settles when it has started.
 */
export function liveChapter(turn) {
  const { cells } = PAGE.chapter;
  const hasExercises = cells.some(({ exercise }) => exercise); // checks need sympy, and the imports that load it
  const python = new Python(hasExercises ? ["sympy.zip"] : []);
  const drafts = [];

  // An edit counts for the cells below it once it has run to its end, as it would in a notebook.
  const counts = (k) => drafts[k]?.().edited && (cells[k].exercise || drafts[k]().ran);
  const above = (count) =>
    cells.slice(0, count).map((cell, k) => (counts(k) ? { ...cell, source: drafts[k]().source, edited: true } : cell));

  // Only the book's own cells are run unasked.
  function warm(count) {
    const firstEdit = cells.findIndex((cell, k) => !cell.exercise && counts(k));
    const unedited = cells.slice(0, firstEdit < 0 ? count : Math.min(count, firstEdit));
    return python.ask("prepare", { cells: unedited }).catch(() => {}); // a run will try again, and say why it fails
  }

  const started = turn.then(() => warm(hasExercises ? 1 : 0));
  cells.forEach((cell, k) => {
    const element = document.querySelector(`[data-cell="${cell.id}"]`);
    if (widgetTag(cell)) return mountWidget(element, cells.slice(0, k + 1), python, started);
    const restart = (error) => {
      if (error === STOPPED || error instanceof Crash) warm(1);
      throw error;
    };
    drafts[k] = liveCell(element, cell, k + 1, {
      warm: () => void warm(k),
      stop: () => python.stop(STOPPED),
      run(say, hear) {
        const request = { cells: [...above(k), cell], source: drafts[k]().source };
        return python.ask("run", request, say, hear).catch(restart);
      },
      explorer: (output) => explorerFromOutput(output, [...above(k), { ...cell, source: drafts[k]().source }], python),
      changed: (draft) => cell.exercise && tick(cell.exercise, draft.solved),
    });
  });

  const warning = Object.assign(storageWarning(), { hidden: work.canKeep() });
  document.querySelector(".platoon-ticks").after(warning);
  document.querySelector(".platoon-keep").append(downloadButton(), workTools(), strandedWork());
  rememberPlace();
  return started;
}

function tick(number, solved) {
  const link = document.querySelector(`.platoon-ticks [href="#exercise-${number}"]`);
  link.textContent = solved ? `${number} ✓` : number;
  link.className = solved ? "platoon-tick" : "";
  document.getElementById(`exercise-${number}`).querySelector(".platoon-tick").textContent = solved ? "✓ solved" : "";
}

function strandedWork() {
  const element = make("div", { className: "platoon-stranded" });
  const list = () => {
    const shown = ({ title, source }) => [make("p", {}, `${title}, which this edition does not have:`), make("pre", {}, source)];
    element.replaceChildren(...strandedDrafts().flatMap(shown));
  };
  work.watch((key) => work.parseDraftKey(key)?.chapter === PAGE.chapter.name && list());
  list();
  return element;
}

// The place is the cell last used, if that is in view, and otherwise whatever the reader has come to.
function rememberPlace() {
  const marks = [...document.querySelectorAll("article section[id], article .cell")];
  let used, timer;
  const remember = () => {
    const box = used?.getBoundingClientRect();
    const inView = box && box.bottom > 0 && box.top < innerHeight;
    const mark = inView ? used : marks.findLast((mark) => mark.getBoundingClientRect().top < innerHeight / 2);
    work.write("place", { chapter: PAGE.chapter.name, search: location.search, hash: mark ? `#${mark.id}` : "" });
  };
  const soon = () => {
    clearTimeout(timer);
    timer = setTimeout(remember, 300);
  };
  addEventListener("focusin", ({ target }) => {
    used = target.closest?.(".cell") ?? used;
    soon();
  });
  addEventListener("scroll", soon, { passive: true });
  addEventListener("pagehide", remember);
  remember();
}
