import type { ErrorCode } from "./types.ts";

/** Bad input. The message names the place, the value and the fix. */
export class PopcastError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.name = "PopcastError";
    this.code = code;
  }
}
