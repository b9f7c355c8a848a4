import { readRows } from "./csv.ts";
import { readWithEngine } from "./engine.ts";
import { NATION, type Observation, type Series, summed, years } from "./observations.ts";

const surveyYears = years(2014, 2018);
const PUERTO_RICO = "72";

/** The first line of each block of four ages in table B14004: public colleges, then private. */
const enrolmentLines = { male: [4, 9], female: [20, 25] };
const enrolmentAges = ["15-17", "18-24", "25-34", "35+"];

function enrolment(sources: string, year: number): Observation[] {
  const series: Series = {
    id: "acs1-enrolment",
    source: "U.S. Census Bureau, American Community Survey one-year estimates 2014-2018, table B14004",
    vintage: 2018,
  };
  return readRows(`${sources}/college/acs1-${year}-B14004.csv`).flatMap((row) =>
    Object.entries(enrolmentLines).flatMap(([sex, blocks]) =>
      blocks.flatMap((line) =>
        enrolmentAges.map((age, offset) => {
          const value = row.number(`B14004_${String(line + offset).padStart(3, "0")}E`);
          return { area: row.code("state", 2), year, measure: "college", sex, age, value, series };
        }),
      ),
    ),
  );
}

/**
 * Every state's movers and students by age and sex. The nation's rows are the states' sums, so its
 * "migrants" are those who crossed a state line: the pattern for a state that has no survey of its own.
 */
export function stateSurveys(sources: string): Observation[] {
  const mobility = surveyYears.flatMap((year) =>
    ["B07001", "B07003", "B07401", "B07403"].map((table) => `${sources}/migration/acs1-${year}-${table}.csv`),
  );
  const ofStates = [
    ...readWithEngine(mobility),
    ...surveyYears.flatMap((year) => enrolment(sources, year)),
  ].filter(({ area }) => area !== PUERTO_RICO && area !== NATION);
  return summed([...ofStates, ...ofStates.map((row) => ({ ...row, area: NATION, name: "" }))]);
}
