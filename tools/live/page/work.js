// The reader's work, kept in the browser under the book's own folder. A key is one of:
//
//   "06_stability 6.1"           an exercise, by its number    a draft
//   "06_stability cell:n06-07"   an edited cell, by its id     a draft
//   "widget:practice"            a widget's own record         {state}
//   "place"                      where the reader last was     {chapter, search, hash}
//
// A draft is {source, reply, solved, ran, outputs, basis, aside}, and any part may be missing. `reply` is what that
// very source last showed, as text, and `outputs` the same as it was drawn. `ran` says that it ran to its end here.
// `basis` marks the book's text that it began from. `aside` is a draft that was put away, and can be brought back.
import { BOOK } from "./edition.js";

const PREFIX = `platoon ${BOOK.pathname} `;
const unsaved = new Map(); // what the browser would not keep lasts until the page is left
const watchers = new Set();

export const draftKey = (chapter, { exercise, id }) => `${chapter} ${exercise ?? `cell:${id}`}`;

/** The chapter and the exercise or cell that a key names, or null if it is not a draft's. */
export function parseDraftKey(key) {
  const [whole, chapter, exercise, id] = key.match(/^(\w{1,80}) (?:(\d+[a-z]?\.\d+)|cell:([\w-]{1,64}))$/) ?? [];
  return whole ? { chapter, exercise, id } : null;
}

export function read(key) {
  if (unsaved.has(key)) return unsaved.get(key);
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key));
  } catch {
    return null;
  }
}

export function readDraft(key) {
  const draft = read(key);
  if (typeof draft?.source !== "string") return typeof draft?.aside?.source === "string" ? { aside: draft.aside } : {};
  const reply = typeof draft.reply === "string" ? draft.reply : "";
  return { ...draft, reply, solved: draft.solved ?? solvedInSecondRelease(reply, parseDraftKey(key)?.exercise) };
}

// The second release stored no verdict but the reply itself.
function solvedInSecondRelease(reply, number) {
  const verdict = reply.split("\n").findLast((row) => row.includes(`Exercise ${number}: `));
  return Boolean(verdict?.endsWith(`✓ Exercise ${number}: correct.`));
}

/** Whether the browser kept it. When there is little room, the drawn outputs go first. */
export function write(key, record) {
  unsaved.delete(key);
  for (const attempt of [record, { ...record, outputs: undefined }]) {
    try {
      localStorage.setItem(PREFIX + key, JSON.stringify(attempt));
      return true;
    } catch {}
  }
  unsaved.set(key, record);
  return false;
}

export function keys() {
  let stored = [];
  try {
    stored = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {}
  const all = new Set([...stored.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()]);
  return [...all].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

export function canKeep() {
  try {
    localStorage.setItem(`${PREFIX}trial`, "x".repeat(2000));
    localStorage.removeItem(`${PREFIX}trial`);
    return true;
  } catch {
    return false;
  }
}

/** `watcher(key)` hears of each change made by another tab, or by loading a file. */
export const watch = (watcher) => watchers.add(watcher);
export const announce = (key) => watchers.forEach((watcher) => watcher(key));

addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && announce(key.slice(PREFIX.length)));
// A page that comes back from the browser's history has missed what happened meanwhile.
addEventListener("pageshow", ({ persisted }) => persisted && keys().forEach(announce));
