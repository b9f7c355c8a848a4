import { readFile } from "node:fs/promises";
import type { Engine } from "../types.ts";
import { openWith, type StateFile } from "./open.ts";

export * from "./exports.ts";

/** A new engine with the national tables and these states, each loaded under its own name. */
export function open(...states: StateFile[]): Promise<Engine> {
  return openWith((file) => readFile(file), states);
}
