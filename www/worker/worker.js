// The service worker. The build puts `VERSION` and `FILES` before this text, as sw.js.
//
// Each version has a cache of its own, which is filled whole before it is used, so a page never mixes two versions.
// A new version waits until the user agrees, or until every tab has been closed.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** Two sites on one origin keep apart. */
const PREFIX = `busyflag ${worker.registration.scope} `;
const CACHE = PREFIX + VERSION;

/**
 * Files in assets/ have their contents' hash in their names, so a copy from any version is the right one.
 * @param {string} file
 */
function isImmutable(file) {
  return file.startsWith('assets/');
}

/** An entry that a cache has until its version is first used. */
const UNUSED = 'sw.js?unused';

/**
 * A copy of `response` that is fit to keep, if it holds this version's `file`. A host may answer with an error page
 * that says 200, or with the file of the version before.
 * @param {string} file
 * @param {Response | undefined} response
 */
async function checked(file, response) {
  if (response?.ok !== true) return undefined;
  const bytes = await response.arrayBuffer();
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  if (Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('') !== FILES[file]) return undefined;
  const headers = new Headers(response.headers);
  for (const name of ['Content-Encoding', 'Content-Length', 'Vary']) headers.delete(name);
  // A fresh response, since a page cannot be opened from one that was redirected.
  return new Response(bytes, { headers });
}

/** @param {string} file */
async function download(file) {
  const known = isImmutable(file) ? ((await checked(file, await caches.match(file))) ?? (await checked(file, await fetch(file)))) : undefined;
  const response = known ?? (await checked(file, await fetch(file, { cache: 'reload' })));
  if (response === undefined) throw new Error(`The host did not give this version's ${file}`);
  return { file, response };
}

async function install() {
  const downloads = await Promise.all(Object.keys(FILES).map(download));
  // Caches are listed in the order of their making, and this must be the last even if the site has gone back a version.
  await caches.delete(CACHE);
  const cache = await caches.open(CACHE);
  await cache.put(UNUSED, new Response());
  await Promise.all(downloads.map(({ file, response }) => cache.put(file, response)));
}

/** Versions that were in use are kept for the tabs that may still run them, and have yet to load one of their parts. */
async function activate() {
  await (await caches.open(CACHE)).delete(UNUSED);
  const names = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  const used = [];
  for (const name of names.slice(0, names.indexOf(CACHE))) {
    if (await caches.match(UNUSED, { cacheName: name })) await caches.delete(name);
    else used.push(name);
  }
  const windows = await worker.clients.matchAll({ includeUncontrolled: true });
  const tabs = windows.filter(({ url }) => url.startsWith(worker.registration.scope));
  if (tabs.length <= 1) await Promise.all(used.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} file
 */
async function answer(request, file) {
  const own = await caches.match(file, { cacheName: CACHE });
  return own ?? (isImmutable(file) ? await caches.match(file) : undefined) ?? fetch(request);
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(activate()));
worker.addEventListener('message', (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(worker.registration.scope)) return;
  const file = request.url.slice(worker.registration.scope.length).replace(/[?#].*/s, '').replace(/(^|\/)$/, '$1index.html');
  if (isImmutable(file) || Object.hasOwn(FILES, file)) event.respondWith(answer(request, file));
});
