import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const cliPath = resolve(process.env.POPCAST_CLI ?? "build/native/popcast");

export const jsonCallPath = resolve(process.env.POPCAST_JSON_CALL ?? "build/native/tests/json_call");

export function popcast(...args) {
  return spawnSync(cliPath, args, { encoding: "utf8", maxBuffer: 1 << 30 });
}

const folders = [];
process.once("exit", () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A folder outside the checkout with these files in it. It goes when the tests end. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "popcast-"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs a command that must succeed, and gives its standard output. */
export function run(folder, command, ...args) {
  const result = spawnSync(command, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 30 });
  if (result.status !== 0)
    throw new Error(
      `${command} ${args.join(" ")} failed:\n${result.error ?? ""}${result.stdout?.slice(-3000)}${result.stderr}`,
    );
  return result.stdout;
}

/** The error that `call` must throw. */
export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error(`Nothing was thrown by ${call}`);
}
