import type { CDPSession, Page } from "@playwright/test";
import { fromRoot } from "../../scripts/site/paths.ts";

/** Call before the page loads, so that `memoryOf` can ask the engine's worker. */
export async function watchWorkers(page: Page): Promise<void> {
  await page.addInitScript({ path: fromRoot("node_modules/comlink/dist/umd/comlink.js") });
  await page.addInitScript(`globalThis.Worker = class extends Worker {
    constructor(...args) { super(...args); globalThis.engineWorker ??= this; }
  }`);
}

export async function memoryOf(
  page: Page,
  devtools: CDPSession,
): Promise<{ wasm: number; heap: number; nodes: number }> {
  // What lies below the first screen is redrawn once the slider rests.
  await page.waitForTimeout(1500);
  await devtools.send("HeapProfiler.collectGarbage");
  return {
    // The proxy is kept, since Comlink shuts the worker's end once a proxy is collected.
    wasm: await page.evaluate<number>(
      '(globalThis.probe ??= Comlink.wrap(engineWorker)).call("memoryBytes")',
    ),
    heap: (await devtools.send("Runtime.getHeapUsage")).usedSize,
    nodes: (await devtools.send("Memory.getDOMCounters")).nodes,
  };
}

/** Chromium slows only the page's own thread, so each worker is made to hold back its answers in proportion. */
export async function slowDown(page: Page, devtools: CDPSession, rate: number): Promise<void> {
  await devtools.send("Emulation.setCPUThrottlingRate", { rate });
  for (const worker of page.workers()) {
    await worker.evaluate(`{
      let askedAt;
      const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
      Object.defineProperty(MessageEvent.prototype, "data", {
        get() { askedAt ??= performance.now(); return get.call(this); },
      });
      const answer = postMessage;
      self.postMessage = (...message) => {
        const due = askedAt + ${rate} * (performance.now() - askedAt);
        while (performance.now() < due);
        askedAt = undefined;
        answer(...message);
      };
    }`);
  }
}
