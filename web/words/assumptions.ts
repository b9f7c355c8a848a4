import type { Change, MoverAges, Origin } from "../../wasm/types.ts";
import { areaName, dataset, method, view } from "../state/view.ts";
import { formatNumber, formatPeople } from "./numbers.ts";

export const moverChoices: { value: MoverAges; label: string }[] = [
  { value: "typical", label: "Typical movers" },
  { value: "young_adults", label: "Young adults" },
  { value: "families", label: "Families with children" },
  { value: "retirees", label: "Retirees" },
  { value: "all", label: "All ages alike" },
];

/** A figure as it was entered, without trailing zeros. */
function size(value: number): string {
  return formatNumber(Math.abs(value), 3).replace(/\.?0+$/, "");
}

function who(ages?: MoverAges): string {
  if (!ages || ages === "typical") return "";
  return ` (${moverChoices.find(({ value }) => value === ages)?.label.toLowerCase() ?? `aged ${ages}`})`;
}

function when({ from, to }: { from?: number; to?: number }): string {
  if (from && to) return from === to ? ` in ${from}` : ` from ${from} to ${to}`;
  if (from) return ` from ${from} on`;
  return to ? ` until ${to}` : "";
}

function byYear(year?: number): string {
  return year ? ` by ${year}` : "";
}

function within(origin?: Origin): string {
  return origin === "county" ? ", moving within the county" : "";
}

const rateNames = { fertility: "Births", mortality: "Deaths", migration: "Net moves" };
const sexNames = { female: "women and girls", male: "men and boys", both: "people" };

function clause(change: Change): string {
  const place = areaName(change.area);
  switch (change.kind) {
    case "fertility":
      return `Birth rates in ${place} are ${size(change.percent)}% ${change.percent < 0 ? "lower" : "higher"}${byYear(change.by)}`;
    case "fertility_rate":
      return `Women in ${place} have ${size(change.children_per_woman)} children on average${byYear(change.by)}`;
    case "life_expectancy":
      return `People in ${place} live ${size(change.years)} ${Math.abs(change.years) === 1 ? "year" : "years"} ${change.years < 0 ? "less" : "longer"}${byYear(change.by)}`;
    case "migration":
      return `${place} ${change.people_per_year < 0 ? "loses" : "gains"} an extra ${formatPeople(Math.abs(change.people_per_year))}${who(change.ages)} a year through moves${when(change)}${within(change.origin)}`;
    case "past_migration":
      return `Moves into and out of ${place} go on as in ${change.first} to ${change.last}`;
    case "no_migration":
      return `Nobody moves into or out of ${place}${when(change)}`;
    case "event":
      return `${place} ${change.people < 0 ? "loses" : "gains"} ${formatPeople(Math.abs(change.people))}${who(change.ages)} in ${change.year}${within(change.origin)}`;
    case "college":
      return `Colleges in ${place} have ${size(change.people)} ${change.people < 0 ? "fewer" : "more"} students${who(change.ages)} from ${change.year}`;
    case "group_quarters":
      return `Prisons, barracks and care homes in ${place} hold ${size(change.people)} ${change.people < 0 ? "fewer" : "more"} people${who(change.ages)} from ${change.year}`;
    case "age_rate":
      return `${rateNames[change.rate]} in ${place} are ${change.per_1000 < 0 ? "−" : ""}${size(change.per_1000)} a year per 1,000 ${change.rate === "fertility" ? "women" : sexNames[change.sex ?? "both"]} aged ${change.age}`;
    case "town_count":
      return `${place} has ${formatPeople(change.people)} in ${change.year}, by its own count${within(change.origin)}`;
    case "town_share":
      return change.first
        ? `The share of its county in ${place} goes on changing as it did from ${change.first} to ${change.last}`
        : `${place} holds its share of its county`;
    case "new_homes":
      return `${place} adds ${size(change.homes_per_year * (change.to - change.from + 1))} homes in all${when(change)}, with ${size(change.people_per_home)} people in each${within(change.origin)}${change.usual_per_year ? `. Only those beyond its usual ${size(change.usual_per_year)} a year bring more people` : ""}`;
    case "household_size":
      return `Households in ${place} have ${size(change.people_per_household)} people on average${byYear(change.by)}`;
    case "vacancy":
      return `Of the homes in ${place}, ${size(change.percent)}% are vacant or seasonal${byYear(change.by)}`;
    case "participation":
      return `Of those aged 16 and over in ${place}, ${size(change.percent)}% work or look for work${byYear(change.by)}`;
  }
}

export function describeChange(change: Change): string {
  return `${clause(change)}.`;
}

export function describeMatch(id: string): string {
  const source = dataset.value?.references.find((reference) => reference.id === id)?.source ?? id;
  return `The run starts from an official projection: ${source.replace(/\.$/, "")}.`;
}

export function changesInWords(): string[] {
  const { match, scenario } = view.value;
  return [...(match ? [describeMatch(match)] : []), ...scenario.changes.map(describeChange)];
}

export function methodInWords(): string[] {
  const { launch, parameters } = view.value;
  const start = launch ? `what was known in ${launch}` : "the newest figures";
  const settings = (method.value?.parameters ?? []).filter(({ id }) => id in parameters);
  return [
    `Method: ${method.value?.title}, from ${start}.`,
    ...settings.map(({ id, label }) => `${label}: ${parameters[id]}.`),
  ];
}

/** The method, its settings and each edit, a sentence each. */
export function assumptionsInWords(): string[] {
  return [...methodInWords(), ...changesInWords()];
}

export function sourcesInWords(): string[] {
  const info = dataset.value;
  const all = info ? [...info.series, ...info.references, ...info.nationalSeries] : [];
  return [
    ...new Set(
      all.map(({ source, estimated }) => (estimated ? `${source} (estimated: ${estimated})` : source)),
    ),
  ];
}
