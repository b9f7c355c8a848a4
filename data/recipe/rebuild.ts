import { existsSync, readdirSync } from "node:fs";
import { type BundledState, bundledStates } from "../states.ts";
import { carolinaGroups, countyAges } from "./bridged_race.ts";
import { national, pathOf, replaceBundles, villagesPath } from "./bundles.ts";
import { carolinaTowns } from "./carolina_towns.ts";
import { studentTurnover } from "./colleges.ts";
import { countyFlows } from "./county_flows.ts";
import { readWithEngine, savedForm } from "./engine.ts";
import { maineExtras } from "./maine.ts";
import { michiganTowns } from "./michigan_towns.ts";
import { minnesotaTowns } from "./minnesota_towns.ts";
import { lifeTables, longRunTotals } from "./national.ts";
import type { Observation } from "./observations.ts";
import {
  countyCensuses,
  countyPermits,
  homeEstimates,
  laborForce,
  surveysByAge,
  townPermits,
} from "./planning.ts";
import { minnesota2015, northCarolina2025 } from "./published.ts";
import { stateSurveys } from "./state_surveys.ts";
import { trimNation, trimState } from "./trim.ts";
import { villagesOf } from "./villages.ts";

const sources = process.argv[2] ?? process.env.POPCAST_SOURCES ?? "";

function filesIn(folder: string, name: RegExp): string[] {
  const found = readdirSync(`${sources}/${folder}`).filter((file) => name.test(file));
  if (found.length === 0)
    throw new Error(`No file in ${sources}/${folder} matches ${name}. See docs/data.md.`);
  return found.sort().map((file) => `${sources}/${folder}/${file}`);
}

/** The files that are in an agency's standard layout. */
function standardLayouts(state: string): Observation[] {
  const files = [
    ...filesIn("population", /^co-est20\d\d-alldata\.csv$/),
    ...filesIn("population", new RegExp(`^cc-est20\\d\\d-(syasex|alldata)-${state}\\.csv$`)),
    ...filesIn("births", /^(county|state)-/),
    ...filesIn("deaths", /^(county|state)-/),
    ...filesIn("college", /^(hd2018|ef2016a_dist)\.csv$/),
  ];
  // A state's enrolment comes from the survey that gives its ages.
  return readWithEngine(files, "--state", state).filter(
    (row) => row.area !== state || !row.series.id.startsWith("ipeds"),
  );
}

type Extras = (standard: Observation[]) => Observation[] | Promise<Observation[]>;

/** What a state has beyond the files that every state has. */
const extras: Partial<Record<BundledState, Extras>> = {
  maine: (standard) => maineExtras(sources, standard),
  michigan: (standard) => michiganTowns(sources, standard),
  minnesota: async (standard) => [...(await minnesotaTowns(sources, standard)), ...minnesota2015(sources)],
  "north-carolina": async (standard) => [
    ...(await carolinaTowns(sources, standard)),
    ...carolinaGroups(sources),
    ...northCarolina2025(sources),
  ],
};

function nationalTables(): Observation[] {
  const files = [
    ...filesIn("national", /^(nc-est2019|nc-est2024|np20)/i),
    ...filesIn("births", /^national-/),
    ...filesIn("deaths", /^national-/),
  ];
  return [...readWithEngine(files), ...lifeTables(sources), ...longRunTotals(sources)];
}

await replaceBundles(async () => {
  if (!existsSync(sources)) {
    const fault = sources ? `There is no folder ${sources}.` : "The sources' folder is not given.";
    throw new Error(
      `${fault} Run data/rebuild FOLDER, or set POPCAST_SOURCES. docs/data.md lists what it must hold.`,
    );
  }
  const surveys = [...stateSurveys(sources), ...surveysByAge(sources)];
  const extracts = [
    ...countyAges(
      sources,
      bundledStates.map(({ fips }) => fips),
    ),
    ...countyFlows(sources),
    ...studentTurnover(sources),
    ...countyCensuses(sources),
    ...countyPermits(sources),
    ...(await laborForce(sources)),
    ...surveys,
  ];
  const made = new Map<string, Buffer | string>();
  const villages: string[] = [];
  made.set(pathOf(national), savedForm(national.name, trimNation([...nationalTables(), ...surveys])));
  for (const state of bundledStates) {
    const standard = standardLayouts(state.fips);
    const own = (await extras[state.id]?.(standard)) ?? [];
    const rows = [
      ...standard,
      ...extracts,
      ...own,
      ...(await homeEstimates(sources, state.name, standard)),
      ...townPermits(sources, state.fips, own),
    ];
    made.set(pathOf(state), savedForm(state.name, trimState(rows, state.fips)));
    villages.push(...villagesOf(sources, state.fips, rows));
  }
  return made.set(villagesPath, `${["name,kind,within,partly", ...villages].join("\n")}\n`);
});
