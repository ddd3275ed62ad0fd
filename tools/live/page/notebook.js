// A chapter as a notebook, with the reader's work in it, to carry on in Jupyter.
import { button, make, notice, saveFile } from "./dom.js";
import { PAGE } from "./edition.js";
import { readFile } from "./files.js";
import * as work from "./work.js";

const lines = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

export function downloadButton() {
  const { element: line, say } = notice();
  const download = async () => {
    try {
      const notebook = JSON.parse(await (await readFile("notebook.ipynb")).text());
      saveFile(`${PAGE.chapter.name}.ipynb`, `${JSON.stringify(withWork(notebook), null, 1)}\n`);
      say();
    } catch (error) {
      say(`Not downloaded: ${error.message}.`, { failed: true });
    }
  };
  return make("div", { className: "platoon-tools" }, button("Download as a notebook", download), line);
}

/** The reader's drafts for exercises and cells that this edition of the chapter does not have. */
export function strandedDrafts() {
  const { name, cells } = PAGE.chapter;
  const placed = new Set(cells.map((cell) => work.draftKey(name, cell)));
  return work
    .keys()
    .filter((key) => work.parseDraftKey(key)?.chapter === name && !placed.has(key))
    .map((key) => ({ exercise: work.parseDraftKey(key).exercise, source: work.readDraft(key).source }))
    .filter(({ source }) => source !== undefined)
    .map(({ exercise, source }) => ({ source, title: exercise ? `Your answer to exercise ${exercise}` : "A cell that you edited" }));
}

function withWork(notebook) {
  for (const cell of PAGE.chapter.cells) {
    const { source = cell.source, reply } = work.readDraft(work.draftKey(PAGE.chapter.name, cell));
    if (source === cell.source) continue;
    const stored = notebook.cells.find(({ id }) => id === cell.id);
    stored.source = lines(source);
    stored.outputs = reply ? [{ name: "stdout", output_type: "stream", text: lines(reply) }] : [];
    if (!reply) stored.execution_count = null;
  }
  // As Markdown, since Run All must not trip over them.
  strandedDrafts().forEach(({ title, source }, k) => {
    const text = `**${title}, which this edition does not have:**\n\n${source.replace(/^/gm, "    ")}`;
    notebook.cells.push({ cell_type: "markdown", id: `earlier-work-${k + 1}`, metadata: {}, source: lines(text) });
  });
  return notebook;
}
