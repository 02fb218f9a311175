// Keeps one whole release in a cache, so that the page opens with no network.
//
// The page itself is asked of the server first, so each load gets the newest release. Every other file
// is named for its content, so a kept copy is never out of date. Nothing here reloads a page, and a page
// that has started asks for no more files, so a new release cannot disturb one that is open.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** How long a poor connection is given before the kept page is shown. */
const PATIENCE_MILLISECONDS = 2_000;

const FOLDER = worker.registration.scope;
/** Caches belong to a whole origin, which other sites and other copies of petitpas may share. */
const OUR_CACHES = `petitpas ${FOLDER} `;
const CACHE = OUR_CACHES + RELEASE.id;
const FILES = new Map(Object.entries(RELEASE.files).map(([file, digest]) => [FOLDER + file, digest]));

/** @param {string} address @returns {Promise<Response | undefined>} */
const kept = (address) => caches.match(address, { cacheName: CACHE, ignoreVary: true }).catch(() => undefined);

/** Fails if the server has only part of this release, as it may during an upload. @returns {Promise<void>} */
async function keepRelease() {
  if (await kept(FOLDER)) return;
  const page = await fetch(`${FOLDER}index.html`, { cache: "no-cache" });
  if (!(await page.clone().text()).includes(RELEASE.id)) throw new Error("The server has another release.");
  const cache = await caches.open(CACHE);
  await cache.addAll([...FILES].map(([address, integrity]) => new Request(address, { integrity })));
  // Last, so that a kept page has all its files. And as a copy, since a browser refuses to show a page that
  // was redirected, as some hosts redirect index.html to its folder.
  await cache.put(FOLDER, new Response(page.body, page));
}

/** @returns {Promise<void>} */
async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(OUR_CACHES) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
}

/** The server's page, unless the server is unreachable, failing or slow. @param {Request} request @returns {Promise<Response>} */
async function newestPage(request) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  const usable = fresh.then((response) => (response.status < 500 ? response : undefined)).catch(() => undefined);
  /** @type {Promise<undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  return (await Promise.race([usable, late])) ?? (await kept(FOLDER)) ?? fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease().then(() => worker.skipWaiting())));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const { origin, pathname } = new URL(request.url);
  const address = origin + pathname;
  if (request.mode === "navigate" && [FOLDER, `${FOLDER}index.html`].includes(address)) {
    event.respondWith(newestPage(request));
    // The browser, or another site of this origin, may have emptied the cache. A later visit tries again.
    event.waitUntil(keepRelease().catch(() => undefined));
  } else if (FILES.has(address)) {
    event.respondWith(kept(address).then((response) => response ?? fetch(request)));
  }
});
