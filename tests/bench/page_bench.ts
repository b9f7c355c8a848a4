/** Times the built page in Chromium and prints each figure beside its target. Run scripts/build first. */
import { statSync } from "node:fs";
import { type Browser, type CDPSession, chromium, type Page } from "@playwright/test";
import { fromRoot } from "../../scripts/site/paths.ts";
import { serve } from "../../scripts/site/static_server.ts";
import { chromiumOptions } from "../web/support/browsers.ts";
import { memoryOf, slowDown, watchWorkers } from "./page_probes.ts";

type Row = [what: string, measured: string, target: string];

const folder = fromRoot("dist/site");
const slowLink = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 };
const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000)} KB`;
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(2)} MB`;

async function newPage(browser: Browser): Promise<[Page, CDPSession]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  // tsx wraps named functions in this helper, which the functions sent to the page then lack.
  await page.addInitScript("globalThis.__name = (named) => named");
  return [page, await page.context().newCDPSession(page)];
}

async function firstPaint(page: Page, url: string): Promise<number> {
  await page.goto(url, { waitUntil: "commit" });
  const painted = await page.waitForFunction(
    () => performance.getEntriesByName("popcast:painted")[0]?.startTime,
    null,
    { timeout: 120_000 },
  );
  return (await painted.jsonValue()) as number;
}

async function firstVisit(browser: Browser, compress: boolean): Promise<Row[]> {
  const site = await serve({ folder, compress });
  const [page, devtools] = await newPage(browser);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", slowLink);
  const milliseconds = await firstPaint(page, site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.waitForTimeout(2000);
  const bytes = site.log.reduce((sum, answer) => sum + answer.bytes, 0);
  await Promise.all([page.close(), site.close()]);
  const host = compress ? "" : ", from a host that compresses nothing";
  return [
    [
      `First visit to Maine, with all that is kept for offline use${host}`,
      kilobytes(bytes),
      compress ? "600 KB" : "",
    ],
    [
      `The answer on screen at 1.6 Mbit/s and 150 ms${host}`,
      `${(milliseconds / 1000).toFixed(1)} s`,
      compress ? "4 s" : "",
    ],
  ];
}

/** Moves the last slider `count` times. Each time runs from its input event to the frame after the chart's mark. */
function slide(page: Page, count: number): Promise<number[]> {
  return page.evaluate(async (edits) => {
    const slider = [...document.querySelectorAll<HTMLInputElement>(".controls input[type=range]")].at(-1);
    if (!slider) throw new Error("The first screen has no slider.");
    const times: number[] = [];
    for (let edit = 0; edit < edits; edit++) {
      const painted = new Promise((resolve) => {
        const observer = new PerformanceObserver((marks) => {
          if (marks.getEntriesByName("popcast:painted").length === 0) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(resolve));
        });
        observer.observe({ type: "mark" });
      });
      const start = performance.now();
      const next = String(Number(slider.step) * (1 + (edit % 47)));
      slider.value = next === slider.value ? `-${next}` : next;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await painted;
      times.push(performance.now() - start);
    }
    return times;
  }, count);
}

async function settledPage(browser: Browser, url: string): Promise<[Page, CDPSession]> {
  const [page, devtools] = await newPage(browser);
  await watchWorkers(page);
  await firstPaint(page, url);
  // The back-test runs once in a second worker, and is no part of an edit.
  await page.waitForTimeout(4000);
  await slide(page, 20);
  return [page, devtools];
}

async function sliderTimes(browser: Browser, url: string, name: string, target: number): Promise<Row[]> {
  const [page, devtools] = await settledPage(browser, url);
  const rows: Row[] = [];
  for (const rate of [1, 4]) {
    if (rate > 1) await slowDown(page, devtools, rate);
    const times = (await slide(page, 100)).sort((a, b) => a - b);
    const what = `Slider to painted chart, 95th percentile, ${name}${rate > 1 ? ", CPU slowed fourfold" : ""}`;
    rows.push([what, `${times[94]?.toFixed(0)} ms`, `${rate > 1 ? 3 * target : target} ms`]);
  }
  await page.close();
  return rows;
}

async function memoryOverEdits(browser: Browser, url: string): Promise<Row[]> {
  const [page, devtools] = await settledPage(browser, url);
  await slide(page, 200);
  const before = await memoryOf(page, devtools);
  await slide(page, 1000);
  const after = await memoryOf(page, devtools);
  await page.close();
  return [
    ["1,000 edits: WebAssembly memory", `${megabytes(before.wasm)} to ${megabytes(after.wasm)}`, "No growth"],
    [
      "1,000 edits: the page's JavaScript heap",
      `${megabytes(before.heap)} to ${megabytes(after.heap)}`,
      "No growth",
    ],
    ["1,000 edits: DOM nodes", `${before.nodes} to ${after.nodes}`, "No growth"],
  ];
}

const browser = await chromium.launch(chromiumOptions());
const site = await serve({ folder });
const carolina = `${site.url}#v=1&data=north-carolina&method=north-carolina-2024`;
const rows: Row[] = [
  ...(await sliderTimes(browser, site.url, "Maine", 50)),
  ...(await sliderTimes(browser, carolina, "North Carolina by race and single age", 100)),
  ...(await firstVisit(browser, true)),
  ...(await firstVisit(browser, false)),
  ["`dist/popcast.html`, four states", megabytes(statSync(fromRoot("dist/popcast.html")).size), "6 MB"],
  ...(await memoryOverEdits(browser, site.url)),
];
console.log(`Chromium ${browser.version()}\n`);
for (const row of [["What", "Measured", "Target"], ["---", "---", "---"], ...rows])
  console.log(`| ${row.join(" | ")} |`);
await Promise.all([browser.close(), site.close()]);
