import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Rolldown } from "vite";
import { shortHash } from "./assets.ts";
import { fromRoot } from "./paths.ts";

/** Fetched, and kept, only when they are used: data, the importer and the workbook writer. */
const onDemand = /\.bin$|^assets\/(import_worker|workbook)-/;

/** The service worker for a built site. Its text changes whenever the site does, which has browsers update. */
export async function serviceWorker(site: string): Promise<string> {
  const assets = readdirSync(join(site, "assets")).map((name) => `assets/${name}`);
  const release = { core: assets.filter((path) => !onDemand.test(path)), assets };
  const [result] = (await build({
    configFile: false,
    logLevel: "warn",
    define: { release: "globalThis.release" },
    build: {
      write: false,
      lib: { entry: fromRoot("web/platform/service_worker.ts"), formats: ["iife"], name: "offline" },
    },
  })) as Rolldown.RolldownOutput[];
  const page = shortHash(readFileSync(join(site, "index.html")));
  return `globalThis.release = ${JSON.stringify({ page, ...release })};\n${result?.output[0].code}`;
}
