export type { BundledState } from "../../data/states.ts";
export { createEngine, PopcastError } from "../engine-full.ts";
export type * from "../types.ts";
export type { StateFile } from "./open.ts";
