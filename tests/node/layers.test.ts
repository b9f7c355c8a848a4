import assert from "node:assert/strict";
import { test } from "node:test";
import { layerFaults } from "./layers.ts";
import { scratch } from "./support.ts";

test("each folder of the engine includes only those above it", () => {
  assert.deepEqual(layerFaults("engine"), []);
});

test("the check finds an include that runs the wrong way", () => {
  const engine = scratch({
    "core/a.cpp": '#include "popcast/io/b.hpp"\n#include <nlohmann/json.hpp>\n#include <map>',
    "io/b.hpp": '#include "popcast/core/a.hpp"',
  });
  assert.equal(layerFaults(engine).length, 2);
});
