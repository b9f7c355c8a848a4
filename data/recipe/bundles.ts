import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { NATION } from "./observations.ts";

/** A data set in data/: a state, or the national tables. */
export interface Bundle {
  id: string;
  name: string;
  fips: string;
}

export const national: Bundle = { id: "national", name: "United States", fips: NATION };

export function pathOf(bundle: Bundle): string {
  return fileURLToPath(new URL(`../${bundle.id}.json`, import.meta.url));
}

export const villagesPath = fileURLToPath(new URL("../villages.csv", import.meta.url));

/** `make` gives the contents by path. Writes only once every data set has been made, so that a failure leaves the old ones whole. */
export async function replaceBundles(make: () => Promise<Map<string, Buffer | string>>): Promise<void> {
  try {
    for (const [path, content] of await make()) writeFileSync(path, content);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 2;
  }
}
