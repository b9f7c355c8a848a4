import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { chromium } from "@playwright/test";
import { unzipSync } from "fflate";
import { build, preview } from "vite";
import { run, scratch } from "../node/support.ts";
import { chromiumOptions } from "../web/support/browsers.ts";
import { gitSource, maineIn2040 } from "./support.ts";

const example = /```js\n([^`]+)```/.exec(readFileSync("docs/api.md", "utf8"))[1];

function installAndRunExample(source) {
  const folder = scratch({ "package.json": '{"private": true, "type": "module"}', "example.js": example });
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  assert.match(run(folder, "node", "example.js"), new RegExp(`2040, ${maineIn2040},`));
  assert.ok(existsSync(join(folder, "node_modules/popcast/dist/site/index.html")));
  return folder;
}

async function inBrowser(folder, visit) {
  const server = await preview({
    root: folder,
    configFile: false,
    build: { outDir: "." },
    preview: { host: "127.0.0.1", port: 0 },
    logLevel: "error",
  });
  const browser = await chromium.launch(chromiumOptions());
  try {
    await visit(await browser.newPage(), server.resolvedUrls.local[0]);
  } finally {
    await browser.close();
    await server.close();
  }
}

test("the packed package runs in Node and in a bundled page, and has types", async () => {
  const packed = scratch();
  const name = run(".", "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", packed)
    .trim()
    .split("\n")
    .at(-1);
  const folder = installAndRunExample(join(packed, name));

  writeFileSync(
    join(folder, "typed.ts"),
    `${example}\n// @ts-expect-error: a year is a number\nengine.project({ data: "maine", method: "recommended", to: "2040" });\n`,
  );
  run(
    folder,
    resolve("node_modules/.bin/tsc"),
    "--noEmit",
    "--strict",
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "typed.ts",
  );

  writeFileSync(join(folder, "index.html"), '<script type="module" src="example.js"></script>');
  await build({ root: folder, configFile: false, logLevel: "error" });
  await inBrowser(join(folder, "dist"), async (page, url) => {
    const [message] = await Promise.all([
      page.waitForEvent("console", (line) => line.type() === "log"),
      page.goto(url),
    ]);
    assert.match(message.text(), new RegExp(`2040, ${maineIn2040},`));
  });
});

test("the package installs from a git URL", () => {
  const { url, commit } = gitSource();
  installAndRunExample(`git+${url}#${commit}`);
});

test("the zip holds a site that projects Maine, and the notices", async () => {
  const folder = scratch(unzipSync(readFileSync("dist/popcast-site.zip")));
  assert.match(
    readFileSync(join(folder, "notices.txt"), "utf8"),
    /preact[\s\S]*nlohmann|nlohmann[\s\S]*preact/i,
  );
  await inBrowser(folder, async (page, url) => {
    await page.goto(`${url}#v=1&to=2040`);
    await page.getByText(maineIn2040.toLocaleString("en-US")).first().waitFor();
  });
});
