import assert from "node:assert/strict";
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { unzipSync } from "fflate";
import { build, createServer, preview } from "vite";
import { bundledStates } from "../../data/states.ts";
import { assertProgramRuns, releases } from "../node/released.ts";
import { run, scratch } from "../node/support.ts";
import { chromiumOptions } from "../web/support/browsers.ts";
import { copyOfCheckout, gitSource, maineIn2040 } from "./support.ts";

const textOf = (...path) => readFileSync(join(...path), "utf8");
const examplesIn = (page) => [...textOf(page).matchAll(/```js\n([\s\S]+?)```/g)].map(([, code]) => code);
const [byName, byModule] = examplesIn("docs/api.md");
const answer = new RegExp(`2040, ${maineIn2040},`);
const packageReadme = "wasm/package/README.md";

/** Packed by npm with the package's own scripts, in a copy that takes its build from this checkout. */
const checkout = copyOfCheckout();
cpSync("dist", join(checkout, "dist"), { recursive: true });
symlinkSync(resolve("node_modules"), join(checkout, "node_modules"));
appendFileSync(join(checkout, "scripts/lib/builds.sh"), "\nbuild_web() { :; }\n");
const packed = join(checkout, run(checkout, "npm", "pack", "--silent").trim().split("\n").at(-1));

function install(source) {
  const folder = scratch({ "package.json": '{"private": true, "type": "module"}' });
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return folder;
}

const user = install(packed);
const installed = join(user, "node_modules/popcast");
const inNode = (folder, code) => run(folder, process.execPath, "--input-type=module", "--eval", code);

/** A Vite project that has the installed package, and starts at main.js. */
function viteProject(files) {
  const root = scratch({ "index.html": '<script type="module" src="main.js"></script>', ...files });
  cpSync(installed, join(root, "node_modules/popcast"), { recursive: true });
  return { root, configFile: false, logLevel: "error" };
}

async function bundle(files) {
  const project = viteProject(files);
  await build(project);
  return join(project.root, "dist");
}

/** Found by their figures, so that no name or inlining hides one. */
function statesIn(dist) {
  const output = readdirSync(join(dist, "assets")).map((file) => textOf(dist, "assets", file));
  const national = textOf("data/national.json");
  return bundledStates
    .map(({ id }) => id)
    .filter((id) => {
      // Some of a state's totals are in the national tables too.
      const figures = textOf(`data/${id}.json`)
        .match(/(\d{3,},){15}/g)
        .find((row) => !national.includes(row));
      return output.some((text) => text.includes(figures));
    });
}

async function inBrowser(server, visit) {
  const browser = await chromium.launch(chromiumOptions());
  try {
    return await visit(await browser.newPage(), server.resolvedUrls.local[0]);
  } finally {
    await browser.close();
    await server.close();
  }
}

const localhost = { host: "127.0.0.1", port: 0 };
const serving = (root) =>
  preview({ root, configFile: false, build: { outDir: "." }, preview: localhost, logLevel: "error" });

/** The page prints Maine's figure, having downloaded no other state. */
function assertProjectsMaine(server) {
  return inBrowser(server, async (page, url) => {
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    const [message] = await Promise.all([
      page.waitForEvent("console", (line) => line.type() === "log"),
      page.goto(url),
    ]);
    assert.match(message.text(), answer);
    const downloaded = bundledStates.filter(({ id }) =>
      requests.some((url) => new RegExp(`/${id}[^/]*\\.json`).test(url)),
    );
    assert.deepEqual(
      downloaded.map(({ id }) => id),
      ["maine"],
    );
  });
}

function assertNotices(text, ...libraries) {
  for (const part of [
    "nlohmann_json",
    "fast_float",
    "Emscripten",
    "musl",
    "libc++",
    "LLVM Exceptions",
    ...libraries,
  ])
    assert.ok(text.includes(part), `The notices lack ${part}`);
}

function assertSiteNotices(text) {
  assertNotices(text, "preact ", "comlink ", "us-atlas ");
  assert.ok(text.includes(textOf("LICENSE").trim()));
}

test("the examples in the manual and the README run in Node, and have types", () => {
  for (const code of [byName, byModule]) assert.match(inNode(user, code), answer);
  const examples = [...new Set([byName, byModule, ...examplesIn(packageReadme)])];
  for (const code of examples) assert.doesNotMatch(inNode(user, code), /^$|undefined/);

  const mistakes = `${byModule}
    // @ts-expect-error: a year is a number
    engine.project({ data: "maine", method: "recommended", to: "2040" });
    // @ts-expect-error: this open takes no names
    open("maine");
    // @ts-expect-error: no such state is bundled
    (await import("popcast")).open("atlantis");
    // @ts-expect-error: nor has it a module
    await import("popcast/atlantis");`;
  const files = [...examples, mistakes].map((code, index) => {
    writeFileSync(join(user, `typed${index}.ts`), code);
    return `typed${index}.ts`;
  });
  const tsc = [resolve("node_modules/.bin/tsc"), "--noEmit", "--strict", "--target", "es2022", ...files];
  run(user, ...tsc, "--module", "nodenext");
  run(user, ...tsc, "--module", "esnext", "--moduleResolution", "bundler");
});

test("each state has a module, and both entry points throw the same class of error", () => {
  const code = `
    import { PopcastError } from "popcast";
    import { open } from "popcast/core";
    const modules = await Promise.all(${JSON.stringify(bundledStates)}.map(({ id }) => import("popcast/" + id)));
    const engine = await open(...modules.map((module) => module.default));
    console.log(modules.map((module) => engine.describe(module.default.id).title).join());
    await open(5).catch((error) => console.log(error instanceof PopcastError));`;
  assert.equal(inNode(user, code), `${bundledStates.map(({ name }) => name)}\ntrue\n`);
});

for (const release of releases) {
  test(`the program written for ${release.name} runs on the packed package`, () => {
    const { exports } = JSON.parse(textOf(installed, "package.json"));
    assertProgramRuns(release, join(installed, exports["."].node.default));
  });
}

test("a bundle of a program that imports Maine holds no other state", async () => {
  const dist = await bundle({ "main.js": byModule });
  assert.deepEqual(statesIn(dist), ["maine"]);
  await assertProjectsMaine(await serving(dist));
});

test("a bundle of a program that makes an empty engine holds no state", async () => {
  const dist = await bundle({
    "main.js": `import { createEngine } from "popcast/core";
      import url from "popcast/popcast.wasm?url";
      console.log(await createEngine(await (await fetch(url)).arrayBuffer()));`,
  });
  assert.deepEqual(statesIn(dist), []);
});

test("a program that opens Maine by name may open any state, but downloads only Maine, in a worker too", async () => {
  const dist = await bundle({ "main.js": byName });
  assert.deepEqual(
    statesIn(dist),
    bundledStates.map(({ id }) => id),
  );
  await assertProjectsMaine(await serving(dist));

  const [imports, ...steps] = byName.split("\n");
  const withWorker = await bundle({
    "main.js": 'new Worker(new URL("./worker.js", import.meta.url), { type: "module" });',
    "worker.js": `${imports}\n(async () => {${steps.join("\n")}})();`,
  });
  await assertProjectsMaine(await serving(withWorker));
});

test("both ways of opening a state work under Vite's development server", async () => {
  for (const code of [byName, byModule]) {
    const server = await createServer({ ...viteProject({ "main.js": code }), server: localhost });
    await assertProjectsMaine(await server.listen());
  }
});

test("the package has its own README, whose links all lead to packed files", () => {
  const readme = textOf(installed, "README.md");
  assert.equal(readme, textOf(packageReadme));
  const links = [...readme.matchAll(/\]\(([^)]+)\)/g)].map(([, path]) => path);
  assert.ok(links.length > 0);
  assert.deepEqual(
    links.filter((path) => !existsSync(join(installed, path))),
    [],
  );
});

test("packing leaves the repository's README as it was, also after a pack that was cut short", () => {
  assert.equal(textOf(checkout, "README.md"), textOf("README.md"));
  run(checkout, "scripts/package_readme", "use");
  run(checkout, "npm", "pack", "--silent", "--dry-run");
  assert.equal(textOf(checkout, "README.md"), textOf("README.md"));
});

test("the package and the offline file carry the license and the notices", () => {
  assert.equal(JSON.parse(textOf(installed, "package.json")).license, "MIT");
  assert.match(textOf(installed, "LICENSE"), /^MIT License\s+Copyright .* the popcast authors/);
  assertNotices(textOf(installed, "THIRD-PARTY-NOTICES.md"), "CLI11", "zlib", "libzip", "Expat");
  assertSiteNotices(textOf(installed, "dist/site/notices.txt"));
  const [, embedded] = /<script[^>]*notices[^>]*>([^<]+)</.exec(textOf("dist/popcast.html"));
  assertSiteNotices(gunzipSync(Buffer.from(embedded, "base64")).toString());
});

test("the package installs from a git URL", () => {
  const { url, commit } = gitSource();
  const folder = install(`git+${url}#${commit}`);
  assert.match(inNode(folder, byName), answer);
  assert.ok(existsSync(join(folder, "node_modules/popcast/dist/site/index.html")));
  assert.equal(textOf(folder, "node_modules/popcast/README.md"), textOf(packageReadme));
});

test("the zip holds a site that projects Maine, and the notices", async () => {
  const folder = scratch(unzipSync(readFileSync("dist/popcast-site.zip")));
  assertSiteNotices(textOf(folder, "notices.txt"));
  await inBrowser(await serving(folder), async (page, url) => {
    await page.goto(`${url}#v=1&to=2040`);
    await page.getByText(maineIn2040.toLocaleString("en-US")).first().waitFor();
  });
});
