import { readRows } from "./csv.ts";
import { fiveYearGroup, type Observation, type Place, seriesNamed, summed } from "./observations.ts";
import {
  censusSeries,
  countiesOfPlaces,
  counts2010,
  described,
  estimateRows,
  gazetteer,
  placeEstimates,
  placeOf,
} from "./places.ts";
import { housingCounts } from "./planning.ts";

const STATE = "37";
const record = { year: 2010, measure: "population", series: censusSeries(2010, "tables P1 and PCT12") };

/** Today's codes, and those of 2010. */
const formerCodes: Record<string, string> = { "3727324": "3727320" }; // Grandfather Village

/** Table PCT12 has single ages to 99, then three groups, from its column 3 for men and 107 for women. */
const ageColumns = Object.entries({ male: 3, female: 107 }).flatMap(([sex, first]) =>
  Array.from({ length: 103 }, (_, age) => ({
    sex,
    age: fiveYearGroup(age, 85),
    column: `PCT012${String(first + age).padStart(4, "0")}`,
  })),
);

function countyCounts(sources: string): Observation[] {
  return readRows(`${sources}/population/co-est2020-alldata.csv`)
    .filter((row) => row.code("STATE", 2) === STATE && row.number("COUNTY") > 0)
    .map((row) => ({ ...record, area: STATE + row.code("COUNTY", 3), value: row.number("CENSUS2010POP") }));
}

/** Cities, towns and villages. The parts of one in several counties are not known, so it is filed under its main county. */
export async function carolinaTowns(sources: string, counties: Observation[]): Promise<Observation[]> {
  const estimates = await placeEstimates(sources, STATE, "North Carolina");
  const counts = counts2010(sources, "places", STATE);
  const reach = countiesOfPlaces(sources);
  const profiles = new Map(
    readRows(`${sources}/towns/nc-place-ages-2010.csv`).map((row) => [row.text("geocode"), row]),
  );
  const vintage2024 = seriesNamed(counties, "census-v2024");
  const towns = new Map<string, Place>();
  const rows = countyCounts(sources);
  for (const place of gazetteer(sources, "places", STATE)) {
    const values = estimates.get(place.code);
    if (!values) continue;
    const codeIn2010 = formerCodes[place.code] ?? place.code;
    const [count, profile] = [counts.get(codeIn2010), profiles.get(codeIn2010)];
    if (!count) throw new Error(`places-2010.csv does not give the main county of ${place.name}.`);
    const county = count.text("County GEOID");
    const area = county + place.code.slice(2);
    const otherCounties = reach
      .get(place.code)
      ?.filter((other) => other !== county)
      .join(" ");
    towns.set(area, { ...placeOf(place), otherCounties });
    rows.push(...estimateRows(area, values, vintage2024));
    // A town that was founded after the census has neither a count nor a profile.
    if (!profile) continue;
    rows.push({ ...record, area, value: count.number("Population") });
    rows.push(...housingCounts(count, area, 2010, { homes: "Housing Units" }));
    for (const { column, ...cell } of ageColumns)
      rows.push({ ...record, ...cell, area, value: profile.number(column) });
  }
  return described(summed(rows), towns);
}
