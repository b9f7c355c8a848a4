import type { ErrorCode } from "./types.ts";

/** Bad input. The message names the place, the value and the fix. */
export class PopcastError extends Error {
  readonly code: ErrorCode;
  /** The input file at fault, under the name that it was given. */
  readonly file?: string;

  constructor(code: ErrorCode, message: string, file?: string) {
    super(message);
    this.name = "PopcastError";
    this.code = code;
    if (file) this.file = file;
  }
}
