// Draws what a cell showed. outputs.py describes the outputs.
import { make } from "./dom.js";
import { downloadButton } from "./notebook.js";

/** `explorer(output)` makes an explorer live. Without it, its still picture is shown. */
export function showOutputs(element, outputs, explorer) {
  window.MathJax?.typesetClear?.([element]);
  element.replaceChildren(...outputs.map((output) => (output.frames && explorer ? explorer(output) : drawn(output))));
  typeset(element);
}

/** By default, only what is marked as a formula is typeset, so that a reader's text stays text. */
export async function typeset(element, formulas = [...element.querySelectorAll(".math")]) {
  if (!formulas.length) return;
  if (!window.MathJax?.typesetPromise && document.readyState !== "complete") {
    await new Promise((resolve) => addEventListener("load", resolve));
  }
  await window.MathJax?.startup?.promise;
  const waiting = formulas.filter((formula) => formula.isConnected && !formula.querySelector("mjx-container"));
  await window.MathJax?.typesetPromise?.(waiting).catch(console.warn);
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
