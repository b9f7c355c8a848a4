/** Holds wasm/types.ts to the C++: to the engine's real answers, and to the lists that it keeps. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { open } from "../../dist/lib/node.js";
import { DeclaredTypes } from "./declared_types.ts";
import { everyChange, imports, rareRequests, viewsOf } from "./requests.ts";
import { thrownBy } from "./support.ts";

const typesFile = "wasm/types.ts";
const engine = await open("maine", "michigan", "north-carolina");
const declared = new DeclaredTypes(typesFile);

/** A value for every field that a change can have. */
const changeValues = {
  area: "23",
  ...{ by: 2030, from: 2030, to: 2030, year: 2030, first: 2015, last: 2020 },
  ...{ percent: 1, children_per_woman: 1, years: 1, people: 1, people_per_year: 1, per_1000: 1 },
  ...{ homes_per_year: 1, people_per_home: 1, usual_per_year: 1, people_per_household: 1 },
  ...{ ages: "families", origin: "county", rate: "mortality", age: "20-24", sex: "female" },
};
const readChange = (change) => engine.readScenario(JSON.stringify({ version: 1, changes: [change] }));

/** Each kind of change, with all the fields that `types` declare for it. */
const fullChanges = (types) =>
  types.members(types.named("Change")).flatMap((type) =>
    types.names(types.field(type, "kind")).map((kind) => ({
      fields: types.fields(type),
      change: Object.fromEntries(types.fields(type).map(({ name }) => [name, changeValues[name] ?? kind])),
    })),
  );

function realAnswers() {
  const towns = engine.describe("maine").areas.filter(({ level }) => level === "town");
  const ageRate = { kind: "age_rate", area: "23", age: "20-24", per_1000: 1 };
  const changes = [
    ...fullChanges(declared).map(({ change }) => change),
    ...["fertility", "migration"].map((rate) => ({ ...ageRate, rate })),
  ];
  const calls = [
    ["version"],
    ["memoryBytes"],
    ["methods"],
    ["describe", "maine"],
    ["save", "maine"],
    ["observations", "maine"],
    ["load", "copy", readFileSync("data/maine.json")],
    ["unload", "copy"],
    ["readScenario", JSON.stringify({ ...everyChange, changes: [...everyChange.changes, ...changes] })],
    ...imports.map((args) => ["importFiles", ...args]),
    ...engine.methods().flatMap(({ id }) => viewsOf({ data: "maine", method: id, scenario: everyChange })),
    ...rareRequests,
    ["describe", "north-carolina"],
    ["townWorking", { data: "michigan", method: "recommended", town: "2616313120" }],
    ["ages", { data: "michigan", method: "recommended", areas: ["2616313120"] }],
    [
      "importFiles",
      [{ name: "homes.csv", bytes: "area,year,measure,value\n23005,2024,homes,160000\n" }],
      { as: "homes", base: "maine" },
    ],
    ["seekGoal", { data: "homes", method: "recommended", area: "23005", year: 2030 }],
    ...towns.map(({ code }) => ["townWorking", { data: "maine", method: "maine-2021", town: code }]),
  ];
  return calls.map(([call, ...args]) => ({ call, answer: engine[call](...args) }));
}

/** A type cannot tell one figure from another, so each list keeps one item of each shape. */
const withoutRepeats = (_key, value) => {
  if (!Array.isArray(value) || value.length < 4) return value;
  return [...new Map(value.map((item) => [JSON.stringify(item, blankNumbers), item])).values()];
};
const blankNumbers = (_key, value) => (typeof value === "number" ? 0 : value);
const answers = JSON.parse(JSON.stringify(realAnswers()), withoutRepeats);

/** The engine writes a default by leaving the field out. */
const neverWritten = /^"origin" on line \d+: "outside"$/;

function disagreements(types) {
  const calls = types.fields(types.named("Engine"));
  const resultOf = (call) => types.signature(types.field(types.named("Engine"), call)).result;
  const faults = answers.flatMap(({ call, answer }) => types.faults(resultOf(call), answer, call));
  if (faults.length > 0) return faults.slice(0, 10);
  const unseen = new Set(calls.flatMap(({ name }) => types.unseen(resultOf(name), name)));
  return [...unseen].filter((what) => !neverWritten.test(what)).map((what) => `never seen: ${what}`);
}

/** The list that ends the engine's refusal of a name that it does not know. */
function choicesIn(call) {
  const { message } = thrownBy(call);
  const list = /(?:one of:|are:|Choose) ([a-z_]\w*(?:, [a-z_]\w*)*)(?:\.$|, or )/i.exec(message)?.[1];
  assert.ok(list, `No list of choices in: ${message}`);
  return list
    .split(", ")
    .filter((name) => name !== "or")
    .sort();
}

test("the engine has the declared calls, and no others", () => {
  const calls = declared.fields(declared.named("Engine")).map(({ name }) => name);
  assert.deepEqual(Object.keys(engine).sort(), calls.sort());
});

test("every answer is of its declared type, and all that is declared turns up in some answer", () => {
  assert.deepEqual(disagreements(declared), []);
});

test("that check fails when the types are wrong in any way", () => {
  const text = readFileSync(typesFile, "utf8");
  for (const [right, wrong, fault] of [
    ["  stepYears: number;", "", /methods\[0\]\.stepYears is not declared/],
    ["  stepYears: number;", "stepYears: string;", /stepYears is \d, not string/],
    ["  stepYears: number;", "stepYears: number; colour: string;", /colour is missing/],
    ["  stepYears: number;", "stepYears: number; colour?: string;", /never seen: "colour"/],
    ["  netPeoplePerYear?:", "netPeoplePerYear:", /netPeoplePerYear is missing/],
    ['"straight_line" | "damped"', '"damped"', /trend is "straight_line"/],
    ['"straight_line" | "damped"', '"straight_line" | "damped" | "wavy"', /never seen: "trend".*"wavy"/],
    ["matched: string | null", "matched: string", /matched is null/],
    ["[number, number]", "[number, number, number]", /centre is \[/],
  ]) {
    assert.ok(text.includes(right), right);
    assert.match(disagreements(new DeclaredTypes(typesFile, text.replace(right, wrong))).join("\n"), fault);
  }
});

test("each request has the fields that the engine reads, and needs those that are not optional", () => {
  const samples = [
    ...viewsOf({ data: "maine", method: "hamilton-perry" }),
    ...rareRequests.filter(([call]) => call === "backtest"),
  ].map(([call, request]) => [call, { request, ask: engine[call] }]);
  const [files, request] = imports.at(-1);
  const byCall = new Map([
    ...samples,
    ["importFiles", { request, ask: (asked) => engine.importFiles(files, asked) }],
  ]);

  for (const { name: call, type } of declared.fields(declared.named("Engine"))) {
    const requestType = declared.signature(type).request;
    if (!requestType) continue;
    const { request, ask } = byCall.get(call);
    const fields = declared.fields(requestType);
    assert.deepEqual(
      choicesIn(() => ask({ ...request, unknown: 1 })),
      fields.map(({ name }) => name).sort(),
      call,
    );
    const needed = fields.filter(({ optional }) => !optional).map(({ name }) => name);
    const least = Object.fromEntries(needed.map((name) => [name, request[name]]));
    assert.doesNotThrow(() => ask(least), call);
    for (const name of needed)
      assert.throws(() => ask({ ...least, [name]: undefined }), { code: "bad_request" });
  }
});

test("the kinds of change, their fields and their choices are the engine's", () => {
  const changes = fullChanges(declared);
  assert.deepEqual(
    choicesIn(() => readChange({ kind: "?" })),
    changes.map(({ change }) => change.kind).sort(),
  );
  for (const { change, fields } of changes) {
    assert.deepEqual(
      choicesIn(() => readChange({ ...change, unknown: 1 })),
      Object.keys(change).sort(),
    );
    for (const { name, optional, type } of fields) {
      // The years of a town's trend are left out together.
      const isPaired = change.kind === "town_share" && ["first", "last"].includes(name);
      const leftOut = isPaired ? { first: undefined, last: undefined } : { [name]: undefined };
      const without = () => readChange({ ...change, ...leftOut });
      if (optional) assert.doesNotThrow(without);
      else assert.throws(without, { code: "bad_scenario" }, `${change.kind} needs ${name}`);
      if (name !== "kind" && declared.names(type).length > 0)
        assert.deepEqual(
          choicesIn(() => readChange({ ...change, [name]: "?" })),
          declared.names(type),
        );
    }
  }
});

test("the tables, measures and ranking levels are the engine's", () => {
  const methods = engine.methods();
  const ofEveryMethod = methods[0].tables.filter((name) =>
    methods.every(({ tables }) => tables.includes(name)),
  );
  assert.deepEqual(declared.names(declared.named("TableName")), ofEveryMethod.sort());

  const files = [{ name: "a.csv", bytes: "area,year,measure,sex,age,value\n23001,2020,unknown,,,1\n" }];
  assert.deepEqual(
    declared.names(declared.named("Measure")),
    choicesIn(() => engine.importFiles(files, { as: "a" })),
  );

  const ranking = { data: "maine", method: "recommended", state: "23", level: "?", year: 2030 };
  assert.deepEqual(
    declared.names(declared.field(declared.named("RankingRequest"), "level")),
    choicesIn(() => engine.ranking(ranking)),
  );
});

test("the error codes are those of the C++ enum, and one for a fault in popcast itself", () => {
  const headers = readdirSync("engine", { recursive: true })
    .filter((path) => path.endsWith(".hpp"))
    .map((path) => readFileSync(`engine/${path}`, "utf8"));
  const [, body] = /enum class ErrorCode\b[^{;]*\{([^}]*)\}/.exec(headers.join("").replace(/\/\/.*/g, ""));
  assert.deepEqual(declared.names(declared.named("ErrorCode")), [...body.match(/\w+/g), "internal"].sort());
});
