import type { PlaceYear, Run } from "../../wasm/types.ts";
import type { Projected } from "../state/answers.ts";
import { areaName, findArea } from "../state/view.ts";
import { formatList, formatNumber, formatPeople, formatPercent, formatRough } from "./numbers.ts";

export const whoseChanges = ({ handout }: Projected): string =>
  handout ? "local assumptions" : "your changes";

export const notOfficial = "This is not an official projection.";

/** The answer's sentence, cut around its figure so that the figure can stand out. */
export function answerParts(projected: Projected): [string, string, string] {
  const { name, last, edited } = projected;
  const claim = edited
    ? `With ${whoseChanges(projected)}, ${name} would have `
    : `${name} is projected to have `;
  return [claim, formatPeople(last.population), ` in ${last.year}.`];
}

export const answerSentence = (projected: Projected): string => answerParts(projected).join("");

export function changeSentence({ place, last }: Projected): string {
  if (last.change === 0) return `That is the same as in ${place.lastKnownYear}.`;
  const amount = `${formatNumber(Math.abs(last.change))} ${last.change < 0 ? "fewer" : "more"}`;
  const percent = `${last.change < 0 ? "down" : "up"} ${formatPercent(Math.abs(last.percentChange))}`;
  const slight = Math.abs(last.percentChange) < 0.05;
  return `That is ${amount} than in ${place.lastKnownYear}, ${slight ? "almost no change" : percent}.`;
}

export function rangeSentence({ place, last }: Projected): string {
  if (last.low80 === undefined || last.high80 === undefined)
    return "No likely range is given with these settings.";
  const untested = place.rangeTestedUntil !== undefined && last.year > place.rangeTestedUntil;
  const caution = untested
    ? `, though ranges after ${place.rangeTestedUntil} reach beyond what was tested`
    : "";
  return `The likely range is ${formatRough(last.low80)} to ${formatRough(last.high80)}${caution}.`;
}

export function differenceSentence({ difference, baseline, year }: PlaceYear): string {
  if (difference === 0) return `They make no difference to its population by ${year}.`;
  const amount = `${formatNumber(Math.abs(difference))} ${difference < 0 ? "fewer" : "more"}`;
  return `That is ${amount} than the ${formatNumber(baseline)} projected without them.`;
}

export function spokenAnswer(projected: Projected): string {
  const difference = projected.edited ? differenceSentence(projected.last) : changeSentence(projected);
  return `${answerSentence(projected)} ${difference}`;
}

/** What a view's figures rest on, for views that do not list the changes. */
export function basisSentence({ scenario, match }: Run): string {
  const edits = scenario?.changes.length ? "Your changes are included. " : "";
  return `${edits}${match ? "The run starts from the official projection’s totals. " : ""}${notOfficial}`;
}

/** "Matched" is said only of a line that meets the official one. */
export function matchSentence({ name, place }: Projected): string {
  if (!place.matchStatus) return "";
  return {
    met: "It is matched to the official figures.",
    moved: "It starts from the official figures, and the changes take it away from them.",
    missed: `The run starts from the official figures, but it could not meet those for ${name}.`,
    no_figure: `The run starts from the official figures, which have none for ${name} itself.`,
  }[place.matchStatus];
}

export function includesTown(areas: string[]): boolean {
  return areas.some((code) => findArea(code)?.level === "town");
}

/** Towns have no births or deaths of their own, so figures of that kind carry their counties' names. */
export function describedName(name: string, asked: string[], described: string[]): string {
  return includesTown(asked) ? formatList(described.map(areaName)) : name;
}
