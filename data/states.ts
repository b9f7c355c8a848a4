/**
 * The bundled states: the one list, read by the page, the npm package, the recipe and the tests.
 * `id` names the data set, which is data/ID.json.
 */
export const bundledStates = [
  { id: "maine", name: "Maine", fips: "23", postal: "ME" },
  { id: "michigan", name: "Michigan", fips: "26", postal: "MI" },
  { id: "minnesota", name: "Minnesota", fips: "27", postal: "MN" },
  { id: "north-carolina", name: "North Carolina", fips: "37", postal: "NC" },
] as const;

export type BundledState = (typeof bundledStates)[number]["id"];
