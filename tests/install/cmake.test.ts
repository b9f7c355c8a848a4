import assert from "node:assert/strict";
import { cpSync, existsSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { run, scratch } from "../node/support.ts";
import { expectedCsv, gitSource, projectMaine } from "./support.ts";

function runConsumer(...options) {
  const folder = scratch();
  cpSync("tests/install/consumer", folder, { recursive: true });
  run(
    folder,
    "cmake",
    "-S",
    ".",
    "-B",
    "build",
    "-G",
    "Ninja",
    "-DCMAKE_UNITY_BUILD=ON",
    "-DCMAKE_CXX_COMPILER=clang++",
    ...options,
  );
  run(folder, "cmake", "--build", "build");
  return run(folder, "build/consumer");
}

test("cmake --install gives the command with its data, and find_package(popcast)", () => {
  const folder = scratch();
  run(".", "cmake", "--install", "build/native", "--prefix", join(folder, "first"));
  const prefix = join(folder, "moved");
  renameSync(join(folder, "first"), prefix);
  assert.equal(run(folder, join(prefix, "bin/popcast"), ...projectMaine), expectedCsv);
  assert.equal(runConsumer(`-DCMAKE_PREFIX_PATH=${prefix}`), expectedCsv);

  // The installed command reads its own copy of the data, not the checkout's.
  assert.ok(existsSync(join(prefix, "share/popcast/maine.json")));
  writeFileSync(join(prefix, "share/popcast/maine.json"), "{");
  assert.throws(() => run(folder, join(prefix, "bin/popcast"), ...projectMaine), /maine\.json/);
});

test("FetchContent builds the engine from a git URL", () => {
  const { url, commit } = gitSource();
  assert.equal(runConsumer(`-DPOPCAST_GIT_URL=${url}`, `-DPOPCAST_GIT_TAG=${commit}`), expectedCsv);
});
