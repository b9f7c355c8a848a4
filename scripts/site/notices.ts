import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromRoot } from "./paths.ts";

const section = (title: string, body: string): string =>
  `${title}\n${"=".repeat(title.length)}\n\n${body.trim()}\n`;

function licenseOf(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${folder} is in the bundle but has no license file to pass on.`);
  return readFileSync(join(folder, file), "utf8");
}

function packageSection(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return section(`${name} ${version}`, licenseOf(folder));
}

/** popcast's license, the engine's notices, and those of `packages`: the folders of the bundle's npm packages. */
export function notices(packages: Set<string>): string {
  return [
    section("popcast", readFileSync(fromRoot("LICENSE"), "utf8")),
    readFileSync(fromRoot("THIRD-PARTY-NOTICES.md"), "utf8").replace(/^```.*\n/gm, ""),
    ...[...packages, fromRoot("node_modules/us-atlas")].map(packageSection).sort(),
  ].join("\n\n");
}
