// All of a reader's work as one file, to keep or to carry to another device. A file holds text, and nothing in it is run.
import { button, make, notice, saveFile } from "./dom.js";
import * as work from "./work.js";

const [FORMAT, VERSION] = ["platoon-course work", 1];
const MOST_BYTES = 10e6;
const MOST_RECORDS = 5000;
const WIDGET_KEY = /^widget:\w{1,40}$/;

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

// The part of a draft that travels. Drawn outputs are markup, and `ran` would have later cells run it.
function portable({ source, reply, solved, basis, aside }, nested = false) {
  const draft = typeof source === "string" ? { source, reply: typeof reply === "string" ? reply : "", solved: solved === true } : {};
  if (typeof basis === "number") draft.basis = basis;
  if (!nested && typeof aside?.source === "string") draft.aside = portable(aside, true);
  return draft;
}

export const saveButton = () => button("Save all my work", save);

function save() {
  const records = {};
  for (const key of work.keys()) {
    if (WIDGET_KEY.test(key)) records[key] = { state: work.read(key)?.state ?? null };
    else if (work.parseDraftKey(key)) records[key] = portable(work.readDraft(key));
  }
  const today = new Date().toLocaleDateString("sv"); // as 2030-12-31
  saveFile(`platoon-work-${today}.json`, JSON.stringify({ format: FORMAT, version: VERSION, records }, null, 1));
}

/** A line for when the browser will not keep the reader's work. */
export function storageWarning() {
  const words = "This browser is not keeping your answers: its storage is full or blocked. Save them before you leave.";
  return make("div", { className: "platoon-tools platoon-warning", role: "alert", hidden: true }, words, saveButton());
}

/** The buttons that save and load, and the questions that loading may ask. */
export function workTools() {
  const { element: line, say } = notice();
  const warning = storageWarning();
  const questions = make("div");
  const input = make("input", { type: "file", accept: ".json,application/json", hidden: true, ariaLabel: "A file of saved work" });
  const store = (key, record) => {
    if (!work.write(key, record)) warning.hidden = false;
    work.announce(key);
  };
  input.onchange = async () => {
    const [file] = input.files;
    if (!file) return;
    questions.replaceChildren();
    try {
      const outcomes = Object.entries(await readRecords(file)).map(([key, record]) => merge(key, record, store));
      const conflicts = outcomes.filter(isObject);
      const count = (outcome) => outcomes.filter((other) => other === outcome).length;
      const choose = conflicts.length ? ` ${conflicts.length} different from this browser's: choose below.` : "";
      say(`Loaded ${file.name}: ${count("new")} new, ${count("same")} already here.${choose}`);
      questions.append(...conflicts.map(question));
    } catch (error) {
      say(`${file.name} was not loaded: ${error.message}. Nothing has changed.`, { failed: true });
    }
    input.value = "";
  };
  line.ariaLive = "polite";
  warning.hidden = work.canKeep();
  const tools = make("div", { className: "platoon-tools" }, saveButton(), button("Load saved work", () => input.click()), input);
  return make("div", {}, tools, line, warning, questions);
}

async function readRecords(file) {
  if (file.size > MOST_BYTES) throw new Error(`it is over ${MOST_BYTES / 1e6} MB, which is too large to be saved work`);
  const content = await file.text().then(JSON.parse).catch(() => null);
  if (content?.format !== FORMAT) throw new Error("it is not a file that “Save all my work” made");
  if (content.version !== VERSION) throw new Error("it comes from a newer edition of the book");
  const isSound = ([key, record]) =>
    isObject(record) &&
    (WIDGET_KEY.test(key) ? "state" in record : work.parseDraftKey(key) && ["string", "undefined"].includes(typeof record.source));
  const entries = isObject(content.records) ? Object.entries(content.records) : null;
  if (!entries || entries.length > MOST_RECORDS || !entries.every(isSound)) throw new Error("it is damaged");
  return content.records;
}

// Stores what is new. Returns "new", "same", or a conflict for the reader to settle.
function merge(key, record, store) {
  if (WIDGET_KEY.test(key)) return mergeState(key, record.state, store);
  const [mine, theirs] = [work.readDraft(key), portable(record)];
  const aside = mine.aside ?? theirs.aside;
  if (mine.source === undefined && (theirs.source !== undefined || aside !== mine.aside)) {
    store(key, { ...theirs, aside });
    return "new";
  }
  if (theirs.source === undefined || mine.source === theirs.source) {
    if (theirs.solved && !mine.solved) store(key, { ...theirs, aside });
    return "same";
  }
  const { chapter, exercise } = work.parseDraftKey(key);
  return {
    title: exercise ? `Exercise ${exercise}` : `An edited cell of chapter ${chapter.split("_")[0]}`,
    texts: [mine, theirs].map(({ source, solved }) => (solved ? `# ✓ solved\n${source}` : source)),
    take: () => store(key, { ...theirs, aside: portable(work.readDraft(key), true) }),
  };
}

function mergeState(key, theirs, store) {
  const mine = work.read(key)?.state ?? null;
  if (theirs === null || same(mine, theirs)) return "same";
  const byKey = isObject(mine) && isObject(theirs);
  if (mine === null || byKey) store(key, { state: byKey ? { ...theirs, ...mine } : theirs });
  if (mine === null || (byKey && Object.keys(theirs).every((part) => !(part in mine) || same(mine[part], theirs[part])))) return "new";
  return {
    title: `Your record of ${key.split(":")[1]}`,
    texts: [],
    take: () => store(key, { state: byKey ? { ...mine, ...theirs } : theirs }),
  };
}

function question({ title, texts, take }) {
  const element = make("fieldset", { className: "platoon-conflict" }, make("legend", {}, title));
  const choice = (words, text, act, outcome) => {
    const settle = () => {
      act();
      element.replaceChildren(element.firstChild, make("p", { tabIndex: -1 }, outcome));
      element.lastChild.focus();
    };
    const shown = text === undefined ? [] : [make("pre", { tabIndex: 0 }, text)];
    return make("div", {}, ...shown, make("div", { className: "platoon-tools" }, button(words, settle)));
  };
  const taken = texts.length ? "The file's is in use. Yours can be brought back from its place in the chapter." : "The file's is in use.";
  element.append(
    choice("Keep this browser's", texts[0], () => {}, "This browser's is kept."),
    choice("Use the file's", texts[1], take, taken),
  );
  return element;
}
