import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { bundledStates } from "../states.ts";
import { type Bundle, national, pathOf, replaceBundles } from "./bundles.ts";
import { readWithEngine, savedForm } from "./engine.ts";
import { trimNation, trimState } from "./trim.ts";

const [name, ...named] = process.argv.slice(2);
const sources = process.env.POPCAST_SOURCES;
const files = named.map((file) => (sources && !existsSync(file) ? resolve(sources, file) : file));
const bundles: Bundle[] = [...bundledStates, national];

await replaceBundles(async () => {
  const bundle = bundles.find((candidate) => candidate.id === name);
  if (!bundle || files.length === 0) {
    throw new Error(
      `Usage: data/update NAME FILE... NAME is one of: ${bundles.map(({ id }) => id).join(", ")}.`,
    );
  }
  const rows =
    bundle === national
      ? trimNation(readWithEngine([pathOf(bundle), ...files]))
      : trimState(readWithEngine([pathOf(bundle), ...files], "--state", bundle.fips), bundle.fips);
  return new Map([[pathOf(bundle), savedForm(bundle.name, rows)]]);
});
