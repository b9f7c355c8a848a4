import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { scratch } from "./support.ts";
import { layers, webLayerFaults } from "./web_layers.ts";

test("each folder of the page imports only earlier ones, and no view imports another", () => {
  assert.deepEqual(webLayerFaults("web"), []);
});

test("the manual lists the page's folders in their order", () => {
  const rows = readFileSync("docs/page-architecture.md", "utf8").matchAll(/^\| `(\w+)\/` \|/gm);
  assert.deepEqual(
    [...rows].map(([, folder]) => folder),
    layers,
  );
  const folders = readdirSync("web", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.deepEqual(folders.map(({ name }) => name).sort(), layers.toSorted());
});

for (const [kind, code] of Object.entries({
  static: 'import { b } from "../shell/b.ts";',
  bare: 'import "../shell/b.ts";',
  type: 'import type { B } from "../shell/b.ts";',
  "inline type": 'type B = import("../shell/b.ts").B;',
  dynamic: 'const b = () => import("../shell/b.ts");',
  worker: 'import B from "../shell/b.ts?worker";',
  "passed-on": 'export { b } from "../shell/b.ts";',
  rooted: 'import { b } from "/shell/b.ts";',
})) {
  test(`the check finds an import that runs the wrong way: ${kind}`, () => {
    assert.deepEqual(webLayerFaults(scratch({ "state/a.ts": code, "shell/b.ts": "" })), [
      "state/a.ts: imports shell/b.ts, but that is a later layer",
    ]);
  });
}

test("the check finds a view that imports another, a cycle within a folder, and a stray folder", () => {
  const web = scratch({
    "main.tsx": 'import "./views/list.ts";',
    "misc/c.ts": "",
    "state/a.ts": 'import "./b.ts";',
    "state/b.ts": 'import "./a.ts";',
    "views/list.ts": 'import "./ages/index.tsx"; import "./map/index.tsx";',
    "views/ages/index.tsx": 'import "../map/index.tsx"; import "../../state/a.ts";',
    "views/map/index.tsx": "",
  });
  assert.deepEqual(webLayerFaults(web), [
    "misc/c.ts: is in none of the layers",
    "views/ages/index.tsx: imports views/map/index.tsx, but what views share belongs in an earlier layer",
    "a cycle: state/a.ts → state/b.ts → state/a.ts",
  ]);
});
