import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { popcast, run, scratch } from "../node/support.ts";
import { expectedCsv, gitSource, projectMaine } from "./support.ts";

const releases = readdirSync("tests/released");

/** The released programs print maine-2021 from 2018 with no migration, as the command does. */
function checkReleasedProgram(program) {
  const folder = scratch({
    "still.json": '{"version": 1, "changes": [{"kind": "no_migration", "area": "23"}]}',
  });
  const options = "--data maine --method maine-2021 --launch 2018 --to 2038 --scenario".split(" ");
  const table = popcast("project", ...options, join(folder, "still.json")).stdout;
  assert.match(table, /^23,Maine,2038,\d+$/m);
  assert.equal(run(folder, program, resolve("data")).split("refused: Unknown method")[0], `${table}2018\n`);
}

function checkConsumer(...options) {
  const folder = scratch();
  cpSync("tests/install/consumer", folder, { recursive: true });
  cpSync("tests/released", join(folder, "released"), { recursive: true });
  run(folder, "cmake", "-S", ".", "-B", "build", "-G", "Ninja", "-DCMAKE_CXX_COMPILER=clang++", ...options);
  run(folder, "cmake", "--build", "build");
  assert.equal(run(folder, "build/consumer"), expectedCsv);
  assert.equal(run(folder, "build/own_names"), "legs\n4\n");
  for (const release of releases) checkReleasedProgram(join(folder, `build/program-${release}`));
}

function installed() {
  const folder = scratch();
  run(".", "cmake", "--install", "build/native", "--prefix", join(folder, "first"));
  renameSync(join(folder, "first"), join(folder, "moved"));
  return join(folder, "moved");
}

test("cmake --install gives the command with its data, and find_package(popcast)", () => {
  const prefix = installed();
  assert.equal(run(scratch(), join(prefix, "bin/popcast"), ...projectMaine), expectedCsv);
  checkConsumer(`-DCMAKE_PREFIX_PATH=${prefix}`);
  for (const name of ["LICENSE", "THIRD-PARTY-NOTICES.md"])
    assert.ok(existsSync(join(prefix, "share/doc/popcast", name)));

  // The installed command reads its own copy of the data, not the checkout's.
  assert.ok(existsSync(join(prefix, "share/popcast/maine.json")));
  writeFileSync(join(prefix, "share/popcast/maine.json"), "{");
  assert.throws(() => run(scratch(), join(prefix, "bin/popcast"), ...projectMaine), /maine\.json/);
});

test("a released program builds by hand, with the include path that it was given", () => {
  const prefix = installed();
  const library = readdirSync(prefix, { recursive: true }).find((path) => path.endsWith("libpopcast.a"));
  for (const release of releases) {
    const source = resolve("tests/released", release, "program.cpp");
    run(prefix, "c++", "-std=c++20", "-Iinclude/popcast", source, library, "-o", release);
    checkReleasedProgram(join(prefix, release));
  }
});

test("FetchContent builds the engine and the command from a git URL", () => {
  const { url, commit } = gitSource();
  const unity = ["-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0"];
  checkConsumer(`-DPOPCAST_GIT_URL=${url}`, `-DPOPCAST_GIT_TAG=${commit}`, "-DPOPCAST_CLI=ON", ...unity);
});
