import type { Ages } from "../../wasm/types.ts";
import { someNames } from "./notes.ts";

/** Where the ages of a place's towns come from; empty if it has no towns. */
export function profileSentence({ profiles }: Ages): string {
  const surveyed = profiles.filter(({ survey }) => survey).map(({ area }) => area);
  const caution = `Those of ${someNames(surveyed, 3)} are from a survey, not a count.`;
  return [...new Set(profiles.map(({ year }) => year))]
    .map((year) => {
      const towns = profiles.filter((profile) => profile.year === year).map(({ area }) => area);
      const names = someNames(towns, 3);
      const their = towns.length > 1 ? "their" : "its";
      return year === undefined
        ? `We have no ages on record for ${names}, so the county’s shape is shown; ${their} own may differ much.`
        : `The ages of ${names} are carried forward from ${year}, the last year on record.`;
    })
    .concat(surveyed.length > 0 ? [caution] : [])
    .join(" ");
}

/** How far the ranges of age groups up to `year` were tested; empty if that far. */
export function bandRangeCaution({ profiles, rangeTestedUntil }: Ages, year: number): string {
  if (rangeTestedUntil === undefined) return "";
  if (profiles.length > 0)
    return "Ranges for towns’ ages were tested only in Maine, and only over ten years.";
  return year > rangeTestedUntil ? `Ranges after ${rangeTestedUntil} reach beyond what was tested.` : "";
}
