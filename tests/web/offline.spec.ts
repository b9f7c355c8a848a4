import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { fromRoot } from "../../scripts/site/paths.ts";
import { sitePolicy } from "../../scripts/site/policy.ts";
import type { StaticServer } from "../../scripts/site/static_server.ts";
import { button, cliFigure, expectFigure, headline, openView } from "./page_helpers.ts";
import { expect, serveSite, test } from "./support/index.ts";

test.use({ serviceWorkers: "allow" });

type Files = Record<string, string | Uint8Array | null>;

const built = (path: string): Buffer => readFileSync(fromRoot("dist/site", path));
const assetNames = (): string[] => readdirSync(fromRoot("dist/site/assets"));
const newColor = "rgb(1, 2, 3)";

/** The built site as a later release: every asset has a new name, the old ones are gone, and headlines differ. */
function nextRelease(): Files {
  const newName = (name: string): string =>
    name.replace(/[\w-]{8}(?=\.\w+$)/, `next${createHash("sha256").update(name).digest("hex").slice(0, 4)}`);
  const names = assetNames();
  const renamed = (path: string): string =>
    names.reduce((text, name) => text.replaceAll(name, newName(name)), built(path).toString());
  const files: Files = { "index.html": renamed("index.html"), "sw.js": renamed("sw.js") };
  for (const name of names) {
    const path = `assets/${name}`;
    const mark = name.endsWith(".css") ? `h1 { color: ${newColor} }` : "";
    files[path] = null;
    files[`assets/${newName(name)}`] = name.endsWith(".bin") ? built(path) : renamed(path) + mark;
  }
  return files;
}

const pathIn = (files: Files, name: string): string =>
  Object.keys(files).find((path) => path.startsWith(`assets/${name}-next`)) ?? "";

const kept = (page: Page): Promise<string[]> =>
  page.evaluate(async () => {
    const [name] = await caches.keys();
    return name ? (await (await caches.open(name)).keys()).map(({ url }) => url.replace(/.*\//, "")) : [];
  });

const expectKept = (page: Page, name: string): Promise<void> =>
  expect.poll(() => kept(page)).toContainEqual(expect.stringMatching(`^${name}`));

const chooseState = (page: Page, name: string): Promise<unknown> =>
  page.getByLabel("State", { exact: true }).selectOption(name);

/** Visits Maine. Whatever is then put in `files` is served in place of the built site's. */
async function firstVisit(page: Page): Promise<{ site: StaticServer; files: Files }> {
  const files: Files = {};
  // With nothing in the browser's own cache, only the service worker can answer once the server is gone.
  const headers = { "Content-Security-Policy": sitePolicy, "Cache-Control": "no-store" };
  const site = await serveSite({ headers, overrides: files });
  await page.goto(site.url);
  for (const name of ["maine-", "settings.json"]) await expectKept(page, name);
  return { site, files };
}

/** Has the browser look for a new service worker, and gives the state in which that one ends. */
const update = (page: Page): Promise<string> =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (worker && worker.state !== "activated" && worker.state !== "redundant") {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    }
    return worker?.state ?? "none";
  });

async function reopen(page: Page, url: string): Promise<void> {
  await page.goto("about:blank");
  await page.goto(url);
  await expectFigure(page, cliFigure("23"));
}

test("one visit is enough to work offline, and what was never fetched asks for the network", async ({
  page,
}) => {
  const { site } = await firstVisit(page);
  await site.close();
  await reopen(page, site.url);
  await openView(page, "Brief to print");
  await expect(page.getByRole("article")).toBeVisible();
  await chooseState(page, "Michigan");
  await expect(page.getByRole("alert")).toContainText("Check your connection");
  await button(page, "Dismiss").click();

  await openView(page, "Your data");
  await page.getByLabel("choose files").setInputFiles(fromRoot("tests/web/files/reimport-first.csv"));
  await expect(page.getByRole("alert")).toContainText("Check your connection");
  await expect(page.getByRole("alert")).not.toContainText("fault in popcast");
});

test("after an update under an open tab, that tab and the new version both work offline", async ({
  page,
}) => {
  const { site, files } = await firstVisit(page);
  await chooseState(page, "Michigan");
  await expectKept(page, "michigan-");
  // This tab has not used Michigan, so only the service worker knows that it was kept.
  await reopen(page, site.url);
  Object.assign(files, nextRelease());
  expect(await update(page)).toBe("activated");
  await site.close();

  await openView(page, "Brief to print");
  await expect(page.getByRole("article")).toBeVisible();
  await openView(page, "Overview");
  await chooseState(page, "Michigan");
  await expect(headline(page)).toContainText("Michigan is projected");

  await reopen(page, site.url);
  await expect(headline(page)).toHaveCSS("color", newColor);
  await expect.poll(async () => (await kept(page)).filter((name) => assetNames().includes(name))).toEqual([]);
  await chooseState(page, "Michigan");
  await expect(headline(page)).toContainText("Michigan is projected");
  await openView(page, "Brief to print");
  await expect(page.getByRole("article")).toBeVisible();
});

test("a new version shows at the next visit, and an older tab keeps its files", async ({ page, context }) => {
  const { site, files } = await firstVisit(page);
  Object.assign(files, nextRelease());
  const newer = await context.newPage();
  await newer.goto(site.url);
  await expect(headline(newer)).toHaveCSS("color", newColor);
  expect(await update(newer)).toBe("activated");
  await chooseState(newer, "Minnesota");
  await expectKept(newer, "minnesota-next");
  await site.close();
  await openView(page, "Brief to print");
  await expect(page.getByRole("article")).toBeVisible();
});

const halfDone: Record<string, (next: Files) => Files> = {
  "the engine is missing": (next) => ({ [pathIn(next, "engine")]: null }),
  "a kept state is missing": (next) => ({ [pathIn(next, "maine")]: null }),
  "a script is missing": (next) => ({ [pathIn(next, "views")]: null }),
  "the page is still the old one": () => ({ "index.html": built("index.html") }),
};

for (const [fault, spoil] of Object.entries(halfDone)) {
  test(`an update in which ${fault} leaves the offline copy whole, and ends later`, async ({ page }) => {
    const { site, files } = await firstVisit(page);
    const next = nextRelease();
    Object.assign(files, next, spoil(next));
    expect(await update(page)).toBe("redundant");
    await site.close();
    await reopen(page, site.url);
    await expect(headline(page)).not.toHaveCSS("color", newColor);

    const mended = await serveSite({ port: Number(new URL(site.url).port), overrides: next });
    expect(await update(page)).toBe("activated");
    await mended.close();
    await reopen(page, site.url);
    await expect(headline(page)).toHaveCSS("color", newColor);
  });
}

test("an engine that cannot be fetched is not called a fault in popcast", async ({ page }) => {
  const engine = assetNames().find((name) => /^engine-\w+\.bin/.test(name));
  const site = await serveSite({ overrides: { [`assets/${engine}`]: null } });
  await page.goto(site.url);
  await expect(page.getByRole("alert")).toHaveText([/^Could not fetch .*reload the page/]);
  await site.close();
});
