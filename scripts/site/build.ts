/** Makes dist/site/, dist/popcast.html and dist/popcast-site.zip from web/, data/ and build/wasm/. */
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { build } from "vite";
import { siteConfig } from "../../vite.config.ts";
import { readSettings } from "../../web/platform/settings_format.ts";
import { packAssets } from "./assets.ts";
import { addFirstAnswer } from "./first_answer.ts";
import { notices } from "./notices.ts";
import { serviceWorker } from "./offline.ts";
import { fromRoot } from "./paths.ts";
import { singleFile } from "./single_file.ts";
import { standaloneScript } from "./standalone.ts";

function checkedSettings(): string {
  const json = readFileSync(fromRoot("web/settings.json"), "utf8");
  const { problems } = readSettings(json);
  if (problems.length > 0) throw new Error(`web/settings.json: ${problems.join(" ")}`);
  return json;
}

function zipped(folder: string): Uint8Array {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();
  return zipSync(Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path))])));
}

const site = fromRoot("dist/site");
const settings = checkedSettings();
const assets = await packAssets();
const packages = new Set<string>();
await build({ ...siteConfig(assets, packages), configFile: false });

await addFirstAnswer(site, settings);
writeFileSync(join(site, "embed.js"), await standaloneScript("web/platform/embed_host.ts"));

const noticesText = notices(packages);
const offlineCopy = await singleFile(assets, settings, noticesText);
writeFileSync(fromRoot("dist/popcast.html"), offlineCopy);
writeFileSync(join(site, "popcast.html"), offlineCopy);
writeFileSync(join(site, "settings.json"), settings);
writeFileSync(join(site, "notices.txt"), noticesText);
writeFileSync(join(site, "sw.js"), await serviceWorker(site, assets));
writeFileSync(fromRoot("dist/popcast-site.zip"), zipped(site));

const megabytes = (Buffer.byteLength(offlineCopy) / 1e6).toFixed(2);
console.log(`Built dist/site/, dist/popcast-site.zip and dist/popcast.html (${megabytes} MB).`);
