/**
 * Keeps the site usable offline. Files under assets/ are named for their content, so the kept copy is always
 * right. Everything else is asked of the network first, so a visitor gets a new version on their next visit.
 */

/** Set by scripts/site/offline.ts. `core` is kept on the first visit; `assets` is all that may stay. */
declare const release: { core: string[]; assets: string[] };

interface WorkerEvent extends Event {
  request: Request;
  data: string[];
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const home = worker.registration.scope;
const patienceMs = 4000;
const address = (path: string): string => new URL(path, home).href;
const currentAssets = new Set(release.assets.map(address));
const openCache = (): Promise<Cache> => caches.open(`popcast-1 ${home}`);

async function keep(paths: string[]): Promise<void> {
  const cache = await openCache();
  const keepOne = async (url: string): Promise<void> => {
    if (!(await cache.match(url))) await cache.add(url);
  };
  await Promise.all(paths.map(address).map(keepOne));
}

/** The page is kept last, so that the kept page never names a script that is not kept too. */
async function install(): Promise<void> {
  await keep(release.core);
  const page = await fetch(address("index.html"), { cache: "no-cache" });
  if (!page.ok) throw new Error(`index.html gave error ${page.status}`);
  // A new response, since some hosts redirect index.html and a browser will not navigate to a redirected one.
  await (await openCache()).put(home, new Response(page.body, page));
  await worker.skipWaiting();
}

async function dropOldAssets(): Promise<void> {
  const cache = await openCache();
  for (const { url } of await cache.keys()) {
    if (url.startsWith(address("assets/")) && !currentAssets.has(url)) await cache.delete(url);
  }
}

async function fetchAndKeep(event: WorkerEvent, options?: RequestInit): Promise<Response> {
  const response = await fetch(event.request, options);
  if (response.status === 200 && event.request.mode !== "navigate") {
    const copy = response.clone();
    event.waitUntil(openCache().then((cache) => cache.put(event.request.url, copy)));
  }
  return response;
}

async function respond(event: WorkerEvent, key: string): Promise<Response> {
  const kept = await openCache()
    .then((cache) => cache.match(key, { ignoreVary: true }))
    .catch(() => undefined);
  if (currentAssets.has(key)) return kept ?? fetchAndKeep(event);
  // Other pages may share the folder, and their files are none of our business.
  if (!kept) return fetch(event.request);
  const tooSlow = new Promise<Response>((resolve) => setTimeout(resolve, patienceMs, kept));
  return Promise.race([fetchAndKeep(event, { cache: "no-cache" }).catch(() => kept), tooSlow]);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => {
  event.waitUntil(dropOldAssets().then(() => worker.clients.claim()));
});
worker.addEventListener("message", (event) => {
  event.waitUntil(keep(event.data.filter((path) => path !== "popcast.html")));
});
worker.addEventListener("fetch", (event) => {
  const { method, mode, url } = event.request;
  const file = url.replace(/[?#].*/, "");
  const isPage = file === home || file === address("index.html");
  if (method !== "GET" || !url.startsWith(self.origin) || (mode === "navigate" && !isPage)) return;
  event.respondWith(respond(event, isPage ? home : url));
});

export {};
