import { readSheet } from "read-excel-file/node";
import { csvLine } from "./csv.ts";
import { readWithEngine, scratchFile, tableFile } from "./engine.ts";
import { maine2025 } from "./maine_2025.ts";
import { readTowns } from "./maine_map.ts";
import { onTodaysMap, townCensuses, townsOfVintage2024, townsOfVintage2025 } from "./maine_towns.ts";
import { type Observation, seriesNamed } from "./observations.ts";
import { maine2021 } from "./published.ts";

async function workbookAsCsv(path: string, name: string): Promise<string> {
  const rows = await readSheet(path);
  return scratchFile(
    name,
    rows.map((row) => csvLine(row.map((cell) => String(cell ?? "")))),
  );
}

/** Towns in every series, each with its own county totals, and the two published projections. */
export async function maineExtras(sources: string, counties: Observation[]): Promise<Observation[]> {
  const map = readTowns(sources);
  const recent = onTodaysMap(
    [
      ...townsOfVintage2024(sources, seriesNamed(counties, "census-v2024")),
      ...townsOfVintage2025(sources, seriesNamed(counties, "census-v2025")),
    ],
    map,
  );
  // The intercensal tables have no codes: the engine finds their places by name among the other files'.
  const estimates = readWithEngine([
    tableFile("recent-towns.csv", recent),
    `${sources}/towns/sub-est2018_23.csv`,
    `${sources}/towns/sub-mcd-est2020int-pop-23.csv`,
    await workbookAsCsv(`${sources}/population/co-est2020int-pop-23.xlsx`, "co-est2020int-pop-23.csv"),
  ]);
  const history = onTodaysMap([...townCensuses(sources), ...estimates], map);
  const of2017 = history.filter((row) => row.series.id === "census-intercensal-2020" && row.year === 2017);
  return [...history, ...maine2021(), ...(await maine2025(sources, of2017))];
}
