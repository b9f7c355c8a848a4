import type { TownWorking } from "../../../wasm/types.ts";
import { officialOf } from "../../charts/population.tsx";
import type { Projected } from "../../state/answers.ts";
import { areaName } from "../../state/view.ts";
import { formatNumber, formatPeople, formatPercent } from "../../words/numbers.ts";

export interface Worked {
  working: TownWorking;
  result: Projected;
}

export const hasLocal = (working: TownWorking): boolean => working.projected.some(({ local }) => local !== 0);

/** Enough decimals that the county times the share as shown gives the town as shown, to within a person. */
export function shareDecimals({ projected }: TownWorking): number {
  return Math.max(2, String(Math.round(projected.at(-1)?.county ?? 0)).length - 2);
}

export function shareSentences({ working, result }: Worked): string {
  const { history, firstFittedYear, lastFittedYear, trend } = working;
  const share = (value = 0): string => formatPercent(value, value < 1 ? shareDecimals(working) : 2);
  const known = history.find(({ year }) => year === lastFittedYear) ?? history.at(-1);
  const last = working.projected.at(-1);
  const years = `${firstFittedYear} to ${lastFittedYear}`;
  const carried =
    trend === "damped"
      ? `Part of its trend from ${years} is carried forward, with an allowance for the town’s size; both fade, since such trends seldom last.`
      : `A straight line is fitted to the shares of ${years} and carried forward.`;
  return [
    `In ${known?.year}, ${result.name} had ${share(known?.share)} of the people of ${areaName(working.county)}.`,
    firstFittedYear < lastFittedYear ? carried : "With only one year on record, that share is held.",
    `Once the county’s towns are made to add up to it, the share in ${last?.year} is ${share(last?.share)}.`,
  ].join(" ");
}

export function countySentences({ working }: Worked): string {
  const [known, last] = [working.history.at(-1), working.projected.at(-1)];
  const aside = hasLocal(working) ? ", before the local changes to its towns" : "";
  return (
    `Births, deaths and moves are worked out for the county as a whole. They take ${areaName(working.county)} ` +
    `from ${formatPeople(known?.county ?? 0)} in ${known?.year} to ${formatNumber(last?.county ?? 0)} in ${last?.year}${aside}.`
  );
}

export function officialSentence({ name, place, last }: Projected): string {
  const ours = new Map(place.years.map(({ year, population }) => [year, population]));
  const points =
    officialOf(place)?.points.filter(({ year }) => year > place.launch && year <= last.year) ?? [];
  const point = points.findLast(({ year }) => ours.has(year)) ?? points.at(-1);
  if (!point) return `This page holds no official projection for ${name} in these years.`;
  const here = ours.get(point.year);
  const beside = here === undefined ? "" : `, where this page has ${formatNumber(here)}`;
  return `The official projection gives ${name} ${formatPeople(point.value)} in ${point.year}${beside}.`;
}

export function reversalSentences({ working, result }: Worked): string | undefined {
  const { reversal, pastGrowth, firstFittedYear, lastFittedYear } = working;
  if (!reversal) return undefined;
  const county = areaName(working.county);
  const shareFalls =
    pastGrowth.county > pastGrowth.town
      ? `${county} grew faster, by ${formatPercent(pastGrowth.county)}, so the town’s share fell, and that fall is carried forward.`
      : `Its share of ${county} is projected to fall, as the county’s towns are fitted to their trends.`;
  const reasons = {
    share_falls: `${shareFalls} The county does not grow enough to make up for it.`,
    county_shrinks: `But ${county} as a whole is projected to lose people, and the town’s share does not rise enough to make up for it.`,
    both: `${shareFalls} The county as a whole is also projected to lose people.`,
    local_changes: "The fall comes from the changes that you made to towns in its county.",
  };
  const grew = `${result.name} grew by ${formatPercent(pastGrowth.town)} from ${firstFittedYear} to ${lastFittedYear}.`;
  return `${grew} ${reasons[reversal]}`;
}
