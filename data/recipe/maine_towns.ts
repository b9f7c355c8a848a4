import { readRows } from "./csv.ts";
import { type Town, todaysCode } from "./maine_map.ts";
import { fiveYearGroup, type Observation, type Series, summed, years } from "./observations.ts";
import { censusSeries, countyOf, isWater } from "./places.ts";
import { housingCounts } from "./planning.ts";

/** Until 2007 it took in Chebeague Island, so neither has a count for 2000 on today's boundaries. */
const CUMBERLAND_TOWN = "2300515430";

/** A column of table DP-1, and the people whom it counts. */
type Column = Pick<Observation, "sex" | "age"> & { column: string };

/** The table of 2000 has thirteen age groups, and does not give them by sex. */
const ages2000: Column[] = "0-4 5-9 10-14 15-19 20-24 25-34 35-44 45-54 55-59 60-64 65-74 75-84 85+"
  .split(" ")
  .map((age, index) => ({ age, column: `HC01_VC${String(5 + index).padStart(2, "0")}` }));

const ages2010: Column[] = Object.entries({ male: 27, female: 52 }).flatMap(([sex, first]) =>
  Array.from({ length: 18 }, (_, index) => ({
    sex,
    age: fiveYearGroup(5 * index, 85),
    column: `HD01_S0${first + index}`,
  })),
);

/** One census's towns with their ages and housing, and its counties as the sums of their totals. */
function census(
  path: string,
  year: number,
  total: string,
  ages: Column[],
  housing: Record<string, string>,
): Observation[] {
  const record = { year, measure: "population", series: censusSeries(year, "table DP-1") };
  return readRows(path)
    .slice(1) // A second header, in words.
    .flatMap((row) => {
      const area = row.text("GEO.id2");
      const county = { ...record, area: countyOf(area), value: row.number(total) };
      if (isWater(area) || (year === 2000 && area === CUMBERLAND_TOWN)) return [county];
      const profile = ages.map(({ column, ...cell }) => ({
        ...record,
        ...cell,
        area,
        value: row.number(column),
      }));
      return [county, { ...county, area }, ...profile, ...housingCounts(row, area, year, housing)];
    });
}

export function townCensuses(sources: string): Observation[] {
  return [
    ...census(`${sources}/towns/DEC_00_SF1_DP1_with_ann.csv`, 2000, "HC01_VC01", ages2000, {
      households: "HC01_VC78",
      homes: "HC01_VC93",
      group_quarters: "HC01_VC74",
    }),
    ...census(`${sources}/towns/DEC_10_SF1_SF1DP1_with_ann.csv`, 2010, "HD01_S001", ages2010, {
      households: "HD01_S150",
      homes: "HD01_S169",
      group_quarters: "HD01_S143",
    }),
  ];
}

/** `series` is that of the same vintage's county totals. A blank is unknown, not zero. */
export function townsOfVintage2024(sources: string, series: Series): Observation[] {
  return readRows(`${sources}/towns/maine-towns-2024.csv`).flatMap((row) => {
    if (row.text("pop_2024") === "") return [];
    const cell = { area: row.text("geoid"), measure: "population", series };
    const newest = { ...cell, year: 2024, value: row.number("pop_2024") };
    if (row.text("change_2023_2024") === "" && newest.value > 0) return [newest];
    return [{ ...cell, year: 2023, value: newest.value - row.number("change_2023_2024", 0) }, newest];
  });
}

export function townsOfVintage2025(sources: string, series: Series): Observation[] {
  return readRows(`${sources}/towns/maine-towns-2020-2025.csv`).flatMap((row) =>
    years(2020, 2025).map((year) => ({
      area: row.text("geoid"),
      year,
      measure: "population",
      value: row.number(`pop_${year}`),
      series,
    })),
  );
}

/** Gives each town today's code, name and centre. A dissolved town is added to the territory that took it in. */
export function onTodaysMap(rows: Observation[], towns: Map<string, Town>): Observation[] {
  return summed(
    rows.map((row) => {
      if (row.area.length !== 10) return row;
      const area = todaysCode(towns, row.area);
      return { ...row, ...towns.get(area), area };
    }),
  );
}
