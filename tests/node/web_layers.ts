/** Finds each import that runs against the layers of docs/page-architecture.md. */
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";

export const layers = [
  "styles",
  "platform",
  "engine",
  "state",
  "words",
  "downloads",
  "charts",
  "components",
  "figures",
  "views",
  "shell",
];
const entry = "main.tsx";

/** Static, dynamic, type-only and worker imports, as paths from the page's folder. */
function importsOf(web: string, path: string): string[] {
  return ts
    .preProcessFile(readFileSync(join(web, path), "utf8"))
    .importedFiles.filter(({ fileName }) => /^[./]/.test(fileName))
    .map(({ fileName }) =>
      posix.join(fileName.startsWith("/") ? "." : posix.dirname(path), fileName.replace(/\?.*/, "")),
    );
}

const rankOf = (path: string): number =>
  path === entry ? layers.length : layers.indexOf(path.split("/")[0] ?? "");
const viewOf = (path: string): string | undefined => /^views\/([^/]+)\//.exec(path)?.[1];

function faultOf(path: string, imported: string): string | undefined {
  if (rankOf(imported) > rankOf(path)) return "that is a later layer";
  const view = viewOf(path);
  return view && imported.startsWith("views/") && viewOf(imported) !== view
    ? "what views share belongs in an earlier layer"
    : undefined;
}

function cyclesIn(graph: Map<string, string[]>): string[] {
  const cycles: string[] = [];
  const done = new Set<string>();
  function visit(path: string, trail: string[]): void {
    if (trail.includes(path)) {
      cycles.push(`a cycle: ${[...trail.slice(trail.indexOf(path)), path].join(" → ")}`);
    } else if (!done.has(path)) {
      for (const next of new Set(graph.get(path))) visit(next, [...trail, path]);
      done.add(path);
    }
  }
  for (const path of graph.keys()) visit(path, []);
  return cycles;
}

export function webLayerFaults(web: string): string[] {
  const paths = readdirSync(web, { recursive: true, encoding: "utf8" }).filter((path) =>
    /\.tsx?$/.test(path),
  );
  const graph = new Map(paths.sort().map((path) => [path, importsOf(web, path)]));
  const faults = [...graph].flatMap(([path, imports]) => {
    if (rankOf(path) < 0) return [`${path}: is in none of the layers`];
    return imports.flatMap((imported) => {
      const fault = faultOf(path, imported);
      return fault ? [`${path}: imports ${imported}, but ${fault}`] : [];
    });
  });
  return [...faults, ...cyclesIn(graph)];
}
