import { existsSync, readdirSync } from "node:fs";
import { carolinaGroups, countyAges } from "./bridged_race.ts";
import { type Bundle, national, replaceBundles, states } from "./bundles.ts";
import { studentTurnover } from "./colleges.ts";
import { countyFlows } from "./county_flows.ts";
import { readWithEngine, savedForm } from "./engine.ts";
import { maineExtras } from "./maine.ts";
import { lifeTables, longRunTotals } from "./national.ts";
import type { Observation } from "./observations.ts";
import { minnesota2015, northCarolina2025 } from "./published.ts";
import { stateSurveys } from "./state_surveys.ts";
import { trimNation, trimState } from "./trim.ts";

const sources = process.argv[2] ?? "";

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

async function extrasOf(state: string, standard: Observation[]): Promise<Observation[]> {
  if (state === "23") return maineExtras(sources, standard);
  if (state === "27") return minnesota2015(sources);
  if (state === "37") return [...carolinaGroups(sources), ...northCarolina2025(sources)];
  return [];
}

function nationalTables(): Observation[] {
  const files = [
    ...filesIn("national", /^(nc-est|np20)/i),
    ...filesIn("births", /^national-/),
    ...filesIn("deaths", /^national-/),
  ];
  return [...readWithEngine(files), ...lifeTables(sources), ...longRunTotals(sources)];
}

await replaceBundles(async () => {
  if (!existsSync(sources))
    throw new Error("Usage: data/rebuild SOURCES_DIR. docs/data.md lists what it must hold.");
  const surveys = stateSurveys(sources);
  const extracts = [
    ...countyAges(
      sources,
      states.map(({ area }) => area),
    ),
    ...countyFlows(sources),
    ...studentTurnover(sources),
    ...surveys,
  ];
  const made = new Map<Bundle, Buffer>();
  made.set(national, savedForm(national.title, trimNation([...nationalTables(), ...surveys])));
  for (const state of states) {
    const standard = standardLayouts(state.area);
    const rows = [...standard, ...extracts, ...(await extrasOf(state.area, standard))];
    made.set(state, savedForm(state.title, trimState(rows, state.area)));
  }
  return made;
});
