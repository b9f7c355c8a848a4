import { resolve } from "node:path";

/** A path from the root of the project. */
export const fromRoot = (...parts: string[]): string => resolve(import.meta.dirname, "../..", ...parts);
