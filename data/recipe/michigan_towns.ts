import { readText } from "./csv.ts";
import { type Observation, type Series, seriesNamed, summed } from "./observations.ts";
import {
  censusSeries,
  cityEstimates,
  counts2010,
  countyOf,
  described,
  gazetteer,
  inhabited,
  placeCodeOf,
  placeEstimates,
  placeOf,
} from "./places.ts";
import { housingCounts } from "./planning.ts";

const STATE = "26";
const measure = "population";

/** Villages that became cities after 2010, and the townships whose counts of that year include them. */
const newCities: Record<string, string[]> = {
  "2603761860": ["Ovid"],
  "2605941920": ["Fayette"], // Jonesville
  "2606313760": ["Caseville"],
  "2615713420": ["Almer", "Indianfields"], // Caro
  "2616122160": ["Scio", "Webster"], // Dexter
};

function census2010(sources: string): Observation[] {
  const record = { year: 2010, measure, series: censusSeries(2010, "table P1") };
  const subdivisions = [...counts2010(sources, "subdivisions", STATE)];
  const villages = counts2010(sources, "places", STATE);
  const rows = subdivisions.flatMap(([town, row]) =>
    [town, countyOf(town)].map((area) => ({ ...record, area, value: row.number("Population") })),
  );
  const redrawn = new Set<string>();
  for (const [city, townships] of Object.entries(newCities)) {
    const village = villages.get(placeCodeOf(city));
    if (!village) throw new Error(`places-2010.csv has no village ${placeCodeOf(city)}.`);
    rows.push({ ...record, area: city, value: village.number("Population") });
    for (const name of townships) {
      const found = subdivisions.find(
        ([town, row]) =>
          countyOf(town) === countyOf(city) && row.text("Name").endsWith(`Township of ${name}`),
      );
      if (!found) throw new Error(`subdivisions-2010.csv has no township of ${name} beside ${city}.`);
      redrawn.add(found[0]);
    }
  }
  const homes = subdivisions.flatMap(([town, row]) =>
    housingCounts(row, town, 2010, { homes: "Housing Units" }),
  );
  return [...summed(rows), ...homes].filter((row) => !redrawn.has(row.area));
}

function survey(sources: string): Observation[] {
  const series: Series = {
    id: "acs5-2023",
    source:
      "U.S. Census Bureau, American Community Survey 2019-2023, table B01003 (a survey's five-year mean)",
    vintage: 2023,
    baseYear: 2020,
    yearsPooled: 5,
  };
  const rows: string[][] = JSON.parse(readText(`${sources}/towns/acs5-2023-subdivisions.json`));
  return summed(
    rows
      .filter(([, , , state]) => state === STATE)
      .flatMap(([, people, , , county, town]) =>
        [STATE + county, STATE + county + town].map((area) => ({
          area,
          year: 2023,
          measure,
          value: Number(people),
          series,
        })),
      ),
  );
}

/** Cities and townships. A village is part of its township. */
export async function michiganTowns(sources: string, counties: Observation[]): Promise<Observation[]> {
  const rows = [...census2010(sources), ...survey(sources)];
  const peopled = inhabited(rows);
  const towns = gazetteer(sources, "subdivisions", STATE).filter(({ code }) => peopled.has(code));
  if (towns.length < peopled.size) throw new Error("Some of Michigan's towns are not in the gazetteer.");
  const cities = cityEstimates(
    towns.filter(({ name }) => name.endsWith(" city")).map(({ code }) => code),
    await placeEstimates(sources, STATE, "Michigan"),
    seriesNamed(counties, "census-v2024"),
    rows,
  );
  return described([...rows, ...cities], new Map(towns.map((town) => [town.code, placeOf(town)])));
}
