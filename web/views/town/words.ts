import type { TownWorking } from "../../../wasm/types.ts";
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

function defaultRule({ working, result }: Worked): string {
  const { firstFittedYear, lastFittedYear, trend, paths } = working;
  const { matchStatus } = result.place;
  if (matchStatus === "met" || matchStatus === "moved")
    return "The default here is the share that gives the official figure.";
  if (firstFittedYear >= lastFittedYear)
    return "There is no trend on record, so the default holds that share.";
  if (trend === "straight_line")
    return `The default for this method is a straight line through the shares of ${firstFittedYear} to ${lastFittedYear}.`;
  const shares = paths[0]?.share ?? [];
  const change = (shares.at(-1)?.value ?? 0) / (shares[0]?.value || 1) - 1;
  const does = Math.abs(change) < 5e-4 ? "holds it" : `lets it ${change < 0 ? "fall" : "rise"} slowly`;
  return `Shares are hard to foresee, so our default moves one only a little, and never against its record since ${firstFittedYear} or in recent years. Here it ${does}.`;
}

export function shareSentences(worked: Worked): string {
  const { working, result } = worked;
  const known = working.history.find(({ year }) => year === working.lastFittedYear) ?? working.history.at(-1);
  const share = formatPercent(known?.share ?? 0, (known?.share ?? 0) < 1 ? shareDecimals(working) : 2);
  const survey = working.survey ? `, by a survey of ${working.survey.first} to ${working.survey.last}` : "";
  return `In ${known?.year}, ${result.name} had ${share} of the people of ${areaName(working.county)}${survey}. ${defaultRule(worked)}`;
}

export function pathName({ choice, first, last }: TownWorking["paths"][number]): string {
  return { default: "Default", held: "Share held", trend: `Trend of ${first} to ${last}` }[choice];
}

export function countySentences({ working }: Worked): string {
  const [known, last] = [working.history.at(-1), working.projected.at(-1)];
  const aside = hasLocal(working) ? ", before the local changes to its towns" : "";
  return (
    `Births, deaths and moves are worked out for the county as a whole. They take ${areaName(working.county)} ` +
    `from ${formatPeople(known?.county ?? 0)} in ${known?.year} to ${formatNumber(last?.county ?? 0)} in ${last?.year}${aside}.`
  );
}

export function reversalSentences({ working, result }: Worked): string | undefined {
  const { reversal, pastGrowth, firstFittedYear, lastFittedYear } = working;
  if (!reversal) return undefined;
  const county = areaName(working.county);
  const shareFalls =
    pastGrowth.county > pastGrowth.town && working.choice === "default" && !result.place.matched
      ? `${county} grew faster, by ${formatPercent(pastGrowth.county)}, so the town’s share fell, and it is projected to go on falling.`
      : `Its share of ${county} is projected to fall.`;
  const reasons = {
    share_falls: `${shareFalls} The county does not grow enough to make up for it.`,
    county_shrinks: `But ${county} as a whole is projected to lose people, and the town’s share does not rise enough to make up for it.`,
    both: `${shareFalls} The county as a whole is also projected to lose people.`,
    local_changes: "The fall comes from the changes that you made to towns in its county.",
  };
  const grew = `${result.name} grew by ${formatPercent(pastGrowth.town)} from ${firstFittedYear} to ${lastFittedYear}.`;
  return `${grew} ${reasons[reversal]}`;
}
