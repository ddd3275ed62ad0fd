// Shows the frames of session.py, in Jupyter and in the book. A frame's HTML is the course's own.
// What the reader typed only ever comes back as text.

const STORE = "platoon-practice-missed";
const LAYOUT = `
  <p class="platoon-practice-head"><b data-show="number"></b> <span data-show="tally"></span></p>
  <div data-show="question" tabindex="-1"></div>
  <form>
    <label>Your answer
      <input type="text" autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="go">
    </label>
    <button type="submit">Check</button>
  </form>
  <p data-show="advice"></p>
  <p data-show="reply" role="status"></p>
  <p class="platoon-practice-buttons">
    <button type="button" name="hint">Hint</button>
    <button type="button" name="solution">Worked solution</button>
    <button type="button" name="next">Another one</button>
  </p>
  <div data-show="hint" aria-live="polite"></div>
  <div data-show="solution" tabindex="-1"></div>
  <p data-show="reading" hidden>Read it again: <a target="_blank"></a></p>`;

/**
 * Fills `element`. `send(message)` resolves once the host has passed the answer to `show`.
 * `address(notebook, section)`, if given, is where to read a topic again. `typeset(element)` may draw formulas.
 * `saved.read()` and `saved.write(record)` keep {topic: whether it was last missed} between sittings.
 */
export function mount(element, { send, address, saved, typeset = () => {} }) {
  element.classList.add("platoon-practice");
  element.innerHTML = LAYOUT;
  const part = (name) => element.querySelector(`[data-show="${name}"]`);
  const box = element.querySelector("input");
  box.setAttribute("aria-describedby", (part("advice").id = `advice-${Math.random().toString(36).slice(2)}`));
  let shown = {};
  let sending = Promise.resolve();
  const ask = (message, focus) => {
    message.about = shown.seed;
    sending = sending.then(() => send(message)).then(() => focus?.focus(), console.warn);
  };

  element.querySelector("form").onsubmit = (event) => {
    event.preventDefault();
    ask({ type: "check", answer: box.value });
  };
  box.onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault(); // JupyterLab would swallow the form's own answer to Enter
    box.form.requestSubmit();
  };
  const focusAfter = { solution: part("solution"), next: part("question") };
  for (const button of element.querySelectorAll("button[name]")) {
    button.onclick = () => ask({ type: button.name }, focusAfter[button.name]);
  }

  function show(frame) {
    if (frame.seed !== shown.seed) box.value = "";
    Object.assign(element.dataset, { topic: frame.topic, seed: frame.seed }); // as `problem` takes them
    part("number").textContent = `Question ${frame.number}`;
    part("tally").textContent = frame.tally;
    part("advice").textContent = frame.advice;
    part("reply").textContent = frame.reply.text;
    part("reply").dataset.kind = frame.reply.kind;
    for (const name of ["question", "hint", "solution"].filter((name) => frame[name] !== shown[name])) {
      part(name).innerHTML = frame[name];
      typeset(part(name));
    }
    part("reading").hidden = !(frame.reading && address);
    if (frame.reading && address) {
      const { notebook, chapter, section } = frame.reading;
      const link = { href: address(notebook, section), textContent: `notebook ${chapter}, “${section}”` };
      Object.assign(part("reading").querySelector("a"), link);
    }
    if (frame.missed !== null) saved.write({ ...saved.read(), [frame.topic]: frame.missed });
    shown = frame;
  }

  const missed = Object.entries({ ...saved.read() }).flatMap(([topic, wasMissed]) => (wasMissed ? [topic] : []));
  if (missed.length) ask({ type: "remember", missed });
  return { show };
}

// In Jupyter the browser keeps the missed topics. One that keeps nothing loses only that.
const browserStore = {
  read() {
    try {
      return JSON.parse(localStorage.getItem(STORE));
    } catch {
      return {};
    }
  },
  write(record) {
    try {
      localStorage.setItem(STORE, JSON.stringify(record));
    } catch {}
  },
};

// The same in a Jupyter widget, for kernel.py.
export default {
  render({ model, el }) {
    let awaited = null;
    const send = (message) =>
      new Promise((resolve) => {
        awaited = { id: Math.random().toString(36), resolve };
        model.send({ id: awaited.id, message });
      });
    const card = el.appendChild(document.createElement("div"));
    card.dataset.lmSuppressShortcuts = "true"; // or Space on a button would turn a slide
    const { show } = mount(card, { send, saved: browserStore });
    const update = () => {
      show(model.get("frame"));
      if (awaited && awaited.id === model.get("frame").answers) awaited.resolve();
    };
    model.on("change:frame", update);
    update();
    return () => model.off("change:frame", update);
  },
};
