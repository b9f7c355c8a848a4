import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open, PopcastError } from "../../dist/lib/node.js";
import { popcast } from "./support.ts";

const scenarioFile = "tests/fixtures/scenario-version-1.json";
const engine = await open("maine", "michigan", "minnesota", "north-carolina");

function assertBothAgree(request) {
  const flags = Object.entries(request).flatMap(([name, value]) =>
    value === true ? [`--${name}`] : [`--${name}`, String(value)],
  );
  const native = popcast("project", "--format", "json", ...flags);
  assert.equal(native.status, 0, native.stderr);
  const expected = JSON.parse(native.stdout);
  const actual = engine.project({
    ...request,
    scenario: request.scenario && JSON.parse(readFileSync(request.scenario, "utf8")),
  });
  assert.deepEqual(actual.columns, expected.columns);
  assert.equal(actual.rows.length, expected.rows.length);
  assert.ok(actual.rows.length > 0);
  expected.rows.forEach((row, index) => {
    row.forEach((value, column) => {
      const other = actual.rows[index][column];
      const agree = other === value || Math.abs(other - value) <= 1e-9 * Math.max(1, Math.abs(value));
      if (!agree) assert.fail(`${flags.join(" ")}: native ${row}, WebAssembly ${actual.rows[index]}`);
    });
  });
}

for (const { id: method } of engine.methods()) {
  test(`${method} gives the same figures natively and as WebAssembly, to 1e-9`, () => {
    for (const table of ["totals", "cohorts", "components", "towns"]) {
      assertBothAgree({ data: "maine", method, to: 2060, table, scenario: scenarioFile, exact: true });
    }
    assertBothAgree({ data: "maine", method, launch: 2018, match: "maine-2021", table: "towns" });
    for (const data of ["michigan", "minnesota", "north-carolina"])
      assertBothAgree({ data, method, table: "components", exact: true });
  });
}

test("the page's views show the same whole people as the tables", () => {
  const run = {
    data: "maine",
    method: "recommended",
    to: 2040,
    scenario: JSON.parse(readFileSync(scenarioFile, "utf8")),
  };
  const last = (table, area) => engine.project({ ...run, table, areas: [area] }).rows.at(-1);
  assert.equal(
    engine.place({ ...run, areas: ["23005"] }).years.at(-1).population,
    last("totals", "23005")[3],
  );
  assert.equal(
    engine
      .ages({ ...run, areas: ["23005"] })
      .years.at(-1)
      .male.at(-1),
    last("cohorts", "23005")[5],
  );
  const portland = last("towns", "2300560545")[4];
  assert.equal(engine.townWorking({ ...run, town: "2300560545" }).projected.at(-1).town, portland);
  assert.equal(
    engine
      .ranking({ ...run, state: "23", level: "town", year: 2040 })
      .places.find(({ area }) => area === "2300560545").end,
    portland,
  );
});

test("a data set describes its places, sources and launch years", () => {
  const { areas, references, launchYears } = engine.describe("maine");
  assert.equal(areas.filter(({ level }) => level === "county").length, 16);
  assert.deepEqual(
    references.map(({ id }) => id),
    ["maine-2025", "maine-2021"],
  );
  assert.equal(launchYears.at(-1), 2024);
});

test("bad input throws an error with a code, and the engine goes on working", () => {
  const run = { data: "maine", method: "maine-2021" };
  const refused = (request, code, words) =>
    assert.throws(
      () => engine.project(request),
      (error) => error instanceof PopcastError && error.code === code && words.test(error.message),
    );
  refused({ ...run, method: "best" }, "bad_request", /"best".*maine-2021/);
  refused({ ...run, lanuch: 2018 }, "bad_request", /"lanuch".*launch/);
  refused({ ...run, to: Number.NaN }, "bad_request", /"to" is "NaN"/);
  refused({ ...run, scenario: { version: 1, changes: [{ kind: "war" }] } }, "bad_scenario", /"war".*event/);
  assert.throws(() => engine.load("maine", new TextEncoder().encode("{")), PopcastError);
  assert.equal(engine.project(run).launch, 2024);
});
