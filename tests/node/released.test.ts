import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { open } from "../../dist/lib/node.js";
import { assertProgramRuns, releases } from "./released.ts";
import { cliPath, run, scratch } from "./support.ts";

const engine = await open("maine");
const command = (...args) => run(".", cliPath, ...args);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

for (const release of releases) {
  test(`the program written for ${release.name} finds every field that it had`, () => {
    assertProgramRuns(release, "dist/lib/node.js");
  });

  test(`the data set saved by ${release.name} opens whole, and projects`, () => {
    const path = release.file("dataset.json");
    const again = join(scratch(), "again.json");
    command("import", path, "-o", again);
    engine.load("saved", readFileSync(path));
    for (const saved of [readJson(again), JSON.parse(engine.save("saved"))]) {
      for (const part of ["series", "areas", "layouts", "tables"])
        assert.deepEqual(saved[part], readJson(path)[part]);
    }
    const csv = command("project", "--data", path, "--method", "maine-2010");
    assert.match(csv, /^area,name,year,population.*\n\d/);
    assert.equal(engine.projectCsv({ data: "saved", method: "maine-2010" }), csv);
  });

  test(`the scenario saved by ${release.name} opens whole, and changes the result`, () => {
    const path = release.file("scenario.json");
    const scenario = engine.readScenario(readFileSync(path));
    assert.deepEqual(scenario, readJson(path));
    const maine = ["project", "--data", "maine", "--method", "recommended", "--table", "towns"];
    const csv = command(...maine, "--scenario", path);
    assert.ok(csv !== command(...maine));
    assert.ok(csv === engine.projectCsv({ data: "maine", method: "recommended", table: "towns", scenario }));
  });
}
