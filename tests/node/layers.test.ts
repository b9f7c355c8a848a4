import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { layerFaults, layers } from "./layers.ts";
import { scratch } from "./support.ts";

test("each folder of the engine includes only those above it", () => {
  assert.deepEqual(layerFaults("engine"), []);
});

test("the manual lists the engine's folders", () => {
  const folders = readdirSync("engine", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.deepEqual(layers.toSorted(), folders.map(({ name }) => name).sort());
});

test("the check finds an include that runs the wrong way", () => {
  const engine = scratch({
    "core/a.cpp": '#include "popcast/io/b.hpp"\n#include <nlohmann/json.hpp>\n#include <map>',
    "io/b.hpp": '#include "popcast/core/a.hpp"',
  });
  assert.equal(layerFaults(engine).length, 2);
});
