import type { Choice } from "../../components/fields.tsx";

/** What a column may hold, by the engine's word for it. */
const labelRoles: Choice<string>[] = [
  { value: "ignore", label: "Left out" },
  { value: "place", label: "Places, by code or name" },
  { value: "state", label: "States" },
  { value: "county", label: "Counties" },
  { value: "town", label: "Towns" },
  { value: "name", label: "Names, beside codes" },
  { value: "year", label: "Years" },
  { value: "sex", label: "Sexes" },
  { value: "age", label: "Ages" },
  { value: "measure", label: "What each row counts" },
  { value: "group", label: "Races or origins" },
  { value: "status", label: "April or July, estimate or projection" },
  { value: "parts", label: "Parts to be added up" },
];

export const measures: Choice<string>[] = [
  { value: "population", label: "Population" },
  { value: "births", label: "Births" },
  { value: "deaths", label: "Deaths" },
  { value: "net_migration", label: "Net migration" },
  { value: "in_migrants", label: "People moving in" },
  { value: "out_migrants", label: "People moving out" },
  { value: "college", label: "College students" },
  { value: "group_quarters", label: "People in group quarters" },
  { value: "households", label: "Households" },
  { value: "homes", label: "Homes" },
  { value: "labor_force", label: "Labor force" },
  { value: "permits", label: "Building permits" },
];

const otherWords: Record<string, string> = { value: "Figures", description: "Describes the row" };

export const holdsFigures = (word: string): boolean =>
  word !== "description" && !labelRoles.some(({ value }) => value === word);

/** "births 2020 female" is its first word, and the details after it. */
export function splitMeaning(meaning: string): [word: string, details: string] {
  const [word = "", ...details] = meaning.split(" ");
  return [word, details.join(" ")];
}

/** The usual choices, with the column's present one if it is not among them. */
export function meaningChoices(word: string): Choice<string>[] {
  const usual = [...labelRoles, ...measures];
  if (usual.some(({ value }) => value === word)) return usual;
  return [...usual, { value: word, label: otherWords[word] ?? word.replaceAll("_", " ") }];
}

export function meaningInWords(meaning: string): string {
  const [word, details] = splitMeaning(meaning);
  const label = meaningChoices(word).find(({ value }) => value === word)?.label;
  return details ? `${label}, ${details}` : `${label}`;
}
