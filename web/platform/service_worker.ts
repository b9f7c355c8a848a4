/**
 * Keeps the site usable offline. Files under assets/ are named for their content, so the kept copy is always
 * right. Everything else is asked of the network first, so a visitor gets a new version on their next visit.
 *
 * The kept page always has its files: an update only adds, and replaces the page last. Old files go later, once
 * no open tab can want them.
 */

/** Set by scripts/site/offline.ts. `core` is kept on the first visit; `assets` is all that may stay. */
declare const release: { core: string[]; assets: string[] };

interface WorkerEvent extends Event {
  request: Request;
  /** The files that a tab has used, its own script among them. */
  data: string[];
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const home = worker.registration.scope;
const patienceMs = 4000;
const address = (path: string): string => new URL(path, home).href;
const openCache = (): Promise<Cache> => caches.open(`popcast-1 ${home}`);
const currentAssets = new Set(release.assets.map(address));
const contentHash = /-[\w-]{8}(?=\.(js|css|bin)$)/;
/** A web team may put files of its own in assets/ too. */
const isAsset = (url: string): boolean =>
  currentAssets.has(url) || (url.startsWith(address("assets/")) && contentHash.test(url));
const isStray = (url: string): boolean => isAsset(url) && !currentAssets.has(url);

const withoutHash = (url: string): string => url.replace(contentHash, "");
const currentByName = new Map([...currentAssets].map((url) => [withoutHash(url), url]));
const isOfOtherRelease = (url: string): boolean => isStray(url) && currentByName.has(withoutHash(url));

/** This release's version of each asset, whichever release it came from. Other files stand for themselves. */
const currentVersions = (urls: string[]): string[] =>
  urls.flatMap((url) => (isAsset(url) ? (currentByName.get(withoutHash(url)) ?? []) : url));

const keptAssets = async (cache: Cache): Promise<string[]> =>
  (await cache.keys()).map(({ url }) => url).filter(isAsset);

/** Some hosts answer for a missing file with a page of their own, and call it a success. */
const isFile = ({ status, headers }: Response): boolean =>
  status === 200 && !headers.get("Content-Type")?.startsWith("text/html");

async function isCurrentPage(page: Response): Promise<boolean> {
  const named = ((await page.text()).match(/assets\/[\w.-]+/g) ?? []).map(address);
  return named.some((url) => url.endsWith(".js") && currentAssets.has(url)) && !named.some(isOfOtherRelease);
}

/** Keeps as many as it can, and then fails if any is missing. */
async function keep(cache: Cache, urls: string[]): Promise<void> {
  const keeping = [...new Set(urls)].map(async (url) => {
    if (await cache.match(url, { ignoreVary: true })) return;
    let response = await fetch(url);
    // The browser's own cache may remember a bad answer from the middle of an upload.
    if (!isFile(response)) response = await fetch(url, { cache: "reload" });
    if (!isFile(response)) throw new Error(`${url} is missing`);
    await cache.put(url, response);
  });
  await Promise.allSettled(keeping);
  await Promise.all(keeping);
}

/** Two releases' workers share the cache, and one must not clear what the other is putting in. */
const inTurn = (work: (cache: Cache) => Promise<void>): Promise<unknown> =>
  navigator.locks.request(`popcast ${home}`, async () => work(await openCache()));

/** If this fails, the earlier release stays whole, and the browser tries again at the next visit. */
async function install(cache: Cache): Promise<void> {
  await keep(cache, [...release.core.map(address), ...currentVersions(await keptAssets(cache))]);
  const page = await fetch(address("index.html"), { cache: "no-cache" });
  if (!page.ok || !(await isCurrentPage(page.clone()))) throw new Error("index.html is not of this release");
  // A new response, since some hosts redirect index.html and a browser will not navigate to a redirected one.
  await cache.put(home, new Response(page.body, page));
}

async function dropOldAssets(cache: Cache): Promise<void> {
  const page = await cache.match(home, { ignoreVary: true });
  if (!page || !(await isCurrentPage(page))) return;
  const kept = await keptAssets(cache);
  await keep(cache, currentVersions(kept));
  await Promise.all(kept.filter(isStray).map((url) => cache.delete(url, { ignoreVary: true })));
}

async function keepUsed(urls: string[]): Promise<void> {
  // What cannot be fetched now is handed over again at the next visit.
  await keep(await openCache(), currentVersions(urls)).catch(() => {});
  const tabIsCurrent =
    urls.some((url) => isAsset(url) && url.endsWith(".js")) && !urls.some(isOfOtherRelease);
  if (tabIsCurrent && (await worker.clients.matchAll()).length === 1) await inTurn(dropOldAssets);
}

async function fetchAndKeep(event: WorkerEvent, options?: RequestInit): Promise<Response> {
  const response = await fetch(event.request, options);
  if (isFile(response)) {
    const copy = response.clone();
    event.waitUntil(openCache().then((cache) => cache.put(event.request.url, copy)));
  }
  return response;
}

async function respond(event: WorkerEvent, key: string): Promise<Response> {
  const kept = await openCache()
    .then((cache) => cache.match(key, { ignoreVary: true }))
    .catch(() => undefined);
  // Other pages may share the folder, and their files are none of our business.
  if (!kept) return currentAssets.has(key) ? fetchAndKeep(event) : fetch(event.request);
  if (isAsset(key)) return kept;
  const options = { cache: "no-cache" } as const;
  const fresh = (key === home ? fetch(event.request, options) : fetchAndKeep(event, options)).then(
    (response) => (response.status >= 500 ? kept : response),
    () => kept,
  );
  return Promise.race([fresh, new Promise<Response>((resolve) => setTimeout(resolve, patienceMs, kept))]);
}

worker.addEventListener("install", (event) =>
  event.waitUntil(inTurn(install).then(() => worker.skipWaiting())),
);
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => {
  event.waitUntil(keepUsed(event.data.filter((path) => path !== "popcast.html").map(address)));
});
worker.addEventListener("fetch", (event) => {
  const { method, mode, url } = event.request;
  const file = url.replace(/[?#].*/, "");
  const isPage = file === home || file === address("index.html");
  if (method !== "GET" || !url.startsWith(self.origin) || (mode === "navigate" && !isPage)) return;
  event.respondWith(respond(event, isPage ? home : url));
});

export {};
