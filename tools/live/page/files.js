// Large downloads. They come one at a time, so that Python starts on the first while the rest arrive.
import { BOOK, PAGE, address, isOutdated } from "./edition.js";

const downloads = new Map(); // address: {bytes: a promise, arrived: how many so far}
const listeners = new Set();
let queue = Promise.resolve();

/** The book's store of files for use offline, or nothing where the browser has none. */
export async function openStore() {
  try {
    return await caches.open(`platoon ${BOOK.pathname}`);
  } catch {
    return undefined;
  }
}

export const readFile = (name) => download(address(name), PAGE.files[name].size, name);

/** A file's bytes, from the store or else from the host. */
export function download(url, size, name) {
  if (!downloads.has(url)) {
    const entry = { arrived: 0 };
    entry.bytes = queue.then(() => fetchWhole(url, size, name, entry));
    queue = entry.bytes.catch(() => downloads.delete(url));
    downloads.set(url, entry);
  }
  return downloads.get(url).bytes;
}

/** How far these files have come, in bytes. */
export function progressOf(names) {
  const sum = (size) => names.reduce((total, name) => total + size(name), 0);
  return { done: sum((name) => downloads.get(address(name))?.arrived ?? 0), total: sum((name) => PAGE.files[name].size) };
}

export const onProgress = (listener) => listeners.add(listener);

async function fetchWhole(url, size, name, entry) {
  const store = await openStore();
  const stored = await store?.match(url).catch(() => undefined);
  const response = stored ?? (await request(url, name));
  const reader = response.body.getReader();
  const chunks = [];
  const brokeOff = () => Promise.reject(new Error(`the download of ${name} broke off`));
  for (let read; !(read = await reader.read().catch(brokeOff)).done; ) {
    chunks.push(read.value);
    entry.arrived += read.value.length;
    listeners.forEach((listener) => listener());
  }
  const blob = new Blob(chunks, { type: response.headers.get("Content-Type") ?? "" });
  if (blob.size !== size) {
    await store?.delete(url);
    throw new Error(`${name} arrived damaged`);
  }
  if (!stored) store?.put(url, new Response(blob)).catch(console.warn); // a full store costs only the offline copy
  return new Uint8Array(await blob.arrayBuffer());
}

async function request(url, name) {
  const response = await fetch(url).catch(() => null);
  if (response?.ok) return response;
  if (!response) throw new Error(`${name} could not be fetched, so the connection may be down`);
  throw await explained(new Error(`the server answered ${response.status} for ${name}`));
}

/** A file that cannot be loaded may have gone with its edition. */
export async function explained(error) {
  return (await isOutdated()) ? new Error("the book has a new edition, so reload this page; your work is kept") : error;
}
