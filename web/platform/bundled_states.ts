import { bundledStates as listed } from "../../data/states.ts";

export interface OfferedState {
  /** The data set's name in the engine and in the page's address. */
  id: string;
  name: string;
  /** The state's FIPS code. Known before loading only for the bundled states. */
  fips?: string;
  /** Its two letters, by which a search may name it. */
  postal?: string;
  /** The method that the state itself uses. */
  method?: string;
  /** A web team's own saved data set, as a path from the page. */
  file?: string;
}

export const bundledStates: readonly OfferedState[] = listed;
