// Draws what a cell showed. outputs.py describes the outputs.
import { make } from "./dom.js";
import { typeset } from "./formulas.js";
import { downloadButton } from "./notebook.js";

/** `explorer(output)` makes an explorer live. Without it, its still picture is shown. */
export function showOutputs(element, outputs, explorer) {
  window.MathJax?.typesetClear?.([element]);
  element.replaceChildren(...outputs.map((output) => (output.frames && explorer ? explorer(output) : drawn(output))));
  typeset(element);
}

function drawn({ kind, text, html, outcome, headline, reason }) {
  const className = `platoon-${kind}`;
  if (kind === "verdict") {
    const words = reason ? [make("div", {}, reason)] : [];
    return make("div", { className: `${className} platoon-${outcome}` }, make("strong", {}, headline), ...words);
  }
  if (kind === "lacking") return make("div", { className }, text, downloadButton());
  if (kind === "remark") return make("p", { className: "platoon-note" }, text);
  if (kind === "printed") return make("pre", { className, tabIndex: 0 }, text.trimEnd()); // it may scroll
  return html ? make("div", { className, innerHTML: html }) : make("pre", { className }, text.trimEnd());
}
