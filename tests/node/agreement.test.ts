/** The native engine and the WebAssembly one give the same answers, to 1e-9. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { bundledStates } from "../../data/states.ts";
import { open } from "../../dist/lib/node.js";
import { everyChange, imports, rareRequests, viewsOf } from "./requests.ts";
import { jsonCallPath, popcast, scratch, thrownBy } from "./support.ts";

const states = bundledStates.map(({ id }) => id);
const engine = await open(...states);

/** Where two answers first differ, if they do. */
function difference(native, wasm, path = "answer") {
  if (native === wasm) return undefined;
  if (typeof native === "number" && typeof wasm === "number") {
    if (Math.abs(native - wasm) <= 1e-9 * Math.max(1, Math.abs(native))) return undefined;
  } else if (native && wasm && typeof native === "object" && typeof wasm === "object") {
    for (const key of new Set([...Object.keys(native), ...Object.keys(wasm)])) {
      const found = difference(native[key], wasm[key], `${path}.${key}`);
      if (found) return found;
    }
    return undefined;
  }
  return `${path} is ${JSON.stringify(native)} natively and ${JSON.stringify(wasm)} as WebAssembly`;
}

/** A code such as 04 stays text. */
const cellOf = (text) => (/^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/.test(text) ? Number(text) : text);
const cellsOf = (csv) => csv.split("\n").map((line) => line.split(",").map(cellOf));

/** The order of notes means nothing, and follows the order in which a compiler evaluates arguments. */
function comparable(answer) {
  if (typeof answer === "string") return cellsOf(answer);
  return answer.notes
    ? { ...answer, notes: answer.notes.sort((a, b) => a.text.localeCompare(b.text)) }
    : answer;
}

function command(...args) {
  const { status, stdout, stderr } = popcast(...args);
  assert.equal(status, 0, stderr);
  return stdout;
}

function nativeAnswers(requests) {
  const dataSets = ["national", ...states].map((id) => `${id}=data/${id}.json`);
  const input = requests.map(([call, request]) => `${call}\t${JSON.stringify(request)}\n`).join("");
  const { status, stdout, stderr, error } = spawnSync(jsonCallPath, dataSets, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  assert.equal(status, 0, error?.message ?? stderr);
  return stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const compared = new Set();

function assertBothAgree(requests) {
  const expected = nativeAnswers(requests);
  requests.forEach(([call, request], index) => {
    const answer = engine[call](call === "describe" ? request.data : request);
    const found = difference(comparable(expected[index]), comparable(answer));
    if (found) assert.fail(`${found}: ${call} ${JSON.stringify(request)}`);
    compared.add(call);
  });
}

test("the comparison sees a difference of 2e-9, a missing field, a shorter list and other text", () => {
  assert.equal(difference({ rows: [[1000]] }, { rows: [[1000.0000005]] }), undefined);
  assert.match(difference({ rows: [[1000]] }, { rows: [[1000.000002]] }), /^answer.rows.0.0 is 1000 /);
  assert.match(difference({}, { low80: 0 }), /low80/);
  assert.match(difference([1, 2], [1]), /answer.1/);
  assert.match(difference(cellsOf("04,1"), cellsOf("4,1")), /"04"/);
});

const ofEveryMethod = (table) => engine.methods().every(({ tables }) => tables.includes(table));

for (const { id: method, tables } of engine.methods()) {
  test(`${method} gives the same tables and views`, () => {
    const run = { data: "maine", method, to: 2060, scenario: everyChange };
    const withRaces = { data: "north-carolina", method, to: 2030, areas: ["37", "37061"] };
    assertBothAgree([
      ...tables.map((table) => [
        "project",
        { ...(ofEveryMethod(table) ? run : withRaces), table, exact: true },
      ]),
      ...viewsOf(run),
      ["project", { data: "maine", method, launch: 2018, match: "maine-2021", table: "towns" }],
      ["backtest", { data: "maine", methods: [method], launch: 2010, to: 2020 }],
      ...bundledStates.flatMap(({ id: data, fips }) => [
        ["project", { data, method, table: "components", exact: true }],
        ["place", { data, method, areas: [fips] }],
      ]),
    ]);
  });
}

test("the lists, and answers of the rarer shapes, are the same", () => {
  assertBothAgree([["methods", {}], ...states.map((data) => ["describe", { data }]), ...rareRequests]);
});

test("refusals are the same", () => {
  const run = { data: "maine", method: "hamilton-perry" };
  const requests = [
    ["project", { ...run, to: 9999 }],
    ["place", { ...run, areas: ["23999"] }],
    [
      "project",
      { ...run, scenario: { version: 1, changes: [{ kind: "fertility", area: "23", percent: 1e21 }] } },
    ],
  ];
  nativeAnswers(requests).forEach(({ error }, index) => {
    const [call, request] = requests[index];
    const { code, message } = thrownBy(() => engine[call](request));
    assert.deepEqual([code, message], [error.code, error.message]);
  });
});

test("files are imported, saved, loaded and printed the same", () => {
  for (const [files, { as, base }] of imports) {
    const folder = scratch(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
    const saved = join(folder, "saved.json");
    const inputs = [...(base ? [base] : []), ...files.map(({ name }) => join(folder, name))];
    command("import", ...inputs, "--title", "Mine", "-o", saved);
    engine.importFiles(files, { as, base, title: "Mine" });
    assert.equal(difference(JSON.parse(readFileSync(saved, "utf8")), JSON.parse(engine.save(as))), undefined);

    engine.load("saved", readFileSync(saved));
    const printed = command("observations", "--data", saved);
    assert.equal(difference(cellsOf(printed), cellsOf(engine.observations("saved"))), undefined);
  }
  for (const call of ["importFiles", "save", "load", "observations"]) compared.add(call);
});

test("a scenario is read the same, and the version is the same", () => {
  // A goal's answer is the only one in which the native engine writes a scenario back.
  const goal = { data: "maine", method: "recommended", scenario: everyChange, area: "23001", year: 2040 };
  const [{ scenario }] = nativeAnswers([["seekGoal", goal]]);
  assert.deepEqual(engine.readScenario(JSON.stringify(everyChange)).changes, scenario.changes.slice(0, -1));
  assert.equal(command("--version"), `popcast ${engine.version()}\n`);
  compared.add("readScenario").add("version");
});

test("every call that has a native answer was compared", () => {
  assert.deepEqual(
    Object.keys(engine)
      .filter((call) => !compared.has(call))
      .sort(),
    ["memoryBytes", "unload"],
  );
});

test("the page's views show the same whole people as the tables", () => {
  const run = {
    data: "maine",
    method: "recommended",
    to: 2040,
    scenario: everyChange,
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
