import type { Planning, PlanningFigures, PlanningYear } from "../../wasm/types.ts";
import { formatNumber, formatRough } from "./numbers.ts";

/** Elementary, middle and high school. */
export const schoolStages = [
  { field: "aged5To10", ages: "5-10" },
  { field: "aged11To13", ages: "11-13" },
  { field: "aged14To17", ages: "14-17" },
] as const;

export function ends({ years }: Planning): [PlanningYear, PlanningYear] {
  const [today, last] = [years[0], years.at(-1)];
  if (!today || !last) throw new Error("There are no years to show.");
  return [today, last];
}

function fromTo(planning: Planning, field: keyof PlanningFigures): string | undefined {
  const [today, last] = ends(planning);
  const [now, then] = [today[field], last[field]];
  if (now === undefined || then === undefined) return undefined;
  const [before, after] = [formatRough(now), formatRough(then)];
  return before === after
    ? `would stay near ${before} from ${today.year} to ${last.year}`
    : `would ${then > now ? "rise" : "fall"} from about ${before} in ${today.year} to ${after} in ${last.year}`;
}

const lacking = (what: string, count: string): string =>
  `${what} cannot be worked out, since the data hold no count of ${count} here. One year’s total for the county is enough.`;

export function householdsSentence(planning: Planning): string {
  const change = fromTo(planning, "households");
  const [today, last] = ends(planning).map(({ householdSize }) => formatNumber(householdSize ?? 0, 2));
  if (!change) return lacking("Households", "them");
  return `Households ${change}. Their average size would ${today === last ? `stay at ${today}` : `go from ${today} to ${last}`} people.`;
}

/** "about 90 more homes a year", or undefined if none are needed or it cannot be said. */
export function yearlyNeed({ homesNeeded }: Planning): string | undefined {
  if (!homesNeeded || homesNeeded.perYear <= 0) return undefined;
  const homes = formatRough(homesNeeded.perYear, 2);
  return homesNeeded.perYear < 1.5 ? "at most one more home a year" : `about ${homes} more homes a year`;
}

export function permitsSentence({ permits }: Planning): string {
  if (!permits) return "We have no record of its building permits.";
  const [first, last] = [permits.years[0]?.year, permits.years.at(-1)?.year];
  const when = !first ? "in recent years" : first === last ? `in ${first}` : `from ${first} to ${last}`;
  return `${formatNumber(permits.perYear, permits.perYear < 3 ? 1 : 0)} a year were permitted ${when}.`;
}

export function homesSentence(planning: Planning): string {
  const change = fromTo(planning, "homes");
  if (!change) return lacking("Homes", "them");
  const need = yearlyNeed(planning);
  return `The homes needed, with vacant and seasonal ones, ${change}. ${need ? `That is ${need}` : "So none need be added, on balance"}; ${permitsSentence(planning).replace(/^We/, "we")}`;
}

export function childrenSentence(planning: Planning): string {
  return `Children of 5 to 17 who live here ${fromTo(planning, "schoolAge")}.`;
}

export function enrolmentSentence(planning: Planning): string {
  const [today, last] = ends(planning);
  return today.enrolment
    .map(({ ages, pupils }, index) => {
      const later = formatRough(last.enrolment[index]?.pupils ?? 0);
      return `An enrolment of ${formatNumber(pupils)} pupils aged ${ages.replace("-", " to ")} would be about ${later} in ${last.year}, if it kept in step with the children.`;
    })
    .join(" ");
}

export function workersSentence(planning: Planning): string {
  const change = fromTo(planning, "laborForce");
  return change ? `Residents who work or look for work ${change}.` : lacking("Workers", "the labor force");
}

export function olderSentence(planning: Planning): string {
  return `People of 65 and over ${fromTo(planning, "aged65Plus")}. Those of 85 and over ${fromTo(planning, "aged85Plus")}.`;
}

export const planningCaution =
  "Households, homes and workers are carried forward from their last counts, and have no tested range. Replacing old homes is not counted.";
