/** Finds each include that runs against the layers of docs/architecture.md. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const layers: string[] = [
  ...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `engine\/(\w+)` \|/gm),
].map(([, layer = ""]) => layer);

/** The first layer that may use each library. */
const libraries: Record<string, string> = {
  "nlohmann/": "io",
  "fast_float/": "io",
  "CLI/": "cli",
  "zlib.h": "cli",
  "zip.h": "cli",
  "expat.h": "cli",
  filesystem: "cli",
  fstream: "cli",
  iostream: "cli",
};

function faultOf(layer: string, include: string): string | undefined {
  const name = include.slice(1, -1);
  if (name.startsWith("emscripten")) return "the engine knows nothing of the browser";
  const library = Object.keys(libraries).find((prefix) => name.startsWith(prefix));
  const isOwn = include.startsWith('"') || name.startsWith("popcast/");
  const needed = isOwn ? (/^popcast\/(\w+)\//.exec(name)?.[1] ?? "") : libraries[library ?? ""];
  if (needed === undefined) return undefined;
  if (!layers.includes(needed) || name.includes("..")) return "it should be written popcast/LAYER/NAME.hpp";
  return layers.indexOf(needed) > layers.indexOf(layer)
    ? `${layer} may not use what belongs to ${needed}`
    : undefined;
}

export function layerFaults(engine: string): string[] {
  return readdirSync(engine, { recursive: true, encoding: "utf8" })
    .filter((path) => /\.[ch]pp$/.test(path))
    .flatMap((path) => {
      const layer = path.split("/")[0] ?? "";
      if (!layers.includes(layer)) return [`${path}: is in none of the layers ${layers.join(", ")}`];
      return [
        ...readFileSync(join(engine, path), "utf8").matchAll(/^\s*#\s*include\s*(["<].+?[">])/gm),
      ].flatMap(([, include = ""]) => {
        const fault = faultOf(layer, include);
        return fault ? [`${path}: includes ${include}, but ${fault}`] : [];
      });
    });
}
