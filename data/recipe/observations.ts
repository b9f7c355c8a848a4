/** Figures that were made together, as in engine/dataset/record.hpp. */
export interface Series {
  id: string;
  source: string;
  vintage: number;
  baseYear?: number;
  yearsPooled?: number;
  /** For a stand-in, the rule that made it. */
  estimated?: string;
}

/** What a row may say of its area, as in engine/core/area.hpp. */
export interface Place {
  name?: string;
  latitude?: string;
  longitude?: string;
  kind?: string;
  /** Codes, with spaces between them. */
  otherCounties?: string;
}

/** One row of the observations table. An absent sex, age or group means all. */
export interface Observation extends Place {
  area: string;
  year: number;
  measure: string;
  value: number;
  series: Series;
  sex?: string;
  age?: string;
  group?: string;
}

export const NATION = "00";

export function years(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The label of the five-year group that holds an age. */
export function fiveYearGroup(age: number, openAge: number): string {
  const first = age - (age % 5);
  return first >= openAge ? `${openAge}+` : `${first}-${first + 4}`;
}

/** Adds up the rows that describe one cell. */
export function summed(rows: Observation[]): Observation[] {
  const cells = new Map<string, Observation>();
  for (const row of rows) {
    const key = [row.area, row.year, row.measure, row.series.id, row.sex, row.age, row.group].join("|");
    cells.set(key, { ...row, value: row.value + (cells.get(key)?.value ?? 0) });
  }
  return [...cells.values()];
}

export function rounded(rows: Observation[]): Observation[] {
  return rows.map((row) => ({ ...row, value: Math.round(row.value) }));
}

/** The series of these counties' totals, for towns of the same vintage. */
export function seriesNamed(counties: Observation[], id: string): Series {
  const found = counties.find((row) => row.series.id === id);
  if (!found) throw new Error(`The towns need the county totals of ${id}.`);
  return found.series;
}
