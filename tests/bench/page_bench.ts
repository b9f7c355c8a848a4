/** Times the built page in Chromium beside a release's, whose site is the first argument. scripts/bench builds both. */
import { statSync } from "node:fs";
import { type Browser, type CDPSession, chromium, type Page } from "@playwright/test";
import { fromRoot } from "../../scripts/site/paths.ts";
import { serve } from "../../scripts/site/static_server.ts";
import { chromiumOptions } from "../web/support/browsers.ts";
import { memoryOf, slowDown, watchWorkers } from "./page_probes.ts";

type Row = [what: string, release: string, now: string, ratio: string, target: string];

/** `--quick` makes a tenth of the edits: enough to see that the benchmark works, too few to quote. */
const scale = process.argv.includes("--quick") ? 0.1 : 1;
const folders = [process.argv[2] ?? "", fromRoot("dist/site")];
const slowLink = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 };
const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000)} KB`;
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(2)} MB`;
const milliseconds = (time: number): string => `${Math.round(time).toLocaleString("en-US")} ms`;

function compared(what: string, [before = 0, now = 0]: number[], format: typeof kilobytes, target = ""): Row {
  return [what, format(before), format(now), (now / before).toFixed(2), target];
}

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

/** The first frame in which a reader can see the answer's sentence and its chart. */
const watchForAnswer = `requestAnimationFrame(function look() {
  const shown = (selector) => [...document.querySelectorAll(selector)].some((node) => node.checkVisibility());
  if (shown("h1 strong") && shown(".chart svg")) globalThis.answeredAt = performance.now();
  else requestAnimationFrame(look);
})`;

async function visit(browser: Browser, folder: string, compress: boolean) {
  const site = await serve({ folder, compress });
  const [page, devtools] = await newPage(browser);
  await page.addInitScript(watchForAnswer);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", slowLink);
  const awake = await firstPaint(page, site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.waitForTimeout(2000);
  const answered = await page.evaluate<number>("answeredAt");
  await Promise.all([page.close(), site.close()]);
  return { answered, awake, bytes: site.log.reduce((sum, answer) => sum + answer.bytes, 0) };
}

async function firstVisits(browser: Browser, compress: boolean): Promise<Row[]> {
  const visits = [];
  for (const folder of folders) visits.push(await visit(browser, folder, compress));
  const host = compress ? "" : ", from a host that compresses nothing";
  return [
    compared(
      `The first answer on screen${host}`,
      visits.map(({ answered }) => answered),
      milliseconds,
      compress ? "0.5" : "",
    ),
    compared(
      `The controls awake${host}`,
      visits.map(({ awake }) => awake),
      milliseconds,
    ),
    compared(
      `First visit to Maine, with all that is kept for offline use${host}`,
      visits.map(({ bytes }) => bytes),
      kilobytes,
      compress ? "600 KB" : "",
    ),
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

/** The 95th percentile, as it is and slowed fourfold. */
async function sliderTimes(browser: Browser, url: string): Promise<number[]> {
  const [page, devtools] = await settledPage(browser, url);
  const found = [];
  for (const rate of [1, 4]) {
    if (rate > 1) await slowDown(page, devtools, rate);
    const times = (await slide(page, 100 * scale)).sort((a, b) => a - b);
    found.push(times[Math.ceil(0.95 * times.length) - 1]);
  }
  await page.close();
  return found;
}

function sliderRows(name: string, times: number[][], target: string): Row[] {
  return ["", ", slowed fourfold"].map((slowed, index) =>
    compared(
      `Slider to painted chart, ${name}${slowed}`,
      times.map((ofSite) => ofSite[index]),
      milliseconds,
      target,
    ),
  );
}

async function memoryOverEdits(browser: Browser, url: string): Promise<Row[]> {
  const [page, devtools] = await settledPage(browser, url);
  await slide(page, 200 * scale);
  const before = await memoryOf(page, devtools);
  await slide(page, 1000 * scale);
  const after = await memoryOf(page, devtools);
  const edits = `${(1000 * scale).toLocaleString("en-US")} edits`;
  await page.close();
  const growth = (what: string, change: string): Row => [`${edits}: ${what}`, "", change, "", "No growth"];
  return [
    growth("WebAssembly memory", `${megabytes(before.wasm)} to ${megabytes(after.wasm)}`),
    growth("the page's JavaScript heap", `${megabytes(before.heap)} to ${megabytes(after.heap)}`),
    growth("DOM nodes", `${before.nodes} to ${after.nodes}`),
  ];
}

const browser = await chromium.launch(chromiumOptions());
const [release, site] = await Promise.all(folders.map((folder) => serve({ folder })));
const print = (rows: Row[]): void => {
  for (const row of rows) console.log(`| ${row.join(" | ")} |`);
};
const inBoth = async (link: string) => [
  await sliderTimes(browser, release.url + link),
  await sliderTimes(browser, site.url + link),
];
console.log(
  `Chromium ${browser.version()}\n\n| What | Release | Now | Ratio | Target |\n| --- | ---: | ---: | ---: | ---: |`,
);
try {
  print(await firstVisits(browser, true));
  print(await firstVisits(browser, false));
  const sizes = folders.map((folder) => statSync(`${folder}/popcast.html`).size);
  print([compared("The offline file", sizes, megabytes, "6 MB")]);
  print(sliderRows("Maine", await inBoth(""), "0.6"));
  const carolina = await inBoth("#v=1&data=north-carolina&method=north-carolina-2024");
  print(sliderRows("North Carolina by race and single age", carolina, "0.6"));
  print(sliderRows("North Carolina by `recommended`", await inBoth("#v=1&data=north-carolina"), "0.6"));
  const minnesota = await sliderTimes(browser, `${site.url}#v=1&data=minnesota`);
  print(sliderRows("Minnesota, beside the release's North Carolina by race", [carolina[0], minnesota], "1"));
  print(await memoryOverEdits(browser, site.url));
} finally {
  await Promise.all([browser.close(), release.close(), site.close()]);
}
