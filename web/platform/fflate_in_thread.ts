/**
 * Stands in for fflate inside the workbook libraries (see scripts/site/plugins.ts). Its own `zip` and `unzip`
 * start blob workers for large files, which a strict Content-Security-Policy forbids.
 */
import { type Unzipped, unzipSync, type Zippable, zipSync } from "fflate";

export { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

type Done<Result> = (error: null, result: Result) => void;

export function zip(files: Zippable, done: Done<Uint8Array>): void {
  done(null, zipSync(files));
}

export function unzip(archive: Uint8Array, done: Done<Unzipped>): void {
  done(null, unzipSync(archive));
}
