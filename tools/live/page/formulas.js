// Typesetting with MathJax, whose script runs after ours.

const SLICE = 30; // formulas
const NEAR = "1000000px 0px 150% 0px"; // all that is above the screen, and a little of what is below it

/**
 * MathJax would take the whole page in one go, and hold a phone's thread for seconds while Python waits to start.
 * So until `quiet` settles, typeset only as far as the reader has come. What is left cannot move what is in view.
 */
export function typesetPage(quiet) {
  if (!window.MathJax || window.MathJax.startup) return; // a deck starts MathJax in its own way
  window.MathJax.startup = {
    async pageReady() {
      const waiting = [...document.querySelectorAll(".math")];
      while (waiting.length) {
        await MathJax.typesetPromise(waiting.splice(0, SLICE).filter(isWaiting)).catch(console.warn);
        await anyIsNear(waiting, quiet);
        await new Promise((resolve) => setTimeout(resolve));
      }
    },
  };
}

function anyIsNear(formulas, orElse) {
  const { promise: near, resolve } = Promise.withResolvers();
  const notice = (entries) => entries.some(({ isIntersecting }) => isIntersecting) && resolve();
  const observer = new IntersectionObserver(notice, { rootMargin: NEAR });
  formulas.forEach((formula) => observer.observe(formula));
  if (!formulas.length) resolve();
  return Promise.race([near, orElse]).finally(() => observer.disconnect());
}

/** By default, only what is marked as a formula is typeset, so that a reader's text stays text. */
export async function typeset(element, formulas = [...element.querySelectorAll(".math")]) {
  if (!formulas.length) return;
  if (!window.MathJax?.typesetPromise && document.readyState !== "complete") {
    await new Promise((resolve) => addEventListener("load", resolve));
  }
  await window.MathJax?.startup?.promise;
  await window.MathJax?.typesetPromise?.(formulas.filter(isWaiting)).catch(console.warn);
}

const isWaiting = (formula) => formula.isConnected && !formula.querySelector("mjx-container");
