import type { Ages, AgeYear, Point } from "../../../wasm/types.ts";
import type { LineChart } from "../../charts/lines.ts";
import { launchOf } from "./pyramid_figure.tsx";

export function overYears(ages: Ages, pick: (year: AgeYear) => number | undefined): Point[] {
  return ages.years.flatMap((year) => {
    const value = pick(year);
    return value === undefined ? [] : [{ year: year.year, value }];
  });
}

export function dividerOf(ages: Ages): LineChart["dividers"] {
  const launch = launchOf(ages);
  return launch && launch !== ages.years[0] ? [{ year: launch.year, after: "Projected" }] : [];
}
