import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { cliPath, run, scratch } from "./support.ts";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs", { recursive: true })
    .filter((path) => path.endsWith(".md"))
    .map((path) => join("docs", path)),
];
const prose = (page) => readFileSync(page, "utf8").replace(/```[\s\S]*?```/g, "");
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\s-]/g, "")
      .replaceAll(" ", "-"),
  );

for (const page of pages) {
  // The project's own scripts and builds are run by the other tests, or need the agencies' files.
  const commands = [...readFileSync(page, "utf8").matchAll(/```sh\n([\s\S]*?)```/g)]
    .map(([, block]) => block)
    .filter((block) => !/(scripts|data|build)\/\w+/.test(block));
  if (commands.length === 0) continue;
  test(`the commands in ${page} run as written`, () => {
    const script = `set -eo pipefail\nPATH="${dirname(cliPath)}:$PATH"\n${commands.join("")}`;
    assert.doesNotThrow(() => run(scratch(), "bash", "-c", script));
  });
}

test("every link in the manual leads somewhere", () => {
  const broken = pages.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  assert.deepEqual(broken, []);
});

test("every source file that the manual names by its path is there", () => {
  const missing = pages.flatMap((page) =>
    [...prose(page).matchAll(/`((?:engine|tests|tools|wasm|web|cmake|scripts)\/[\w./-]*)`/g)]
      .map(([, path]) => path)
      .filter((path) => !path.includes("NAME") && !existsSync(path) && !existsSync(join("web", path)))
      .map((path) => `${page}: ${path}`),
  );
  assert.deepEqual(missing, []);
});
