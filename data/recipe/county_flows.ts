import { readRows } from "./csv.ts";
import { type Observation, type Series, summed } from "./observations.ts";

const series: Series = {
  id: "acs-county-flows-2017",
  source:
    "U.S. Census Bureau, American Community Survey 2013-2017, county flows within the U.S. (less Missouri)",
  vintage: 2017,
  yearsPooled: 5,
};

/** Yearly movers of all ages. The extract looks from the other place: its "inflow" leaves the county. */
export function countyFlows(sources: string): Observation[] {
  return summed(
    readRows(`${sources}/migration/acs-county-flows-2013-2017.csv`).flatMap((row) => {
      const cell = { area: row.code("b_state_code", 2) + row.code("b_county_fips", 3), year: 2017, series };
      return [
        { ...cell, measure: "in_migrants", value: row.number("outflow") },
        { ...cell, measure: "out_migrants", value: row.number("inflow") },
      ];
    }),
  );
}
