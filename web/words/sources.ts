import type { SeriesInfo } from "../../wasm/types.ts";
import { dataset } from "../state/view.ts";

/** The data set's own series, without the published projections that it is compared with. */
export function inputSeries(): SeriesInfo[] {
  const { series = [], references = [] } = dataset.value ?? {};
  return series.filter(({ id }) => !references.some((reference) => reference.id === id));
}

/** What a reader would call a measure. Several of the engine's are one topic. */
const topics: [RegExp, string][] = [
  [/college|graduate/, "college students"],
  [/migra|^surveyed|^moved/, "moves"],
  [/^group_quarters/, "people in group quarters"],
  [/^death_rate/, "death rates"],
  [/^long_run/, "population"],
];

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const spaced = (id: string): string => id.replace(/[_-]/g, " ");

export function measuresInWords(measures: string[]): string {
  const named = measures.map(
    (measure) => topics.find(([pattern]) => pattern.test(measure))?.[1] ?? spaced(measure),
  );
  return capitalized([...new Set(named)].join(", "));
}

export const yearSpan = (first: number, last: number): string =>
  first === last ? `${first}` : `${first}–${last}`;

const tableNames: Record<string, string> = {
  totals: "Total population",
  cohorts: "Population by age and sex",
  components: "Births, deaths and moves",
  towns: "Towns",
  planning: "Households, homes, children and workers",
  "sex-age": "Sex by single year of age",
  "sex-race-age": "Sex, race and broad age",
  "origin-race": "Hispanic origin by race",
  "origin-race-age": "Origin and race by sex and age",
};

const columnNames: Record<string, string> = { area: "Code", low80: "Likely low", high80: "Likely high" };

export const columnInWords = (id: string): string => columnNames[id] ?? capitalized(spaced(id));

export const tableInWords = (id: string): string => tableNames[id] ?? capitalized(spaced(id));

/** Who published the sources, for where there is no room to list them. A source names its publisher first. */
export const publisherOf = (source: string): string => source.replace(/[,(].*/s, "").trim();

export const publishersOf = (sources: string[]): string[] =>
  [...new Set(sources.map(publisherOf))].filter(Boolean);
