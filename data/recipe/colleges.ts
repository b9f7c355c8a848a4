import { type Row, readRows } from "./csv.ts";
import { type Observation, rounded, type Series, summed } from "./observations.ts";

const arrivals: Series = {
  id: "ipeds-arrivals-2016",
  source: "National Center for Education Statistics, IPEDS: first-years' home states 2014, dormitories 2016",
  vintage: 2016,
  estimated:
    "First-year students from outside the county are those from outside the state, or as many first-years as " +
    "their college has beds for if that is more, less the share who study wholly at a distance.",
};

const degrees: Series = {
  id: "ipeds-degrees-2016",
  source: "National Center for Education Statistics, IPEDS: master's and doctoral degrees 2016",
  vintage: 2016,
  estimated:
    "Each college's graduate degrees are cut by the share of its graduate students who study wholly at a distance. " +
    "In Maine only Cumberland, Penobscot and York count, as in the State Economist's report.",
};

const mainesGraduateCounties = ["23005", "23019", "23031"];

const UNDERGRADUATE = 2;
const GRADUATE = 12;
const ALL_FIRST_YEARS = 99;
const HOME_UNKNOWN = [57, 98];
const MASTERS_AND_DOCTORS = [7, 9];

/** A survey file, as a function that adds up one column over some of a college's rows. */
function survey(
  path: string,
  key?: string,
  id = "UNITID",
): (college: string, column: string, keys?: number[]) => number {
  const rows = new Map<string, Row[]>();
  for (const row of readRows(path)) rows.set(row.text(id), [...(rows.get(row.text(id)) ?? []), row]);
  return (college, column, keys) =>
    (rows.get(college) ?? [])
      .filter((row) => !key || keys?.includes(row.number(key)))
      .reduce((sum, row) => sum + row.number(column, 0), 0);
}

/** The yearly turnover of students, by county. It joins five surveys college by college. */
export function studentTurnover(sources: string): Observation[] {
  const enrolled = survey(`${sources}/college/ef2016a_dist.csv`, "EFDELEV");
  const firstYears = survey(`${sources}/college/ef2014c.csv`, "efcstate", "unitid");
  const awarded = survey(`${sources}/college/c2016_c.csv`, "AWLEVELC");
  const features = survey(`${sources}/college/ic2016.csv`);
  const inPerson = (college: string, level: number): number => {
    const students = enrolled(college, "EFDETOT", [level]);
    return students > 0 ? 1 - enrolled(college, "EFDEEXC", [level]) / students : 0;
  };

  const rows = readRows(`${sources}/college/hd2018.csv`).flatMap((row) => {
    const college = row.text("UNITID");
    const all = firstYears(college, "efres01", [ALL_FIRST_YEARS]);
    const fromOtherStates = all - firstYears(college, "efres01", [row.number("FIPS"), ...HOME_UNKNOWN]);
    const fromAway = Math.max(fromOtherStates, Math.min(all, features(college, "ROOMCAP")));
    const place = { area: row.code("COUNTYCD", 5), year: 2016 };
    const counts = !place.area.startsWith("23") || mainesGraduateCounties.includes(place.area);
    const graduates = counts ? awarded(college, "CSTOTLT", MASTERS_AND_DOCTORS) : 0;
    return [
      {
        ...place,
        measure: "college_arrivals",
        value: fromAway * inPerson(college, UNDERGRADUATE),
        series: arrivals,
      },
      {
        ...place,
        measure: "graduate_degrees",
        value: graduates * inPerson(college, GRADUATE),
        series: degrees,
      },
    ];
  });
  return rounded(summed(rows));
}
