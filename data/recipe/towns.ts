import { readRows } from "./csv.ts";
import { type Observation, type Series, summed, years } from "./observations.ts";
import { type Town, todaysCode } from "./town_places.ts";

/** Until 2007 it took in Chebeague Island, so neither has a count for 2000 on today's boundaries. */
const CUMBERLAND_TOWN = "2300515430";

/** One census's towns, and its counties as their sums. */
function census(path: string, column: string, year: number): Observation[] {
  const series: Series = {
    id: `census-${year}`,
    source: `U.S. Census Bureau, ${year} Census, Summary File 1, table DP-1 (counts of 1 April)`,
    vintage: year,
    baseYear: year,
  };
  return readRows(path)
    .slice(1) // A second header, in words.
    .flatMap((row) => {
      const town = row.text("GEO.id2");
      const isWater = town.endsWith("00000");
      const areas = isWater || (year === 2000 && town === CUMBERLAND_TOWN) ? [] : [town];
      return [...areas, town.slice(0, 5)].map((area) => ({
        area,
        year,
        measure: "population",
        value: row.number(column),
        series,
      }));
    });
}

export function townCensuses(sources: string): Observation[] {
  return [
    ...census(`${sources}/towns/DEC_00_SF1_DP1_with_ann.csv`, "HC01_VC01", 2000),
    ...census(`${sources}/towns/DEC_10_SF1_SF1DP1_with_ann.csv`, "HD01_S001", 2010),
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
