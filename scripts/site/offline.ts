import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Asset, shortHash } from "./assets.ts";
import { standaloneScript } from "./standalone.ts";

/** The importer and the workbook writer are fetched, and kept, only when they are used. */
const scriptsOnDemand = /^assets\/(import_worker|workbook)-/;

/** The service worker for a built site. Its text changes whenever the site does, which has browsers update. */
export async function serviceWorker(site: string, packed: Asset[]): Promise<string> {
  const assets = readdirSync(join(site, "assets")).map((name) => `assets/${name}`);
  const onDemand = packed.filter(({ everyVisit }) => !everyVisit).map(({ path }) => path);
  const core = assets.filter((path) => !onDemand.includes(path) && !scriptsOnDemand.test(path));
  const script = await standaloneScript("web/platform/service_worker.ts", { release: "globalThis.release" });
  const page = shortHash(readFileSync(join(site, "index.html")));
  return `globalThis.release = ${JSON.stringify({ page, core, assets })};\n${script}`;
}
