import { readRows } from "./csv.ts";
import { NATION, type Observation, type Series, summed } from "./observations.ts";

/** Each year's central death rates, d(x) / L(x), by sex and single age to 100+. */
export function lifeTables(sources: string): Observation[] {
  const series: Series = {
    id: "nchs-life-tables",
    source: "National Center for Health Statistics, United States life tables 2001-2023",
    vintage: 2023,
  };
  return readRows(`${sources}/national/us-life-tables-2001-2023.csv.gz`)
    .filter((row) => row.text("race") === "Pooled" && row.text("sex") !== "Pooled")
    .map((row) => ({
      area: NATION,
      year: row.number("year"),
      measure: "death_rate",
      sex: row.text("sex").toLowerCase(),
      age: row.number("age") === 100 ? "100+" : row.text("age"),
      value: Number((row.number("d") / row.number("L")).toPrecision(4)),
      series,
    }));
}

/** The states in the order of their FIPS codes; a dash is a code that is not in use. */
const postalCodes =
  "- AL AK - AZ AR CA - CO CT DE DC FL GA - HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM " +
  "NY NC ND OH OK OR PA - RI SC SD TN TX UT VT VA - WA WV WI WY";

/** Alaska and Hawaii have no figures before this year, so earlier sums would not be the nation. */
const FIRST_YEAR_OF_ALL_STATES = 1950;

export function longRunTotals(sources: string): Observation[] {
  const series: Series = {
    id: "census-state-totals",
    source: "U.S. Census Bureau, yearly state population estimates, compiled from many vintages",
    vintage: 2025,
  };
  const codes = postalCodes.split(" ");
  return summed(
    readRows(`${sources}/national/state-population-1900-2025.csv`, "state,year,population")
      .filter((row) => row.number("year") >= FIRST_YEAR_OF_ALL_STATES)
      .flatMap((row) => {
        const fips = codes.indexOf(row.text("state"));
        if (fips < 0) throw new Error(`"${row.text("state")}" is not a state's postal code.`);
        return [NATION, String(fips).padStart(2, "0")].map((area) => ({
          area,
          year: row.number("year"),
          measure: "long_run_population",
          value: row.number("population"),
          series,
        }));
      }),
  );
}
