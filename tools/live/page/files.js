// Large downloads. They come in order, so that Python starts on the first while the rest arrive.
import { BOOK, PAGE, address, isOutdated } from "./edition.js";

const AT_ONCE = 2; // with one, the link would stand idle until a busy page asked for the next
const downloads = new Map(); // address: {blob: a promise, arrived: how many bytes so far}
const listeners = new Set();
const queue = []; // transfers, of which the first AT_ONCE are under way

/** The book's store of files for use offline, or nothing where the browser has none. */
export async function openStore() {
  try {
    return await caches.open(`platoon ${BOOK.pathname}`);
  } catch {
    return undefined;
  }
}

export const readFile = (name) => download(address(name), PAGE.files[name].size, name);

/** A file as a blob. The service worker answers from the store if it can. */
export function download(url, size, name) {
  if (!downloads.has(url)) {
    const entry = { arrived: 0 };
    entry.blob = request(url, name, entry).then((transfer) => checkedAndKept(transfer, url, size, name));
    entry.blob.catch(() => downloads.delete(url));
    downloads.set(url, entry);
  }
  return downloads.get(url).blob;
}

/** How far these files have come, in bytes. */
export function progressOf(names) {
  const sum = (size) => names.reduce((total, name) => total + size(name), 0);
  return { done: sum((name) => downloads.get(address(name))?.arrived ?? 0), total: sum((name) => PAGE.files[name].size) };
}

export const onProgress = (listener) => listeners.add(listener);

async function checkedAndKept({ status, response: blob }, url, size, name) {
  if (status !== 200) throw await explained(new Error(`the server answered ${status} for ${name}`));
  const store = await openStore();
  if (blob.size !== size) {
    await store?.delete(url);
    throw new Error(`${name} arrived damaged`);
  }
  if (store) keep(store, url, blob).catch(console.warn); // a full store costs only the offline copy
  return blob;
}

// A blob keeps arriving while the page's thread is busy with formulas. A stream from fetch() would stall.
function request(url, name, entry) {
  return new Promise((resolve, reject) => {
    const transfer = Object.assign(new XMLHttpRequest(), { responseType: "blob" });
    transfer.onprogress = ({ loaded }) => {
      entry.arrived = loaded;
      listeners.forEach((listener) => listener());
    };
    transfer.onload = () => resolve(transfer);
    transfer.onerror = () => {
      const fault = entry.arrived ? `the download of ${name} broke off` : `${name} could not be fetched`;
      reject(new Error(`${fault}, so the connection may be down`));
    };
    transfer.onloadend = () => giveWay(transfer);
    transfer.open("GET", url);
    if (queue.push(transfer) <= AT_ONCE) transfer.send();
  });
}

function giveWay(transfer) {
  queue.splice(queue.indexOf(transfer), 1);
  queue[AT_ONCE - 1]?.send();
}

async function keep(store, url, blob) {
  if (!(await store.match(url))) await store.put(url, new Response(blob));
}

/** A file that cannot be loaded may have gone with its edition. */
export async function explained(error) {
  return (await isOutdated()) ? new Error("the book has a new edition, so reload this page; your work is kept") : error;
}
