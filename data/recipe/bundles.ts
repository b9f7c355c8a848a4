import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { NATION } from "./observations.ts";

export interface Bundle {
  name: string;
  title: string;
  area: string;
}

export const national: Bundle = { name: "national", title: "United States", area: NATION };

export const states: Bundle[] = [
  { name: "maine", title: "Maine", area: "23" },
  { name: "michigan", title: "Michigan", area: "26" },
  { name: "minnesota", title: "Minnesota", area: "27" },
  { name: "north-carolina", title: "North Carolina", area: "37" },
];

export function pathOf(bundle: Bundle): string {
  return fileURLToPath(new URL(`../${bundle.name}.json`, import.meta.url));
}

/** Writes only once every data set has been made, so that a failure leaves the old ones whole. */
export async function replaceBundles(make: () => Promise<Map<Bundle, Buffer>>): Promise<void> {
  try {
    for (const [bundle, bytes] of await make()) writeFileSync(pathOf(bundle), bytes);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 2;
  }
}
