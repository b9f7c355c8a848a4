import type { BundledState } from "../../data/states.ts";
import type { Engine } from "../types.ts";
import { stateNamed } from "./by_name.ts";
import { open as openFiles } from "./core_browser.ts";

export * from "./exports.ts";

/** A new engine with the national tables and these states. To bundle only some states, see "popcast/core". */
export async function open(...states: BundledState[]): Promise<Engine> {
  return openFiles(...states.map(stateNamed));
}
