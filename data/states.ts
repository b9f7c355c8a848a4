/**
 * The bundled states: the one list, read by the page, the npm package, the recipe and the tests.
 * `id` names the data set, which is data/ID.json.
 */
export const bundledStates = [
  { id: "maine", name: "Maine", fips: "23" },
  { id: "michigan", name: "Michigan", fips: "26" },
  { id: "minnesota", name: "Minnesota", fips: "27" },
  { id: "north-carolina", name: "North Carolina", fips: "37" },
] as const;

export type BundledState = (typeof bundledStates)[number]["id"];
