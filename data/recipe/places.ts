// What the states' towns share: the Census Bureau's lists of places, and its estimates for cities.
import { readSheet } from "read-excel-file/node";
import { type Row, readBarredRows, readRows } from "./csv.ts";
import { type Observation, type Place, type Series, years } from "./observations.ts";

export const countyOf = (town: string): string => town.slice(0, 5);
export const isWater = (town: string): boolean => town.endsWith("00000");
/** A city's code as a place: its state's, then the five digits that its parts share. */
export const placeCodeOf = (town: string): string => town.slice(0, 2) + town.slice(5);

export function censusSeries(year: number, table: string): Series {
  return {
    id: `census-${year}`,
    source: `U.S. Census Bureau, ${year} Census, Summary File 1, ${table} (counts of 1 April)`,
    vintage: year,
    baseYear: year,
  };
}

export interface Listed {
  /** Ten digits for a county subdivision, seven for a place. */
  code: string;
  name: string;
  latitude: string;
  longitude: string;
  /** Drawn by the Census Bureau, with no government. */
  isStatistical: boolean;
  squareKilometres: number;
}

export function gazetteer(sources: string, list: "places" | "subdivisions", state: string): Listed[] {
  return readBarredRows(`${sources}/towns/gazetteer-2025-${list}.txt`)
    .filter((row) => row.text("GEOID").startsWith(state) && !isWater(row.text("GEOID")))
    .map((row) => ({
      code: row.text("GEOID"),
      name: row.text("NAME"),
      latitude: row.number("INTPTLAT").toFixed(3),
      longitude: row.number("INTPTLONG").toFixed(3),
      isStatistical: row.text("FUNCSTAT") === "S",
      squareKilometres: (row.number("ALAND") + row.number("AWATER")) / 1e6,
    }));
}

export const placeOf = ({ name, latitude, longitude }: Listed): Place => ({ name, latitude, longitude });

/** The 2010 census's rows, by code. */
export function counts2010(
  sources: string,
  list: "places" | "subdivisions",
  state: string,
): Map<string, Row> {
  const rows = readRows(`${sources}/towns/${list}-2010.csv`);
  return new Map(
    rows.filter((row) => row.text("GEOID").startsWith(state)).map((row) => [row.text("GEOID"), row]),
  );
}

/** Every county that each place reaches into. */
export function countiesOfPlaces(sources: string): Map<string, string[]> {
  const counties = new Map<string, string[]>();
  for (const row of readRows(`${sources}/towns/place-counties.csv`)) {
    const place = row.text("Place GEOID");
    counties.set(place, [...(counties.get(place) ?? []), row.text("County GEOID")].sort());
  }
  return counties;
}

/**
 * Vintage 2024 for the state's incorporated places, by place code, from 2020 on. The workbook has only names.
 * Where two places share one, the larger figure goes to the one with more land.
 */
export async function placeEstimates(
  sources: string,
  state: string,
  stateName: string,
): Promise<Map<string, number[]>> {
  const places = gazetteer(sources, "places", state).sort((a, b) => b.squareKilometres - a.squareKilometres);
  const rows = (await readSheet(`${sources}/towns/SUB-IP-EST2024-POP.xlsx`))
    .filter(([name]) => String(name).endsWith(`, ${stateName}`))
    .sort((a, b) => Number(b[1]) - Number(a[1]));
  const estimates = new Map<string, number[]>();
  for (const [name, _aprilBase, ...values] of rows) {
    const place = places.find(
      (place) => `${place.name}, ${stateName}` === name && !estimates.has(place.code),
    );
    if (!place) throw new Error(`The gazetteer has no place named ${name}.`);
    estimates.set(place.code, values.map(Number));
  }
  return estimates;
}

export function estimateRows(area: string, values: number[], series: Series): Observation[] {
  return years(2020, 2024).map((year, step) => {
    const value = values[step];
    if (value === undefined || Number.isNaN(value)) throw new Error(`${area} has no estimate for ${year}.`);
    return { area, year, measure: "population", value, series };
  });
}

/**
 * The estimates for those `towns` that are cities or their parts. `earlier` are figures by part. A city in several
 * counties is divided as in the last year of those, in a series of stand-ins whose sums are the estimates.
 */
export function cityEstimates(
  towns: string[],
  estimates: Map<string, number[]>,
  series: Series,
  earlier: Observation[],
): Observation[] {
  const ofParts: Series = {
    ...series,
    id: `${series.id}-parts`,
    estimated:
      "The estimate for a city in several counties is divided among its parts as their last figures were.",
  };
  const lastYear = earlier.reduce((last, { year }) => Math.max(last, year), 0);
  const lastFigures = new Map(
    earlier
      .filter(({ year, measure }) => year === lastYear && measure === "population")
      .map(({ area, value }) => [area, value]),
  );
  const peopleIn = (parts: string[]): number =>
    parts.reduce((sum, part) => sum + (lastFigures.get(part) ?? 0), 0);
  return [...estimates].flatMap(([place, values]) => {
    const parts = towns.filter((town) => placeCodeOf(town) === place);
    if (parts.length === 1) return parts.flatMap((city) => estimateRows(city, values, series));
    // Rounding the running total keeps the sum exact.
    const upTo = (end: number, total: number): number =>
      Math.round((total * peopleIn(parts.slice(0, end))) / peopleIn(parts));
    return parts.flatMap((part, index) =>
      estimateRows(
        part,
        values.map((total) => upTo(index + 1, total) - upTo(index, total)),
        ofParts,
      ),
    );
  });
}

/** The towns that ever had people. A city may own an empty strip across a county line. */
export function inhabited(rows: Observation[]): Set<string> {
  return new Set(
    rows
      .filter((row) => row.area.length === 10 && row.measure === "population" && row.value > 0)
      .map((row) => row.area),
  );
}

/** Names and places the towns' rows, and drops those of any town that `towns` lacks. Counties' rows stay. */
export function described(rows: Observation[], towns: Map<string, Place>): Observation[] {
  return rows.flatMap((row) =>
    row.area.length !== 10 || towns.has(row.area) ? [{ ...row, ...towns.get(row.area) }] : [],
  );
}
