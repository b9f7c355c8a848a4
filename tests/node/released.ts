/** tests/released/ holds, for each release, files and programs made with it. They are never edited. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { run } from "./support.ts";

export const releases = readdirSync("tests/released", { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({ name, file: (file) => resolve("tests/released", name, file) }));
assert.ok(releases.length > 0, "tests/released/ is empty");

/** Runs a release's program on the package whose Node module is `entry`. It prints each answer's fields. */
export function assertProgramRuns(release, entry) {
  const printed = new Set(run(".", process.execPath, release.file("program.mjs"), entry).split("\n"));
  const promised = readFileSync(release.file("fields.txt"), "utf8").trim().split("\n");
  assert.deepEqual(
    promised.filter((field) => !printed.has(field)),
    [],
    `fields lost since ${release.name}`,
  );
}
