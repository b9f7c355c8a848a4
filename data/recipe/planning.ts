// What households, homes and workers start from: counties' and towns' counts, rates by age, and permits.
import readWorkbook from "read-excel-file/node";
import { parseRows, type Row, readRows, readText } from "./csv.ts";
import { NATION, type Observation, type Series, summed, years } from "./observations.ts";
import { countyOf, placeCodeOf } from "./places.ts";

const PUERTO_RICO = "72";

function housingCensus(year: number): Series {
  return {
    id: `census-${year}-housing`,
    source: `U.S. Census Bureau, ${year} Census, households, housing units and group quarters (counts of 1 April)`,
    vintage: year,
    baseYear: year,
  };
}

/** `columns` gives each measure's column. A census's count is dated by its year, as its people are. */
export function housingCounts(
  row: Row,
  area: string,
  year: number,
  columns: Record<string, string>,
): Observation[] {
  const series = housingCensus(year);
  return Object.entries(columns).map(([measure, column]) => ({
    area,
    year,
    measure,
    // A count that was later corrected has the mark of its note after it.
    value: Number.parseInt(row.text(column), 10),
    series,
  }));
}

export function countyCensuses(sources: string): Observation[] {
  const rows = (name: string): Row[] => readRows(`${sources}/households/counties-${name}.csv`);
  return [
    ...rows("2000-DP1")
      .slice(1) // A second header, in words.
      .flatMap((row) =>
        housingCounts(row, row.text("GEO.id2"), 2000, { households: "HC01_VC78", homes: "HC01_VC93" }),
      ),
    ...rows("2010").flatMap((row) =>
      housingCounts(row, row.code("STATE", 2) + row.code("COUNTY", 3), 2010, {
        households: "H0010002",
        homes: "H0010001",
      }),
    ),
    ...rows("2020").flatMap((row) =>
      housingCounts(row, row.code("fips", 5), 2020, { households: "hu_occupied", homes: "hu_total" }),
    ),
  ];
}

async function sheetOf(path: string, name: string): Promise<unknown[][]> {
  const sheet = (await readWorkbook(path)).find(({ sheet }) => sheet === name);
  if (!sheet) throw new Error(`${path} has no sheet "${name}".`);
  return sheet.data;
}

/** The workbook has names only. 2020 has its count already. */
export async function homeEstimates(
  sources: string,
  state: string,
  counties: Observation[],
): Promise<Observation[]> {
  const series: Series = {
    id: "census-v2024-homes",
    source: "U.S. Census Bureau, estimates of housing units for counties, Vintage 2024",
    vintage: 2024,
    baseYear: 2020,
  };
  const codes = new Map(
    counties.filter(({ area }) => area.length === 5).map(({ name, area }) => [`.${name}, ${state}`, area]),
  );
  const rows = await sheetOf(`${sources}/households/CO-EST2024-HU.xlsx`, "CO-EST2024-HU");
  return rows
    .filter(([name]) => String(name).endsWith(`, ${state}`))
    .flatMap(([name, _aprilBase, _july2020, ...values]) => {
      const area = codes.get(String(name));
      if (!area) throw new Error(`CO-EST2024-HU: no county is named ${name}.`);
      return years(2021, 2024).map((year, step) => ({
        area,
        year,
        measure: "homes",
        value: Number(values[step]),
        series,
      }));
    });
}

export async function laborForce(sources: string): Promise<Observation[]> {
  const series: Series = {
    id: "bls-laus",
    source:
      "Bureau of Labor Statistics, Local Area Unemployment Statistics 2000-2023, as compiled by the USDA Economic Research Service",
    vintage: 2023,
  };
  const rows = await sheetOf(`${sources}/labour/Unemployment2023.xlsx`, "Unemployment Med HH Income");
  const header = rows.find(([first]) => first === "FIPS_Code") ?? [];
  return rows
    .filter(([code]) => /^\d{5}$/.test(String(code)) && !String(code).endsWith("000"))
    .flatMap((row) =>
      years(2000, 2023).flatMap((year) => {
        const value = row[header.indexOf(`Civilian_labor_force_${year}`)];
        return typeof value === "number"
          ? [{ area: String(row[0]), year, measure: "labor_force", value, series }]
          : [];
      }),
    );
}

/** Owners' lines of table B25007; renters' are ten further on. */
const householderLines = {
  "15-24": [3],
  "25-34": [4],
  "35-44": [5],
  "45-54": [6],
  "55-64": [7, 8],
  "65-74": [9],
  "75-84": [10],
  "85+": [11],
};
/** Men's lines of table B23001, civilians only; women's are 86 further on. */
const workerLines = {
  "16-19": [6],
  "20-24": [13, 20],
  "25-29": [27],
  "30-34": [34],
  "35-44": [41],
  "45-54": [48],
  "55-59": [55],
  "60-64": [62, 69],
  "65-69": [74],
  "70-74": [79],
  "75+": [84],
};

/** Each state's workers by age and sex, and the nation's workers and householders as the states' sums. */
export function surveysByAge(sources: string): Observation[] {
  const series: Series = {
    id: "acs1-by-age",
    source: "U.S. Census Bureau, American Community Survey one-year estimates, tables B25007 and B23001",
    vintage: 2018,
  };
  const cells = (
    folder: string,
    table: string,
    year: number,
    lines: Record<string, number[]>,
    offset: number,
  ) =>
    readRows(`${sources}/${folder}/acs1-${year}-${table}.csv`)
      .filter((row) => row.code("state", 2) !== PUERTO_RICO)
      .flatMap((row) =>
        Object.entries(lines).flatMap(([age, numbers]) =>
          numbers.map((line) => {
            const value = row.number(`${table}_${String(line + offset).padStart(3, "0")}E`);
            return { area: row.code("state", 2), year, age, value, series };
          }),
        ),
      );
  return summed(
    [2010, 2014, 2018].flatMap((year) => [
      ...[0, 10].flatMap((offset) =>
        cells("households", "B25007", year, householderLines, offset).map((cell) => ({
          ...cell,
          area: NATION,
          measure: "households",
        })),
      ),
      ...Object.entries({ male: 0, female: 86 }).flatMap(([sex, offset]) =>
        cells("labour", "B23001", year, workerLines, offset).flatMap((cell) =>
          [cell.area, NATION].map((area) => ({ ...cell, area, sex, measure: "labor_force" })),
        ),
      ),
    ]),
  );
}

const permitSeries: Series = {
  id: "census-permits",
  source: "U.S. Census Bureau, Building Permits Survey 2007-2024 (with the months that it imputes)",
  vintage: 2024,
};

/** The files have two header rows, whose columns move between years. */
function permitRows(path: string): { row: Row; homes: number }[] {
  const [upper = "", lower = "", ...lines] = readText(path).split(/\r?\n/);
  const above = upper.split(",");
  const names = lower.split(",").map((name, index) => `${above[index]?.trim() ?? ""} ${name.trim()}`.trim());
  const text = [names.join(","), ...lines.filter((line) => line.trim() !== "")].join("\n");
  return [...parseRows(text, path)].map((row) => ({
    row,
    homes: ["1-unit", "2-units", "3-4 units", "5+ units"].reduce(
      (sum, size) => sum + row.number(`${size} Units`),
      0,
    ),
  }));
}

/** Permits that the survey files under no county, as for Maine's unorganized territory, are left out. */
export function countyPermits(sources: string): Observation[] {
  return years(2007, 2024).flatMap((year) =>
    summed(
      permitRows(`${sources}/permits/counties-${year}.txt.gz`)
        .filter(({ row }) => row.number("FIPS County") > 0)
        .map(({ row, homes }) => {
          const area = row.code("FIPS State", 2) + row.code("FIPS County", 3);
          return { area, year, measure: "permits", value: homes, series: permitSeries };
        }),
    ),
  );
}

/** The last ten years. `rows` give the towns, and their people, by which a city's permits go to its parts. */
export function townPermits(sources: string, state: string, rows: Observation[]): Observation[] {
  const ofParts: Series = {
    ...permitSeries,
    id: "census-permits-parts",
    estimated: "The permits of a city in several counties are divided among its parts by their people.",
  };
  const people = new Map(
    rows
      .filter(({ area, measure, age }) => area.length === 10 && measure === "population" && !age)
      .sort((a, b) => a.year - b.year)
      .map(({ area, value }) => [area, value]),
  );
  const byPlace = new Map<string, string[]>();
  for (const town of people.keys())
    byPlace.set(placeCodeOf(town), [...(byPlace.get(placeCodeOf(town)) ?? []), town]);
  const peopleIn = (parts: string[]): number => parts.reduce((sum, part) => sum + (people.get(part) ?? 0), 0);
  return summed(
    years(2015, 2024).flatMap((year) =>
      permitRows(`${sources}/permits/places-${year}.txt.gz`)
        .filter(({ row }) => row.code("State Code", 2) === state)
        .flatMap(({ row, homes }) => {
          const [place, subdivision] = [row.code("FIPS Place Code", 5), row.code("FIPS MCD Code", 5)];
          // A village that issues its own permits has no row here, and they are not its township's.
          const isVillage = place !== "00000" && !byPlace.has(state + place);
          const parts = isVillage
            ? []
            : (byPlace.get(state + (place === "00000" ? subdivision : place)) ?? []);
          const figure = { year, measure: "permits" };
          if (parts.length === 1)
            return parts.map((area) => ({ ...figure, area, value: homes, series: permitSeries }));
          if (!parts.some((part) => countyOf(part) === state + row.code("County Code", 3))) return [];
          const upTo = (end: number): number =>
            Math.round((homes * peopleIn(parts.slice(0, end))) / peopleIn(parts));
          return parts.map((area, index) => ({
            ...figure,
            area,
            value: upTo(index + 1) - upTo(index),
            series: ofParts,
          }));
        }),
    ),
  );
}
