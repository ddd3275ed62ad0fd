// What the build wrote into this page. Every file that it names has a hash in its name, so all are of one edition.

/** {edition, root, files, libraries, own, needs, chapter?, hub?}, as tools/edition.py describes. */
export const readPage = (html) => JSON.parse(html.getElementById("platoon-page").textContent);
export const PAGE = readPage(document);
export const BOOK = new URL(PAGE.root, location);
export const SERVED = location.protocol !== "file:";

export const address = (name) => new URL(PAGE.files[name].path, BOOK).href;

export async function isOutdated() {
  const response = await fetch(new URL("live/edition.txt", BOOK), { cache: "no-store" }).catch(() => null);
  const newest = response?.ok ? await response.text() : "";
  return /^[0-9a-f]{16}$/.test(newest) && newest !== PAGE.edition;
}

/** A host with no cache headers lets the browser show an old page unasked. Reload it once, unless it is in use. */
export async function reloadIfOutdated() {
  let touched = performance.getEntriesByType("navigation")[0]?.type === "reload";
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (touched = true), { once: true });
  if ((await isOutdated()) && !touched) location.reload();
}
