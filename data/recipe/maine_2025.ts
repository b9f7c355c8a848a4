import readWorkbook from "read-excel-file/node";
import { type Observation, rounded, type Series } from "./observations.ts";

const series: Series = {
  id: "maine-2025",
  source: "Maine Office of the State Economist, population projections 2022-2042 (April 2025)",
  vintage: 2025,
};
const projectedYears = [2022, 2027, 2032, 2037, 2042];
const spellings: Record<string, string> = { "St. Franics": "St. Francis", Westport: "Westport Island" };

function projection(area: string, values: unknown[]): Observation[] {
  return projectedYears.map((year, step) => {
    const value = values[step];
    if (typeof value !== "number") throw new Error(`maine-2025 has "${value}" for ${area} in ${year}.`);
    return { area, year, measure: "projection", value, series };
  });
}

async function rowsOf(path: string, sheetName: string): Promise<unknown[][]> {
  const sheet = (await readWorkbook(path)).find(({ sheet }) => sheet === sheetName);
  if (!sheet) throw new Error(`${path} has no sheet "${sheetName}".`);
  return sheet.data;
}

function bareName(name: string | undefined): string | undefined {
  return name?.replace(/ (County|city|town|plantation|UT|gore)$/, "");
}

/**
 * The workbooks give names, not codes. `estimates` are the intercensal figures of 2017, which the town
 * workbook repeats: they confirm each match, and tell Rangeley town from Rangeley plantation.
 */
export async function maine2025(sources: string, estimates: Observation[]): Promise<Observation[]> {
  const codeOf = (name: unknown): string | undefined =>
    estimates.find((row) => row.area.length <= 5 && bareName(row.name) === name)?.area;

  const summary = await rowsOf(`${sources}/published/maine-counties-2022-2042.xlsx`, "summary");
  const counties = summary
    .filter(([name]) => name !== null)
    .flatMap(([name, ...values]) => {
      const area = codeOf(name);
      if (!area) throw new Error(`maine-2025: "${name}" is neither Maine nor one of its counties.`);
      return projection(area, values);
    });

  const sheet = await rowsOf(`${sources}/published/maine-towns-2022-2042.xlsx`, "Sheet1");
  const towns = sheet
    .filter(([name, , , in2017]) => name !== null && typeof in2017 === "number")
    .flatMap(([name, county, , in2017, ...values]) => {
      const wanted = bareName(spellings[String(name)] ?? String(name));
      const [match, ...others] = estimates.filter(
        (row) =>
          row.area.slice(0, -5) === codeOf(county) && bareName(row.name) === wanted && row.value === in2017,
      );
      if (!match || others.length > 0) {
        throw new Error(
          `maine-2025: no one town in ${county} is named ${name} and had ${in2017} people in 2017.`,
        );
      }
      return projection(match.area, values);
    });
  return rounded([...counties, ...towns]);
}
