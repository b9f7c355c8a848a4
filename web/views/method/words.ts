const measureNames: Record<string, string> = {
  college: "college students",
  group_quarters: "people in group quarters",
  in_migrants: "people moving in",
  out_migrants: "people moving out",
  death_rate: "death rates",
  long_run_population: "long-run population",
};

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const spaced = (id: string): string => id.replace(/[_-]/g, " ");

export function measuresInWords(measures: string[]): string {
  return capitalized(measures.map((measure) => measureNames[measure] ?? spaced(measure)).join(", "));
}

export const yearSpan = (first: number, last: number): string =>
  first === last ? `${first}` : `${first}–${last}`;

const tableNames: Record<string, string> = {
  totals: "Total population",
  cohorts: "Population by age and sex",
  components: "Births, deaths and moves",
  towns: "Towns",
};

export const tableInWords = (id: string): string => tableNames[id] ?? capitalized(spaced(id));
