import type { StateFile } from "./open.ts";

/** scripts/build_library.ts writes this module from the list in data/states.ts. */
export const stateFiles: StateFile[];
