/** Makes dist/lib/, the npm package's code: modules for Node and for browsers, one for each state, and types. */
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { bundledStates } from "../data/states.ts";

async function writeCode(): Promise<void> {
  await build({
    entryPoints: ["node", "browser", "core_node", "core_browser"].map((name) => `wasm/package/${name}.ts`),
    outdir: "dist/lib",
    bundle: true,
    // One copy of the shared code, so that "popcast" and "popcast/core" throw the same PopcastError.
    splitting: true,
    format: "esm",
    target: "es2022",
    external: ["node:*", "./state_files.js"],
    logLevel: "warning",
  });
  copyFileSync("build/wasm/popcast-full.wasm", "dist/lib/popcast-full.wasm");
}

/** Vite ships every file whose address a module holds, used or not. So each state has a module to itself. */
function writeStates(): void {
  mkdirSync("dist/lib/states");
  for (const { id } of bundledStates) {
    writeFileSync(
      `dist/lib/states/${id}.js`,
      `export default { id: "${id}", url: new URL("../../../data/${id}.json", import.meta.url) };\n`,
    );
    writeFileSync(
      `dist/lib/states/${id}.d.ts`,
      'declare const state: import("../types/wasm/package/open.js").StateFile;\nexport default state;\n',
    );
  }
  const imports = bundledStates.map(({ id, fips }) => `import state${fips} from "./states/${id}.js";\n`);
  const list = bundledStates.map(({ fips }) => `state${fips}`).join(", ");
  writeFileSync("dist/lib/state_files.js", `${imports.join("")}export const stateFiles = [${list}];\n`);
}

function writeTypes(): void {
  execFileSync("node_modules/.bin/tsc", ["--project", "wasm/package/tsconfig.json"], { stdio: "inherit" });
  copyFileSync("wasm/glue.d.ts", "dist/lib/types/wasm/glue.d.ts");
  // A package's declarations name each other as ".js", whatever the sources were called.
  for (const file of readdirSync("dist/lib/types", { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".d.ts")) continue;
    const path = `dist/lib/types/${file}`;
    writeFileSync(path, readFileSync(path, "utf8").replace(/(\.d)?\.ts"/g, '.js"'));
  }
}

rmSync("dist/lib", { recursive: true, force: true });
await writeCode();
writeStates();
writeTypes();
