import type { Table } from "../../wasm/types.ts";

export interface LegendEntry {
  label: string;
  /** Any CSS color, `var(--name)` included. */
  color: string;
  /** As in `stroke-dasharray`. */
  dash?: string;
  /** A block of color instead of a line. */
  area?: boolean;
}

/** A chart or a table, with all that a download needs to stand on its own. */
export interface Figure {
  /** Also gives the file its name. */
  title: string;
  table: Table;
  /** The method and each edit, a sentence each. */
  assumptions: string[];
  sources: string[];
  legend?: LegendEntry[];
  /** Its CSV is then just what the command line prints, for a program to read. */
  isWholeRun?: boolean;
}

export type Format = "csv" | "xlsx" | "png" | "svg";

export const notOfficial = "Made with popcast. Not an official projection.";
