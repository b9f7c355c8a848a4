/** Times the built page in Chromium and prints each figure beside its target. Run scripts/build first. */
import { statSync } from "node:fs";
import { type Browser, type CDPSession, chromium, type Page } from "@playwright/test";
import { fromRoot } from "../../scripts/site/paths.ts";
import { serve } from "../../scripts/site/static_server.ts";
import { chromiumOptions } from "../web/support/browsers.ts";
import { memoryOf, slowDown, watchWorkers } from "./page_probes.ts";

type Row = [what: string, measured: string, target: string];

/** `--quick` makes a tenth of the edits: enough to see that the benchmark works, too few to quote. */
const scale = process.argv.includes("--quick") ? 0.1 : 1;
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
      const painted = new Promise((resolve, reject) => {
        const patience = setTimeout(reject, 20_000, new Error(`Edit ${edit} was never painted.`));
        const observer = new PerformanceObserver((marks) => {
          if (marks.getEntriesByName("popcast:painted").length === 0) return;
          observer.disconnect();
          clearTimeout(patience);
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
  await slide(page, 20 * scale);
  return [page, devtools];
}

async function sliderTimes(browser: Browser, url: string, name: string, target: number): Promise<Row[]> {
  const [page, devtools] = await settledPage(browser, url);
  const rows: Row[] = [];
  for (const rate of [1, 4]) {
    if (rate > 1) await slowDown(page, devtools, rate);
    const times = (await slide(page, 100 * scale)).sort((a, b) => a - b);
    const what = `Slider to painted chart, 95th percentile, ${name}${rate > 1 ? ", CPU slowed fourfold" : ""}`;
    rows.push([
      what,
      `${times[Math.ceil(0.95 * times.length) - 1]?.toFixed(0)} ms`,
      `${rate > 1 ? 3 * target : target} ms`,
    ]);
  }
  await page.close();
  return rows;
}

async function memoryOverEdits(browser: Browser, url: string): Promise<Row[]> {
  const [page, devtools] = await settledPage(browser, url);
  await slide(page, 200 * scale);
  const before = await memoryOf(page, devtools);
  await slide(page, 1000 * scale);
  const after = await memoryOf(page, devtools);
  const edits = `${(1000 * scale).toLocaleString("en-US")} edits`;
  await page.close();
  return [
    [`${edits}: WebAssembly memory`, `${megabytes(before.wasm)} to ${megabytes(after.wasm)}`, "No growth"],
    [
      `${edits}: the page's JavaScript heap`,
      `${megabytes(before.heap)} to ${megabytes(after.heap)}`,
      "No growth",
    ],
    [`${edits}: DOM nodes`, `${before.nodes} to ${after.nodes}`, "No growth"],
  ];
}

const browser = await chromium.launch(chromiumOptions());
const site = await serve({ folder });
const carolina = `${site.url}#v=1&data=north-carolina&method=north-carolina-2024`;
const print = (rows: Row[]): void => {
  for (const row of rows) console.log(`| ${row.join(" | ")} |`);
};
console.log(`Chromium ${browser.version()}\n\n| What | Measured | Target |\n| --- | --- | --- |`);
try {
  print(await firstVisit(browser, true));
  print(await firstVisit(browser, false));
  print([
    ["`dist/popcast.html`, four states", megabytes(statSync(fromRoot("dist/popcast.html")).size), "6 MB"],
  ]);
  print(await sliderTimes(browser, site.url, "Maine", 50));
  print(await sliderTimes(browser, carolina, "North Carolina by race and single age", 100));
  print(await memoryOverEdits(browser, site.url));
} finally {
  await Promise.all([browser.close(), site.close()]);
}
