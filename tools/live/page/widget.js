// A cell whose tag names a module in widgets/ is handed over to that module, as `module(element, host)`:
//
//   host.ready             settles when Python may be used
//   host.open()            runs the cell, and gives its value's `frame()`
//   host.send(message)     gives its value's `send(message)`
//   host.saved             read() and write(state) keep JSON in the reader's work. It may come from a file.
//   host.typeset(element)  typesets the formulas in the course's own markup
import WIDGETS from "widgets"; // bundle.mjs lists the folder
import { button, make, notice } from "./dom.js";
import { typeset } from "./formulas.js";
import { Refusal } from "./python.js";
import { remote } from "./remote.js";
import * as work from "./work.js";
import { storageWarning } from "./work_file.js";

export const widgetTag = (cell) => cell.tags.find((tag) => Object.hasOwn(WIDGETS, tag));

/** The widget's cell is the last of `cells`. `started` settles when Python has started unasked. */
export function mountWidget(cellElement, cells, python, started) {
  const tag = widgetTag(cells.at(-1));
  const { element: line, say } = notice();
  const pressed = Promise.withResolvers();
  const wake = button("Make it live", () => pressed.resolve());
  const warning = storageWarning();
  const element = make("div", { className: "platoon-widget" });
  const value = remote(python, cells, say);

  // A failure to load waits for the reader to try again. Only Python's own refusal reaches the module.
  async function patiently(ask) {
    for (;;) {
      wake.hidden = true;
      try {
        const reply = await ask();
        say();
        return reply;
      } catch (error) {
        if (error instanceof Refusal) throw (say(), error);
        say(`Python could not run: ${error.message.replace(/\.( .*)?$/, "")}.`, { failed: true });
        await new Promise((onclick) => Object.assign(wake, { hidden: false, textContent: "Try again", onclick }));
      }
    }
  }

  const still = cellElement.querySelectorAll(".cell_output"); // it shows until the module fills its element
  cellElement.replaceChildren(element, ...still, make("div", { className: "platoon-tools" }, wake, line), warning);
  WIDGETS[tag](element, {
    ready: Promise.race([started, pressed.promise]),
    open: () => patiently(value.open),
    send: (message) => patiently(() => value.send(message)),
    typeset(target) {
      target.classList.add("mathjax_process");
      return typeset(target, [target]);
    },
    saved: {
      read: () => work.read(`widget:${tag}`)?.state ?? null,
      write: (state) => void (warning.hidden = work.write(`widget:${tag}`, { state })),
    },
  });
}
