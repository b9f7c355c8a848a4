import type { ErrorCode, RefusedTable } from "./types.ts";

/** Bad input. The message names the place, the value and the fix. */
export class PopcastError extends Error {
  readonly code: ErrorCode;
  /** The input file at fault, under the name that it was given. */
  readonly file?: string;
  /** What was understood of that file, if it is a table, and any question about it. */
  readonly table?: RefusedTable;

  constructor(code: ErrorCode, message: string, file?: string, table?: RefusedTable) {
    super(message);
    this.name = "PopcastError";
    this.code = code;
    if (file) this.file = file;
    if (table) this.table = table;
  }
}
