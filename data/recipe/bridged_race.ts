import { parseRows, type Row, readRows, readText } from "./csv.ts";
import { fiveYearGroup, type Observation, type Series } from "./observations.ts";

const series: Series = {
  id: "nchs-bridged-2020",
  source: "National Center for Health Statistics, bridged-race population estimates, Vintage 2020",
  vintage: 2020,
  baseYear: 2010,
};

const groups: Record<string, string> = {
  White: "white",
  "Black or African American": "black",
  "American Indian or Alaska Native": "american_indian",
  "Asian or Pacific Islander": "asian_pacific",
  "Hispanic or Latino": "hispanic",
  "Not Hispanic or Latino": "non_hispanic",
};

function population(row: Row): Observation {
  return {
    area: row.code("fips", 5),
    year: row.number("year"),
    measure: "population",
    sex: row.number("sex") === 1 ? "male" : "female",
    value: row.number("pop"),
    series,
  };
}

/** Counties by sex and five-year age, 1990-2020. */
export function countyAges(sources: string, states: string[]): Observation[] {
  const path = `${sources}/population/county-age-sex-1990-2020.csv.gz`;
  const found: Observation[] = [];
  for (const row of parseRows(readText(path), path)) {
    if (!states.includes(row.code("fips", 5).slice(0, 2))) continue;
    found.push({ ...population(row), age: fiveYearGroup(row.number("age"), 85) });
  }
  return found;
}

/** North Carolina's counties by sex and race, and by sex and origin, 2010-2020. */
export function carolinaGroups(sources: string): Observation[] {
  return ["race", "ethnicity"].flatMap((column) =>
    readRows(`${sources}/population/nc-sex-${column}-2010-2020.csv`).map((row) => {
      const group = groups[row.text(column)];
      if (!group) throw new Error(`Unknown ${column} "${row.text(column)}". Add it to bridged_race.ts.`);
      return { ...population(row), group };
    }),
  );
}
