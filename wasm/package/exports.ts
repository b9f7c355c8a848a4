export { createEngine, PopcastError } from "../engine-full.ts";
export type * from "../types.ts";
export type { BundledState } from "./open.ts";
