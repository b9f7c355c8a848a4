/** Draws the site's default place into its index.html, so that it shows before the engine arrives. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { createEngine } from "../../wasm/engine.ts";
import type { Engine } from "../../wasm/types.ts";
import { readSettings, type Settings } from "../../web/platform/settings_format.ts";
import { shortHash } from "./assets.ts";
import { fromRoot } from "./paths.ts";
import { builtSettings, manifest } from "./plugins.ts";
import { standaloneScript } from "./standalone.ts";

async function drawer(settings: Settings): Promise<(engine: Engine) => string> {
  const outDir = fromRoot("build/first-answer");
  await build({
    configFile: false,
    root: fromRoot("web"),
    logLevel: "warn",
    plugins: [manifest([]), builtSettings(settings)],
    build: {
      ssr: "shell/first_answer.tsx",
      outDir,
      emptyOutDir: true,
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  });
  return (await import(join(outDir, "first_answer.js"))).drawFirstAnswer;
}

/** A site that opens on a web team's own data set is left as it is, since the build does not have that file. */
export async function addFirstAnswer(site: string, settingsJson: string): Promise<void> {
  const { settings } = readSettings(settingsJson);
  const [state] = settings.states;
  if (state.file) return;
  const engine = await createEngine(readFileSync(fromRoot("build/wasm/popcast.wasm")));
  for (const id of ["national", state.id]) engine.load(id, readFileSync(fromRoot(`data/${id}.json`)));
  const drawn = (await drawer(settings))(engine);

  const check = await standaloneScript("web/platform/first_answer_check.ts");
  const checkPath = `assets/check-${shortHash(check)}.js`;
  writeFileSync(join(site, checkPath), check);
  const page = readFileSync(join(site, "index.html"), "utf8")
    .replace('<script type="module"', `<script src="./${checkPath}"></script>\n    <script type="module"`)
    .replace(/<div id="app">.*<\/div>/s, () => drawn);
  writeFileSync(join(site, "index.html"), page);
}
