export interface OfferedState {
  /** The data set's name in the engine and in the page's address. */
  id: string;
  name: string;
  /** The state's FIPS code. Known before loading only for the bundled states. */
  fips?: string;
  /** A web team's own saved data set, as a path from the page. */
  file?: string;
}

export const bundledStates: OfferedState[] = [
  { id: "maine", name: "Maine", fips: "23" },
  { id: "michigan", name: "Michigan", fips: "26" },
  { id: "minnesota", name: "Minnesota", fips: "27" },
  { id: "north-carolina", name: "North Carolina", fips: "37" },
];
