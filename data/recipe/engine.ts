import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { csvLine, parseRows, type Row } from "./csv.ts";
import type { Observation, Place, Series } from "./observations.ts";

const command = process.env.POPCAST ?? fileURLToPath(new URL("../../build/native/popcast", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "popcast-recipe-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

function popcast(...args: string[]): string {
  if (!existsSync(command)) throw new Error(`There is no ${command}. Run scripts/build, or set POPCAST.`);
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`popcast ${args[0]} failed:\n${stderr}`);
  return stdout;
}

/** A file that lasts until the recipe ends. */
export function scratchFile(name: string, lines: string[]): string {
  writeFileSync(join(scratch, name), `${lines.join("\n")}\n`);
  return join(scratch, name);
}

/** Writes an observations table. Each series is described once. */
export function tableFile(name: string, rows: Observation[], title = ""): string {
  const described = new Set<string>();
  const lines = rows.map((row, index) => {
    const { id, vintage, baseYear, yearsPooled, estimated, source } = row.series;
    const credit = described.has(id)
      ? ["", "", "", "", ""]
      : [vintage, baseYear, yearsPooled, estimated, source];
    described.add(id);
    const figure = [row.area, row.year, row.measure, row.sex, row.age, row.value, row.group];
    const place = [row.name, row.longitude, row.latitude, row.kind, row.otherCounties];
    return csvLine([...figure, ...place, id, ...credit, index === 0 ? title : ""]);
  });
  const header =
    "area,year,measure,sex,age,value,group,name,longitude,latitude,kind,other_counties," +
    "series,vintage,base_year,years_pooled,estimated,source,title";
  return scratchFile(name, [header, ...lines]);
}

function seriesOf(row: Row): Series {
  return {
    id: row.text("series"),
    source: row.text("source"),
    vintage: row.number("vintage", 0),
    baseYear: row.number("base_year", 0) || undefined,
    yearsPooled: row.number("years_pooled", 1),
    estimated: row.text("estimated"),
  };
}

/** What the engine's readers make of these files. */
export function readWithEngine(files: string[], ...options: string[]): Observation[] {
  const saved = join(scratch, "read.json");
  popcast("import", ...files, ...options, "-o", saved);
  const allSeries = new Map<string, Series>();
  const places = new Map<string, Place>();
  const rows = [...parseRows(popcast("observations", "--data", saved), "popcast observations")];
  return rows
    .filter((row) => row.text("measure") !== "")
    .map((row) => {
      const area = row.text("area");
      const series = allSeries.get(row.text("series")) ?? seriesOf(row);
      const place = places.get(area) ?? {
        name: row.text("name"),
        longitude: row.text("longitude"),
        latitude: row.text("latitude"),
        kind: row.text("kind"),
        otherCounties: row.text("other_counties"),
      };
      allSeries.set(series.id, series);
      places.set(area, place);
      const cell = { sex: row.text("sex"), age: row.text("age"), group: row.text("group") };
      return {
        area,
        year: row.number("year"),
        measure: row.text("measure"),
        value: row.number("value"),
        series,
        ...cell,
        ...place,
      };
    });
}

/** The saved form of these rows, which the engine checks as it would anyone's. */
export function savedForm(title: string, rows: Observation[]): Buffer {
  const saved = join(scratch, "saved.json");
  popcast("import", tableFile("bundle.csv", rows, title), "-o", saved);
  const bytes = readFileSync(saved);
  console.log(`${title}: ${rows.length} figures, ${Math.round(gzipSync(bytes).length / 1000)} KB gzipped`);
  return bytes;
}
