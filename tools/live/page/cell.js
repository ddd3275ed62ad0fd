// One code cell or exercise: its editor, its buttons, its reply, and the draft that is kept of it.
import { button, make, notice } from "./dom.js";
import { PAGE, address } from "./edition.js";
import { explained } from "./files.js";
import { showOutputs } from "./outputs.js";
import { Crash } from "./python.js";
import * as work from "./work.js";
import { storageWarning } from "./work_file.js";

export const STOPPED = new Error("Stopped. Your code is still here.");
const MOST_KEPT = 60_000; // characters of drawn outputs
let editorLoads = 0; // a browser remembers a failed import by its address

/**
 * Brings `element` to life. `cell` is {id, source, tags, exercise}, and `place` counts from 1. `runner` has
 * warm(), run(say, hear), stop(), explorer(output) and changed(). Returns a function that gives the draft.
 */
export function liveCell(element, cell, place, runner) {
  const key = work.draftKey(PAGE.chapter.name, cell);
  const words = cell.exercise ? exerciseWords(cell.exercise) : cellWords(place);
  const [code, fold, tools] = [".cell_input", ".platoon-fold", ".platoon-cell-tools"].map((part) => element.querySelector(part));
  const named = ([text, ariaLabel], act) => Object.assign(button(text, act), ariaLabel && { ariaLabel });
  const edit = named(words.edit, () => openEditor().then(() => editor?.focus()));
  const start = named(words.run, run);
  const stop = named(["Stop"], runner.stop);
  const reset = named(words.reset, () => swapWith({}));
  const restore = named(words.restore, () => swapWith(draft.aside));
  const { element: line, say } = notice();
  const keys = make("span", { className: "platoon-keys", id: `keys-${place}` }, words.keys);
  const reworded = make("p", { className: "platoon-note" }, words.reworded);
  const warning = storageWarning();
  const reply = make("div", { className: "platoon-reply", ariaLive: "polite" });
  let draft, editor, opening;
  const source = () => draft.source ?? cell.source;
  const isEdited = () => source() !== cell.source;

  if (cell.exercise) start.className = "platoon-main";
  stop.hidden = true;
  tools.append(edit, start, stop, reset, restore, line, keys);
  (fold ?? tools).after(reworded, warning, reply);
  if (fold) fold.before(reply); // where the output stands
  fold?.addEventListener("toggle", () => fold.open && openEditor());
  code.addEventListener("click", () => editor || !getSelection().isCollapsed || edit.click());
  work.watch((changed) => changed === key && stop.hidden && load());
  load();
  if (cell.exercise) openEditor();
  return () => ({ ...draft, source: source(), edited: isEdited() });

  function load() {
    draft = work.readDraft(key);
    editor?.set(source());
    if (isEdited()) {
      if (!editor) code.querySelector("pre").textContent = source();
      if (fold) fold.open = true;
      openEditor();
    }
    show(draft.outputs ?? (draft.reply ? [{ kind: "printed", text: draft.reply }] : []));
    update();
  }

  function save(changes) {
    draft = { aside: draft.aside, basis: draft.basis ?? fingerprint(cell.source), ...changes };
    // The book's own text is not the reader's work, and must not outlast an edition.
    const record = isEdited() || draft.solved ? draft : { aside: draft.aside };
    warning.hidden = work.write(key, record);
    update();
  }

  function update() {
    reset.hidden = !isEdited() && (Boolean(cell.exercise) || !reply.childElementCount);
    restore.hidden = !draft.aside;
    reworded.hidden = !isEdited() || [undefined, fingerprint(cell.source)].includes(draft.basis);
    element.classList.toggle("platoon-edited", isEdited());
    runner.changed(draft);
  }

  // Puts the present draft aside, so that no press of a button loses it.
  function swapWith(other) {
    const { aside, ...present } = draft;
    const kept = isEdited() ? present : other === aside ? undefined : aside;
    warning.hidden = work.write(key, { ...other, aside: kept });
    load();
    say();
    start.focus();
  }

  function openEditor() {
    return (opening ??= import(address("editor.js") + (editorLoads ? `#${editorLoads}` : "")).then(
      (module) => {
        const attributes = { "aria-label": words.name, "aria-describedby": keys.id };
        editor = module.editor({ text: source(), attributes, onChange, onFocus: runner.warm, onSubmit: run });
        code.replaceChildren(editor.element);
        code.classList.add("platoon-editing");
        edit.hidden = true;
      },
      async () => {
        editorLoads++;
        opening = null;
        const { message } = await explained(new Error("the connection may be down"));
        say(`The editor could not be loaded: ${message}. Press Edit to try again.`, { failed: true });
      },
    ));
  }

  function onChange(text) {
    element.classList.add("platoon-stale");
    save({ source: text });
  }

  async function run() {
    if (!stop.hidden) return;
    const asked = source();
    let printed = "";
    const hear = (text) => {
      if (text === null) say(words.running);
      printed = text === null ? "" : printed + text;
      if (printed) show([{ kind: "printed", text: printed }]);
    };
    setBusy(true);
    element.classList.add("platoon-stale");
    say("Loading Python…");
    try {
      const { outputs, finished } = await runner.run(say, hear);
      say();
      show(outputs.length ? outputs : [{ kind: "remark", text: "It ran, and has nothing to show." }], runner.explorer);
      if (source() === asked) save({ source: asked, ran: finished, ...summary(outputs, cell.exercise) });
      else element.classList.add("platoon-stale");
    } catch (error) {
      if (error === STOPPED || error instanceof Crash) {
        show(printed ? [{ kind: "printed", text: printed }] : []);
        if (source() === asked) save({ source: asked });
      }
      if (error === STOPPED) say(error.message);
      else if (error instanceof Crash) say(`Python crashed (${error.message}), and has been restarted. Your work is kept.`, { failed: true });
      else say(`Python could not run: ${error.message}. ${words.retry}`, { failed: true });
    } finally {
      if (document.activeElement === stop) start.focus();
      setBusy(false);
      update();
    }
  }

  function setBusy(busy) {
    stop.hidden = !busy;
    start.ariaDisabled = reply.ariaBusy = String(busy);
  }

  function show(outputs, explorer) {
    showOutputs(reply, outputs, explorer);
    element.classList.remove("platoon-stale");
    element.classList.toggle("platoon-replied", outputs.length > 0);
  }
}

// What is kept of a run.
function summary(outputs, exercise) {
  const stills = outputs.map(({ frames, ...still }) => still);
  const verdict = outputs.findLast((output) => output.kind === "verdict" && output.exercise === exercise);
  return {
    reply: outputs.map(({ text }) => `${text.trimEnd()}\n`).join(""),
    solved: verdict?.outcome === "correct",
    outputs: JSON.stringify(stills).length < MOST_KEPT ? stills : undefined,
  };
}

function fingerprint(text) {
  return [...text].reduce((hash, character) => (Math.imul(hash, 31) + character.codePointAt(0)) | 0, 0);
}

// A button's words are [what it shows, its accessible name if that says more].
const exerciseWords = (number) => ({
  name: `Exercise ${number}`,
  edit: ["Edit", `Edit exercise ${number}`],
  run: [`Check ${number}`],
  reset: ["Start again"],
  restore: ["Bring my answer back"],
  running: "Checking…",
  retry: "Check again to retry.",
  keys: "Shift+Enter checks. Tab indents; Esc, then Tab, moves on.",
  reworded: "This exercise has changed since you began. “Start again” shows its new start, and keeps yours aside.",
});

const cellWords = (place) => ({
  name: `Cell ${place}`,
  edit: ["Edit", `Edit cell ${place}`],
  run: ["Run", `Run cell ${place}`],
  reset: ["Reset", `Reset cell ${place}`],
  restore: ["Bring my edit back"],
  running: "Running…",
  retry: "Run again to retry.",
  keys: "Shift+Enter runs. Tab indents; Esc, then Tab, moves on.",
  reworded: "This cell has changed since you edited it. “Reset” shows the new one, and keeps yours aside.",
});
