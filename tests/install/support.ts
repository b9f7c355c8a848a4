import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { popcast, run, scratch } from "../node/support.ts";

export const projectMaine = ["project", "--data", "maine", "--method", "recommended", "--to", "2040"];
export const expectedCsv = popcast(...projectMaine).stdout;
export const maineIn2040 = Number(/^23,Maine,2040,(\d+)/m.exec(expectedCsv)?.[1]);
assert.ok(maineIn2040 > 1e6, "Build the command first");

/** The project's files as they are now, so that edits not yet committed are tested too. */
export function copyOfCheckout() {
  const folder = scratch();
  for (const file of run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
    "\0",
  )) {
    if (file && existsSync(file)) cpSync(file, join(folder, file));
  }
  return folder;
}

export function gitSource() {
  const folder = copyOfCheckout();
  run(folder, "git", "init", "--quiet");
  run(folder, "git", "add", ".");
  run(
    folder,
    "git",
    "-c",
    "user.name=popcast",
    "-c",
    "user.email=popcast@example.org",
    "commit",
    "--quiet",
    "--message",
    "Snapshot",
  );
  return { url: `file://${folder}`, commit: run(folder, "git", "rev-parse", "HEAD").trim() };
}
