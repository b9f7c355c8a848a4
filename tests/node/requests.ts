/** Requests that between them draw every field of every answer. The type and agreement tests share them. */
import { readFileSync } from "node:fs";

export const everyChange = JSON.parse(readFileSync("tests/fixtures/scenario-version-1.json", "utf8"));
const scenarioOf = (...changes) => ({ version: 1, changes });

const fewerBirths = { kind: "fertility", area: "23", percent: -20 };
const portland = "2300560545";
const maine = { data: "maine", method: "recommended", to: 2040 };

/** Pairs of a call and its request, for each view of one run in Maine. */
export function viewsOf(run) {
  return [
    ["project", run],
    ["projectCsv", { ...run, table: "components", exact: true }],
    ...[["23"], ["23001", "23005"], [portland]].flatMap((areas) => [
      ["place", { ...run, areas }],
      ["ages", { ...run, areas, bands: ["5-17", "65+"] }],
      ["planning", { ...run, areas, enrolment: { "5-10": 1000 } }],
    ]),
    ...["county", "town"].map((level) => ["ranking", { ...run, state: "23", level, year: 2034 }]),
    ["townWorking", { ...run, town: portland }],
    ...["23", "23021", portland].map((area) => ["rates", { ...run, area }]),
    ["seekGoal", { ...run, area: "23003", year: 2034, ages: "20-64", movers: "families" }],
  ];
}

/** Answers of the rarer shapes. */
export const rareRequests = [
  ["project", { ...maine, match: "maine-2025" }],
  ["place", { ...maine, match: "maine-2025", areas: ["23003"] }],
  ["place", { ...maine, areas: ["23003"], scenario: scenarioOf({ kind: "no_migration", area: "23" }) }],
  [
    "place",
    {
      ...maine,
      areas: ["23001"],
      scenario: scenarioOf(
        { kind: "no_migration", area: "23" },
        { kind: "fertility", area: "23", percent: 100 },
      ),
    },
  ],
  ["place", { ...maine, match: "maine-2025", areas: ["23003"], scenario: scenarioOf(fewerBirths) }],
  ["place", { ...maine, match: "maine-2021", areas: ["2300528240"] }],
  ...[{}, { first: 2010, last: 2020 }].map((years) => [
    "townWorking",
    { ...maine, town: portland, scenario: scenarioOf({ kind: "town_share", area: portland, ...years }) },
  ]),
  ["place", { ...maine, areas: ["23"], launch: 1995 }],
  ["planning", { ...maine, areas: ["23"], launch: 1995 }],
  ["project", { ...maine, table: "planning", areas: [portland], enrolment: { "5-17": 6500 }, exact: true }],
  ["seekGoal", { ...maine, area: "23003", year: 2040, figure: "labor_force" }],
  ["place", { ...maine, areas: ["2303164675"], match: "maine-2025" }],
  ["seekGoal", { ...maine, area: portland, year: 2040, target: 75000 }],
  ["seekGoal", { ...maine, area: "23003", year: 2030, ages: "85+", target: 50000, movers: "20-24" }],
  [
    "backtest",
    { data: "maine", methods: ["recommended", "hamilton-perry", "no-change"], launch: 2010, to: 2020 },
  ],
  ["backtest", { data: "maine", methods: ["maine-2021"], launch: 2010, to: 2020, areas: ["23005"] }],
  [
    "townWorking",
    {
      ...maine,
      town: portland,
      scenario: scenarioOf({ kind: "event", area: portland, year: 2030, people: -20000 }),
    },
  ],
];

const table = (...rows) => ["area,year,measure,sex,age,value", ...rows, ""].join("\n");
const sample = (name) => ({ name, bytes: readFileSync(`tests/engine/io/samples/${name}`) });

/** The arguments of `importFiles`: the agencies' layouts, figures laid over a state, and too few figures. */
export const imports = [
  [["cc-est2021-syasex-04.csv", "co-est2021-alldata.csv", "sub-est2021_4.csv"].map(sample), { as: "agency" }],
  [["table-codes.csv"].map(sample), { as: "table", mapping: { columns: { Pop: "population" } } }],
  [["wonder-births.txt", "wonder-deaths.csv", "observations.csv"].map(sample), { as: "vital" }],
  [[{ name: "own.csv", bytes: table("23005,2024,births,,25-29,700.25") }], { as: "own", base: "maine" }],
  [[{ name: "total.csv", bytes: table("23005,2024,population,,,300000") }], { as: "total" }],
];
