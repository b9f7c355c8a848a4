import type { Place, PlaceYear, Run } from "../../wasm/types.ts";
import type { Projected } from "../state/answers.ts";
import { areaName, findArea } from "../state/view.ts";
import {
  figuresWarranted,
  formatAbout,
  formatList,
  formatPeople,
  formatPercent,
  formatSigned,
  toFigures,
} from "./numbers.ts";

export const whoseChanges = ({ handout }: Projected): string =>
  handout ? "local assumptions" : "your changes";

export const notOfficial = "This is not an official projection.";

export const figuresOf = ({ population, low80, high80 }: PlaceYear): number =>
  figuresWarranted(population, low80, high80);

/** The answer's sentence, cut around its figure so that the figure can stand out. The tables have it exactly. */
export function answerParts(projected: Projected): [string, string, string] {
  const { name, last, edited } = projected;
  const claim = edited
    ? `With ${whoseChanges(projected)}, ${name} would have`
    : `${name} is projected to have`;
  if (last.population < 2) return [`${claim} `, formatPeople(last.population), ` in ${last.year}.`];
  return [`${claim} about `, `${formatAbout(last.population, figuresOf(last))} people`, ` in ${last.year}.`];
}

export const answerSentence = (projected: Projected): string => answerParts(projected).join("");

const moreOrFewer = (people: number): string =>
  `${Math.abs(people) < 100 ? "" : "about "}${formatAbout(Math.abs(people), 2)} ${people < 0 ? "fewer" : "more"}`;

export function changeSentence({ place, last }: Projected): string {
  if (last.change === 0) return `That is the same as in ${place.lastKnownYear}.`;
  const size = Math.abs(last.percentChange);
  const percent =
    size < 0.5 ? "almost no change" : `${last.change < 0 ? "down" : "up"} ${formatPercent(size, 0)}`;
  const hadNobody = last.change === last.population;
  return `That is ${moreOrFewer(last.change)} than in ${place.lastKnownYear}${hadNobody ? "" : `, ${percent}`}.`;
}

export function rangeSentence({ place, last }: Projected): string {
  if (last.low80 === undefined || last.high80 === undefined)
    return "No likely range is given with these settings.";
  const untested = place.rangeTestedUntil !== undefined && last.year > place.rangeTestedUntil;
  const caution = untested
    ? `, though ranges after ${place.rangeTestedUntil} reach beyond what was tested`
    : "";
  const [low, high] = [last.low80, last.high80].map((end) => formatAbout(end, figuresOf(last)));
  return `The likely range is ${low} to ${high}${caution}.`;
}

export function differenceSentence({ last, request }: Projected): string {
  if (last.difference === 0) return `They make no difference to its population by ${last.year}.`;
  const movesPeople = request.scenario?.changes.some(({ kind }) =>
    ["migration", "event", "new_homes"].includes(kind),
  );
  const why = movesPeople ? ", counting the births and deaths among those who move" : "";
  return `That is ${moreOrFewer(last.difference)} than without them${why}.`;
}

/** For a run from a past year: the last year in which it can be set beside what happened. */
export function hindsightSentence({ place }: Projected): string {
  const later = place.later.findLast(({ year }) => place.years.some((row) => row.year === year));
  const then = place.years.find(({ year }) => year === later?.year);
  if (!later || !then) return "";
  return `This is a run from ${place.launch}: for ${later.year} it gives ${formatAbout(then.population)}, and the later estimate was ${formatAbout(later.value)}.`;
}

/** The moves assumed, beside the long run's and last year's. */
export function movesSentence({ flows, drivers }: Place, name: string): string {
  const { assumed, past, since } = flows.movesPerYear;
  const last = drivers.netMigration.history.at(-1);
  const signed = (people: number): string => formatSigned(toFigures(people, 2));
  const does =
    assumed === 0
      ? "neither gain nor lose by moves"
      : `${assumed < 0 ? "lose" : "gain"} about ${formatAbout(Math.abs(assumed), 2)} a year`;
  const against =
    past === undefined || !last
      ? ""
      : `, against ${signed(past)} a year since ${since} and ${signed(last.value)} in ${last.year}`;
  return `${name} is assumed to ${does}${against}.`;
}

export function spokenAnswer(projected: Projected): string {
  const difference = projected.edited ? differenceSentence(projected) : changeSentence(projected);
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
