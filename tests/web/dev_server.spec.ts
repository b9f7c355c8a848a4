import { spawn, spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { fromRoot } from "../../scripts/site/paths.ts";
import {
  button,
  changes,
  cliFigure,
  expectFigure,
  headline,
  movers,
  openView,
  type,
} from "./page_helpers.ts";
import { test as base, expect } from "./support/index.ts";

const vite = fromRoot("node_modules/.bin/vite");
const sources = ["web", "wasm", "data", "scripts/site", "vite.config.ts", "tsconfig.json", "package.json"];
const engineFiles = ["popcast.mjs", "popcast.wasm", "popcast-full.mjs", "popcast-full.wasm"];

/** A copy of the page's sources, which a test may edit. */
const test = base.extend<{ checkout: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  checkout: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "popcast-")));
    for (const path of sources) cpSync(fromRoot(path), join(folder, path), { recursive: true });
    symlinkSync(fromRoot("node_modules"), join(folder, "node_modules"));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  },
});

test("the development server gives a working page, and shows edits at once", async ({ page, checkout }) => {
  for (const name of engineFiles) cpSync(fromRoot("build/wasm", name), join(checkout, "build/wasm", name));
  const server = spawn(vite, ["--port", "0"], { cwd: checkout });
  let printed = "";
  for (const stream of [server.stdout, server.stderr]) {
    stream.on("data", (text) => {
      printed += stripVTControlCharacters(String(text));
    });
  }
  try {
    const address = /http:\/\/localhost:\d+\//;
    await expect.poll(() => printed).toMatch(address);
    await page.goto(address.exec(printed)?.[0] ?? "");
    await expectFigure(page, cliFigure("23"));
    await expect(page.getByRole("banner")).toHaveCSS("background-color", "rgb(23, 57, 92)");
    await type(movers(page), "100");
    await expect(changes(page)).toHaveCount(1);

    await page.evaluate(() => Object.assign(window, { sameVisit: true }));
    appendFileSync(join(checkout, "web/styles/base.css"), "h1 { color: rgb(1 2 3) }\n");
    await expect(headline(page)).toHaveCSS("color", "rgb(1, 2, 3)");
    await openView(page, "Your data");
    await page.getByLabel("choose files").setInputFiles(fromRoot("tests/web/files/reimport-first.csv"));
    await expect(button(page, "Use these data")).toBeEnabled();
    await openView(page, "Overview");
    expect(await page.evaluate(() => "sameVisit" in window)).toBe(true);

    const words = join(checkout, "web/words/answer.ts");
    writeFileSync(words, readFileSync(words, "utf8").replace("would have", "might have"));
    await expect(headline(page)).toContainText("With your changes, Maine might have");

    const data = join(checkout, "data/maine.json");
    writeFileSync(data, readFileSync(data, "utf8").replaceAll('"Maine"', '"Acadia"'));
    await expect(headline(page)).toContainText("Acadia might have");
  } finally {
    server.kill();
  }
});

test("without the WebAssembly, the development server says how to build it", ({ checkout }) => {
  const { status, stderr } = spawnSync(vite, ["--port", "0"], {
    cwd: checkout,
    encoding: "utf8",
    timeout: 60_000,
  });
  expect(stderr).toContain("build/wasm/popcast.wasm is missing. Run scripts/dev");
  expect(status).toBe(1);
});

test("scripts/dev refuses a port that is no number, before it builds", () => {
  const { status, stderr } = spawnSync(fromRoot("scripts/dev"), ["--port", "eighty"], { encoding: "utf8" });
  expect(stderr).toMatch(/"--port eighty".*0 to 65535/);
  expect(status).toBe(2);
});
