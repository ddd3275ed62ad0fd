// An explorer. It is laid out at once from frames that the build drew, so nothing moves when its Python wakes.
import { mount } from "../../../platoon/course/widgets/pointer.js";
import { controls } from "./controls.js";
import { button, make, notice, saveFile } from "./dom.js";
import { Refusal } from "./python.js";
import { remote } from "./remote.js";

const BAD_LINK = "This link's settings do not fit the explorer, so it starts afresh.";

/**
 * Makes the explorer of a chapter or a deck live. Its cell is the last of `cells`. `name` is its anchor, and the key
 * of its settings in the page's address. Returns a promise that settles once it has woken, or failed to.
 */
export function chapterExplorer(cellElement, cells, frames, name, python, unasked) {
  const inDeck = Boolean(cellElement.closest(".reveal"));
  const opening = JSON.stringify(frames.wide.settings);
  const link = (settings) => linkTo(name, JSON.stringify(settings) === opening ? null : settings, inDeck);
  const linked = new URL(location).searchParams.get(name);
  const { element, wake, woken } = explorer({ frames, cells, python, link, linked });
  cellElement.classList.add("platoon-live");
  cellElement.querySelector(".cell_output, .jp-Cell-outputWrapper").after(element);
  if (inDeck) keepKeysFromDeck(element);
  if (unasked) wake();
  return woken;
}

/** The explorer that an edited cell has shown. */
export function explorerFromOutput({ frames }, cells, python) {
  const { element, wake } = explorer({ frames, cells, python });
  wake();
  return element;
}

function explorer({ frames, cells, python, link, linked }) {
  const { element: line, say } = notice();
  const { element: sleepLine, say: sayAsleep } = notice();
  const wakeButton = button("Make it live", wake);
  const sign = make("div", { className: "platoon-waiting platoon-tools" }, sleepLine, wakeButton);
  const buttons = [button("Reset", () => post({ type: "reset" })), ...(link ? [button("Copy link", copyLink)] : [])];
  const panel = make("div", { className: "platoon-controls platoon-tools" }, ...buttons, line);
  const element = make("div", { className: "platoon-explorer tex2jax_ignore mathjax_ignore" }, panel);
  const refuse = (words) => say(words, { failed: true });
  const update = controls(panel, post, refuse);
  const { show } = mount(element, post);
  const woken = Promise.withResolvers();
  const queue = []; // the first is with Python, once that is awake
  let [state, frame, narrow, addressing] = ["asleep", frames.wide, false, undefined];
  const report = (...news) => (state === "live" ? say : sayAsleep)(...news);
  const value = remote(python, cells, report, () => ({ type: "restore", settings: frame.settings }));

  element.querySelector(".platoon-picture").before(make("div", { className: "platoon-sign" }, sign));
  element.querySelector(".platoon-status").tabIndex = 0; // a long sentence scrolls
  become("asleep");
  sayAsleep("This is a still picture.");
  draw();
  return { element, wake, woken: woken.promise };

  function become(next) {
    element.dataset.state = state = next;
    element.ariaBusy = String(state === "waking");
    if (state === "live" && sign.contains(document.activeElement)) panel.querySelector("input, select, button").focus();
    sign.hidden = state === "live";
    wakeButton.ariaDisabled = String(state === "waking");
    wakeButton.hidden = state === "waking" && document.activeElement !== wakeButton;
  }

  async function wake() {
    if (state !== "asleep") return;
    become("waking");
    sayAsleep("Loading Python…");
    try {
      const resumed = frame.settings;
      let fresh = await value.open();
      try {
        if (linked) fresh = await value.send({ type: "restore", settings: JSON.parse(linked) });
        else if (resumed !== frames.wide.settings) fresh = await value.send({ type: "restore", settings: resumed });
      } catch (error) {
        if (!(error instanceof Refusal || error instanceof SyntaxError)) throw error;
        refuse(BAD_LINK);
      }
      for (let told = false; told !== narrow; ) fresh = await value.send({ type: "layout", narrow: (told = narrow) });
      [frame, linked] = [fresh, null];
      become("live");
      draw();
      work();
    } catch (error) {
      fail(error);
    }
    woken.resolve();
  }

  function fail(error) {
    if (state === "live") queue.splice(0).forEach(({ resolve }) => resolve()); // or waking would fail the same way
    become("asleep");
    say();
    sayAsleep(`Python could not run: ${error.message.replace(/\.$/, "")}.`, { failed: true });
    wakeButton.textContent = "Try again";
  }

  // What the reader does while Python is asleep or busy waits its turn. A slider's values collapse into the last.
  function post(message) {
    if (message.type === "layout") narrow = message.narrow;
    if (message.type === "layout" && state !== "live") {
      if (frame.settings === frames.wide.settings) frame = { ...frames.wide, svg: narrow ? frames.narrowSvg : frames.wide.svg };
      return Promise.resolve(frame);
    }
    return new Promise((resolve) => {
      const last = queue.length > (state === "live" ? 1 : 0) && queue.at(-1).message;
      if (last.type === "set" && message.type === "set" && last.name === message.name) queue.pop().resolve();
      queue.push({ message, resolve });
      if (state !== "live") wake();
      else if (queue.length === 1) work();
    });
  }

  async function work() {
    element.ariaBusy = "true";
    while (queue.length) {
      const slow = setTimeout(say, 500, "Working…");
      try {
        frame = await value.send(queue[0].message);
        if (queue[0].message.type !== "layout" || !line.matches(".platoon-failed")) say();
        if (frame.download) saveFile(frame.download.name, Uint8Array.from(atob(frame.download.content), (c) => c.charCodeAt()));
      } catch (error) {
        if (!(error instanceof Refusal)) return fail(error);
        refuse(`Not done: ${error.message}`);
      } finally {
        clearTimeout(slow);
      }
      const { resolve } = queue.shift();
      draw();
      resolve(frame);
    }
    element.ariaBusy = "false";
  }

  function draw() {
    update(frame.controls, (name) => queue.some(({ message }) => message.name === name));
    show(frame);
    if (!link || state !== "live") return;
    clearTimeout(addressing); // browsers limit how often an address may change
    addressing = setTimeout(() => history.replaceState(history.state, "", link(frame.settings).here), 300);
  }

  async function copyLink() {
    const shared = linked ? location.href : link(frame.settings).shared;
    history.replaceState(history.state, "", shared);
    try {
      await navigator.clipboard.writeText(shared);
      say("Link copied.");
    } catch {
      say("The link is in the address bar.");
    }
  }
}

// A control keeps its keys from the deck, but a clicker still turns the page.
function keepKeysFromDeck(element) {
  element.setAttribute("data-prevent-swipe", "");
  element.querySelector(".platoon-controls").addEventListener("keydown", (event) => {
    if (["PageUp", "PageDown", "Escape"].includes(event.key)) event.target.blur();
    if (!event.key.startsWith("Page")) event.stopPropagation();
  });
}

// The settings go in the query, as a deck keeps its slide number in the hash.
function linkTo(name, settings, inDeck) {
  const url = new URL(location);
  if (settings) url.searchParams.set(name, JSON.stringify(settings));
  else url.searchParams.delete(name);
  const here = url.href;
  if (!inDeck) url.hash = name;
  return { here, shared: url.href };
}
