/** Makes dist/lib/, the npm package's code: a module for Node, one for browsers, and their types. */
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const entries: string[] = ["wasm/package/node.ts", "wasm/package/browser.ts"];

rmSync("dist/lib", { recursive: true, force: true });
await build({
  entryPoints: entries,
  outdir: "dist/lib",
  bundle: true,
  format: "esm",
  target: "es2022",
  external: ["node:*"],
  logLevel: "warning",
});
copyFileSync("build/wasm/popcast-full.wasm", "dist/lib/popcast-full.wasm");

execFileSync("node_modules/.bin/tsc", ["--project", "wasm/package/tsconfig.json"], { stdio: "inherit" });
copyFileSync("wasm/glue.d.ts", "dist/lib/types/glue.d.ts");
// A package's declarations name each other as ".js", whatever the sources were called.
for (const file of readdirSync("dist/lib/types", { recursive: true, encoding: "utf8" })) {
  if (!file.endsWith(".d.ts")) continue;
  const path = `dist/lib/types/${file}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/(\.d)?\.ts"/g, '.js"'));
}
