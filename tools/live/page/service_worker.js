// Gives out what offline.js has stored. It stores nothing itself, so it is the same in every edition.

const BOOK = new URL(".", location);
const STORE = { cacheName: `platoon ${BOOK.pathname}`, ignoreVary: true };
const HASHED = /\.[0-9a-f]{16}\.\w+$/; // such a name never has other content
const PATIENCE = 4000; // milliseconds, before a stored page stands in for a slow host
const NOT_KEPT = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>Offline</title>
<main style="font: 18px/1.5 system-ui; max-width: 30em; margin: 3em auto; padding: 0 1em"><h1>You are offline</h1>
<p>This page has not been opened on this device yet. The chapters that you have opened still work.</p>
<p><a href="${BOOK.pathname}">The front page</a></p></main></html>`;

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(BOOK.href)) return;
  if (request.mode === "navigate") event.respondWith(page(request));
  else if (HASHED.test(request.url)) event.respondWith(stored(request.url).then((copy) => copy ?? fetch(request)));
  else event.respondWith(fetch(request).catch(async () => (await stored(request.url)) ?? Response.error()));
});

const stored = (url) => caches.match(url, STORE).catch(() => undefined);

// The newest page if the host answers, and otherwise the stored one.
async function page(request) {
  const { origin, pathname } = new URL(request.url);
  const fresh = fetch(request, { cache: "no-cache" }).catch(() => null);
  const copy = await stored(origin + pathname.replace(/\/$/, "/index.html"));
  if (!copy) return (await fresh) ?? new Response(NOT_KEPT, { status: 503, headers: { "Content-Type": "text/html" } });
  const response = await Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
  return response && response.status < 500 ? response : copy;
}
