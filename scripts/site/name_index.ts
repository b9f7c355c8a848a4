import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { readRows } from "../../data/recipe/csv.ts";
import { startEngine } from "../../wasm/wrapper.ts";
import type { NameIndex } from "../../web/platform/name_index.ts";
import { fromRoot } from "./paths.ts";

/** The engine lists the areas, so that the search offers just those that the page can then open. */
export async function nameIndex(id: string): Promise<string> {
  const glue = await import(pathToFileURL(fromRoot("build/wasm/popcast.mjs")).href);
  const engine = await startEngine(glue.default, readFileSync(fromRoot("build/wasm/popcast.wasm")));
  for (const name of ["national", id]) engine.load(name, readFileSync(fromRoot(`data/${name}.json`)));
  const areas = engine
    .describe(id)
    .areas.map(({ code, name, level, kind, parent }) => ({ code, name, level, kind, parent }));
  const states = new Set(areas.map(({ code }) => code.slice(0, 2)));
  const villages = readRows(fromRoot("data/villages.csv"))
    .map((row) => ({
      name: row.text("name"),
      kind: row.text("kind"),
      within: row.text("within"),
      partly: row.text("partly") === "yes",
    }))
    .filter(({ within }) => states.has(within.slice(0, 2)));
  return JSON.stringify({ areas, villages } satisfies NameIndex);
}
