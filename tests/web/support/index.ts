import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { fromRoot } from "../../../scripts/site/paths.ts";
import { sitePolicy } from "../../../scripts/site/policy.ts";
import { type ServerOptions, type StaticServer, serve } from "../../../scripts/site/static_server.ts";

export { expect };

export const singleFileUrl = pathToFileURL(fromRoot("dist/popcast.html")).href;

/** The built site, in a sub-folder and under its policy as a real header. */
export const serveSite = (options: Partial<ServerOptions> = {}): Promise<StaticServer> =>
  serve({
    folder: fromRoot("dist/site"),
    prefix: "/planning/population/",
    headers: { "Content-Security-Policy": sitePolicy },
    ...options,
  });

/** `page.goto("./")` opens the site. An uncaught error, a policy violation or another host fails the test. */
export const test = base.extend<{ faults: string[] }, { site: StaticServer }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serveSite();
      await use(server);
      await server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("console", (message) => {
        if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
      });
      context.on("request", (request) => {
        if (/^https?:\/\/(?!localhost:)/.test(request.url())) faults.push(`Asked for ${request.url()}`);
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** Leaves the window 320 pixels wide. */
export async function expectFitsPhone(page: Page): Promise<void> {
  await page.setViewportSize({ width: 320, height: 640 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
}

/** Presses Tab, or Shift+Tab if `target` is behind, until it has the focus. */
export async function tabTo(page: Page, target: Locator): Promise<void> {
  const element = await target.elementHandle();
  for (let presses = 0; presses < 200; presses++) {
    const key = await element?.evaluate((node) => {
      if (node === document.activeElement) return undefined;
      const position = document.activeElement?.compareDocumentPosition(node) ?? 0;
      return position & Node.DOCUMENT_POSITION_PRECEDING ? "Shift+Tab" : "Tab";
    });
    if (!key) return;
    await page.keyboard.press(key);
  }
  throw new Error(`The keyboard cannot reach ${target}`);
}

export async function downloaded(
  page: Page,
  act: () => Promise<unknown>,
): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** What the native CLI prints. POPCAST_CLI names another build of it. */
export function cli(...args: string[]): string {
  const program = process.env.POPCAST_CLI ?? fromRoot("build/native/popcast");
  return execFileSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}

/** The same with a scenario's changes, or its text. */
export function cliWithScenario(changes: object[] | string, ...args: string[]): string {
  const folder = mkdtempSync(join(tmpdir(), "popcast-"));
  try {
    const file = join(folder, "scenario.json");
    writeFileSync(file, typeof changes === "string" ? changes : JSON.stringify({ version: 1, changes }));
    return cli(...args, "--scenario", file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
