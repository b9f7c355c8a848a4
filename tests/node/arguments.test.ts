import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { open as openFiles } from "../../dist/lib/core_node.js";
import { createEngine, open, PopcastError } from "../../dist/lib/node.js";
import { asFailure } from "../../wasm/worker_api.ts";
import { thrownBy } from "./support.ts";

const engine = await open("maine");
const run = { data: "maine", method: "hamilton-perry" };
const portland = "2300560545";
const backtest = { data: "maine", methods: ["hamilton-perry"], launch: 2010, to: 2020 };
const csv = "area,year,measure,sex,age,value\n23005,2024,population,,,300000\n";
const files = [{ name: "mine.csv", bytes: csv }];

const stateNow = () => JSON.stringify([engine.describe("maine"), engine.projectCsv(run)]);
const before = stateNow();

function assertPopcastError(error, words, code = "bad_request") {
  assert.ok(error instanceof PopcastError, String(error));
  assert.match(error.message, words);
  assert.equal(error.code, code, error.message);
  return true;
}

function assertRefused(call, words, code?) {
  const error = thrownBy(call);
  assertPopcastError(error, words, code);
  assert.ok(stateNow() === before, `${call} changed the engine`);
  return error;
}

test("each argument of each call refuses a value of any wrong type, by name and with the fix", () => {
  const neverRight = [5, true, 5n, Symbol("x"), new Map(), Promise.resolve()];
  const anyListener = () => {};
  const wrong = {
    name: [undefined, null, {}, [], anyListener],
    bytes: [undefined, null, {}, [1, 2], new Float64Array(2), anyListener],
    json: [undefined, null, { version: 1, changes: [] }, anyListener],
    files: [undefined, null, "x", files[0], Buffer.from(csv), anyListener],
    request: [undefined, null, "maine", [], anyListener],
    onProgress: ["x", {}, []],
  };
  const calls = {
    load: { name: "maine", bytes: readFileSync("data/michigan.json") },
    importFiles: { files, request: { as: "maine" }, onProgress: anyListener },
    readScenario: { json: "" },
    backtest: { request: backtest, onProgress: anyListener },
  };
  for (const call of ["unload", "save", "describe", "observations"]) calls[call] = { name: "maine" };
  for (const call of [
    "project",
    "projectCsv",
    "place",
    "planning",
    "ages",
    "ranking",
    "townWorking",
    "rates",
    "seekGoal",
  ])
    calls[call] = { request: run };
  assert.deepEqual(
    [...Object.keys(calls), "version", "methods", "memoryBytes"].sort(),
    Object.keys(engine).sort(),
  );

  for (const [call, right] of Object.entries(calls)) {
    for (const argument of Object.keys(right)) {
      for (const value of [...neverRight, ...wrong[argument]]) {
        const error = thrownBy(() => engine[call](...Object.values({ ...right, [argument]: value })));
        assertPopcastError(error, new RegExp(`^${call}: ${argument} is .+\\. Give .+\\.$`));
      }
    }
    assert.ok(stateNow() === before, `${call} changed the engine`);
  }
});

test("a file without a name or bytes is refused by its place in the list", () => {
  const importing = (file) => () => engine.importFiles([...files, file], { as: "maine" });
  assertRefused(importing(null), /files\[1\] is null/);
  assertRefused(importing("a.csv"), /files\[1\] is "a.csv"/);
  assertRefused(importing({ bytes: csv }), /files\[1\]\.name is missing/);
  assertRefused(importing({ name: "a.csv" }), /files\[1\]\.bytes is missing.*Uint8Array/);
  assertRefused(importing({ name: "a.csv", bytes: new Blob([csv]) }), /files\[1\]\.bytes is .*Blob/);
});

test("a request that JSON cannot hold is refused at the field", () => {
  const circular = { version: 1, changes: [] };
  circular.changes.push(circular);
  let deep = {};
  for (let depth = 0; depth < 20000; depth++) deep = { deep };
  const projecting = (fields) => () => engine.project({ ...run, ...fields });
  assertRefused(projecting({ scenario: circular }), /request\.scenario\.changes\[0\] .*circular/);
  assertRefused(projecting({ to: 2044n }), /request\.to is the BigInt 2044n/);
  assertRefused(projecting({ to: () => 2044 }), /request\.to is a function/);
  assertRefused(projecting({ parameters: new Map([["a", 1]]) }), /request\.parameters is .*Map/);
  assertRefused(projecting({ to: Number.NaN }), /"to" is "NaN"/);
  assertRefused(projecting({ deep }), /request/);
  assertRefused(
    projecting({ to: { toJSON: () => assert.fail("no year") } }),
    /request cannot be written.*no year/,
  );

  const change = { kind: "event", area: "23005", year: 2030, people: 10 };
  assert.doesNotThrow(
    projecting({ scenario: { version: 1, changes: [change, change] } }),
    "twice is no circle",
  );
});

test("a listener that throws stops the work at whichever step, and nothing changes", () => {
  const cause = new Error("Stop");
  for (const work of [
    (listener, name = "maine") => engine.importFiles(files, { as: name, base: "maine" }, listener),
    (listener) => engine.backtest(backtest, listener),
  ]) {
    let steps = 0;
    work(() => steps++, "other");
    assert.ok(steps > 0);
    for (let failing = 0; failing < steps; failing++) {
      let step = 0;
      const listener = () => {
        if (step++ === failing) throw cause;
      };
      assert.equal(assertRefused(() => work(listener), /onProgress threw \(Stop\)/).cause, cause);
    }
  }
});

test("a listener cannot take the data away from the work that it listens to", () => {
  assertRefused(
    () => engine.backtest(backtest, () => engine.unload("maine")),
    /unload cannot be called from onProgress/,
  );
});

test("contents may be text, a Buffer, an ArrayBuffer, part of a buffer, or bytes from another frame", () => {
  const formsOf = (text) => {
    const bytes = new TextEncoder().encode(text);
    const foreign = runInNewContext("Uint8Array.from(bytes)", { bytes });
    const part = Buffer.from(`[[${text}]]`).subarray(2, -2);
    return [text, Buffer.from(text), bytes.buffer, new Int8Array(bytes), part, foreign, foreign.buffer];
  };
  const scenario = { version: 1, name: "Doña Ana", changes: [] };
  for (const json of formsOf(JSON.stringify(scenario))) assert.deepEqual(engine.readScenario(json), scenario);
  for (const bytes of formsOf(csv)) {
    engine.importFiles([{ name: "mine.csv", bytes }], { as: "mine" });
    assert.match(engine.observations("mine"), /^23005,2024,population,,,300000,/m);
  }
  for (const bytes of formsOf(engine.save("mine"))) {
    engine.unload("copy");
    engine.load("copy", bytes);
    assert.equal(engine.observations("copy"), engine.observations("mine"));
  }
});

test("open and createEngine reject what they cannot use", async () => {
  const rejects = (promise, words, code?) =>
    assert.rejects(promise, (error) => assertPopcastError(error, words, code));
  await rejects(open("ohio"), /"ohio".*maine, michigan/);
  await rejects(open(["maine"]), /a list.*maine, michigan/);
  await rejects(openFiles("maine"), /"maine".*"popcast\/maine"/);
  await rejects(createEngine(), /binary is missing.*popcast\.wasm/);
  await rejects(createEngine("popcast.wasm"), /binary is "popcast.wasm"/);
  await rejects(createEngine(Buffer.from("<!doctype html>")), /binary cannot be started/, "bad_file");
});

test("what the engine cannot use is refused with a code, and nothing changes", () => {
  assertRefused(() => engine.importFiles([], { as: "maine" }), /file/);
  assertRefused(() => engine.ranking({ ...run, state: "23005", level: "town", year: 2034 }), /23005/);
  assertRefused(() => engine.project({ ...run, method: "best" }), /"best".*maine-2021/);
  assertRefused(() => engine.project({ ...run, lanuch: 2018 }), /"lanuch".*launch/);
  assertRefused(() => engine.load("maine", "{"), /maine/, "bad_file");
  const projecting = (change) => () =>
    engine.project({
      data: "maine",
      method: "recommended",
      to: 2090,
      scenario: { version: 1, changes: [change] },
    });
  assertRefused(projecting({ kind: "war" }), /"war".*event/, "bad_scenario");
  const doubling = { kind: "age_rate", area: "23", rate: "migration", age: "0+", per_1000: 1000 };
  assertRefused(projecting(doubling), /people/, "too_large");
});

test("an error names the file at fault, also on its way out of a worker", () => {
  const bad = { name: "my: bad.csv", bytes: csv.replace("300000", "-5") };
  const error = assertRefused(() => engine.importFiles([...files, bad], { as: "maine" }), /-5/, "bad_file");
  assert.equal(error.file, bad.name);
  assert.deepEqual(structuredClone(asFailure(error)), {
    code: "bad_file",
    message: error.message,
    file: bad.name,
  });
  assert.equal(thrownBy(() => engine.describe("ohio")).file, undefined);
});

test("an answer names the area that it describes", () => {
  const ofTown = engine.rates({ ...run, area: portland });
  assert.equal(ofTown.area, "23005");
  assert.deepEqual(ofTown, engine.rates({ ...run, area: "23005" }));
  assert.equal(engine.rates({ ...run, area: "23" }).area, "23");
  assert.equal(engine.ranking({ ...run, state: "23", level: "county", year: 2034 }).state, "23");
  const { rows } = engine.project({ ...run, areas: [portland] });
  assert.deepEqual([...new Set(rows.map(([area]) => area))], [portland]);
});
