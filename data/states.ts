/**
 * The bundled states: the one list, read by the page, the npm package, the recipe and the tests.
 * `id` names the data set, which is data/ID.json. `method` is the one that the state itself uses, if popcast has it.
 */
export const bundledStates = [
  { id: "maine", name: "Maine", fips: "23", postal: "ME", method: "maine-2021" },
  { id: "michigan", name: "Michigan", fips: "26", postal: "MI", method: "michigan-2024" },
  { id: "minnesota", name: "Minnesota", fips: "27", postal: "MN", method: "minnesota-2017" },
  { id: "north-carolina", name: "North Carolina", fips: "37", postal: "NC", method: "north-carolina-2024" },
] as const;

export type BundledState = (typeof bundledStates)[number]["id"];
