// Keeps whole copies of visited pages, which service_worker.js gives out when the host cannot be reached.
import { BOOK, readPage } from "./edition.js";
import { download, openStore } from "./files.js";

const FRONT = new URL("index.html", BOOK).href;
const HERE = location.origin + location.pathname.replace(/\/$/, "/index.html");

/**
 * Keeps this page and the front page. `quiet` settles when Python has what it needs at once, so that the rest
 * of a chapter's files can follow. Resolves to whether the page now works offline.
 */
export async function keepOffline(quiet) {
  const store = await openStore();
  if (!store || !navigator.serviceWorker || !navigator.locks) return false;
  try {
    await navigator.serviceWorker.register(new URL("service_worker.js", BOOK), { updateViaCache: "none" });
    await navigator.serviceWorker.ready;
    // Any copy is better than none, but one that can check answers gives way only to another that can.
    if (!(await store.match(HERE))) await keep(store, HERE, false);
    await quiet;
    await keep(store, HERE, true);
    if (HERE !== FRONT) await keep(store, FRONT, true);
    return true;
  } catch (error) {
    console.warn(error);
    return Boolean((await store.match(HERE))?.headers.has("Platoon-Whole"));
  }
}

// The page goes in last, so a stored page never names a file that is missing. The lock holds off other tabs.
function keep(store, url, withPython) {
  return navigator.locks.request(`platoon ${BOOK.pathname}`, async () => {
    const response = await fetch(url, { cache: "no-cache" });
    if (!response.ok) throw new Error(`the server answered ${response.status} for ${url}`);
    const html = await response.text();
    const { own, needs, files } = readPage(new DOMParser().parseFromString(html, "text/html"));
    const whole = (path) => new URL(path, BOOK).href;
    for (const path of withPython ? [...own, ...needs.paths] : own) {
      if (!(await store.match(whole(path)))) await store.add(whole(path));
    }
    for (const name of withPython ? needs.files : []) {
      const { path, size } = files[name];
      if (await store.match(whole(path))) continue;
      const blob = await download(whole(path), size, name);
      const type = path.endsWith(".js") ? "text/javascript" : "application/octet-stream";
      await store.put(whole(path), new Response(blob, { headers: { "Content-Type": type } }));
    }
    const named = [url, ...own, ...needs.paths, ...Object.values(files).map(({ path }) => path)].map(whole);
    const headers = { "Content-Type": "text/html; charset=utf-8", ...(withPython && { "Platoon-Whole": "yes" }) };
    await store.put(url, new Response(html, { headers }));
    await store.put(`${url}?names`, new Response(JSON.stringify(named)));
    if (withPython) await dropUnnamed(store);
  });
}

async function dropUnnamed(store) {
  const urls = (await store.keys()).map((request) => request.url);
  const lists = urls.filter((url) => url.endsWith("?names"));
  const named = await Promise.all(lists.map(async (url) => (await store.match(url)).json()));
  const wanted = new Set([...lists, ...named.flat()]);
  await Promise.all(urls.filter((url) => !wanted.has(url)).map((url) => store.delete(url)));
}
