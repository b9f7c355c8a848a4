// The engine and the data sets as the site ships them. scripts/site/packing.ts is the writer.
import { RangeDecoder, unlzma } from "./lzma.ts";
import { RowCoder } from "./rows.ts";

/** A packed file has this mark, the length of an LZMA stream, that stream, and then a data set's numbers if any. */
export const packedMark = [0, 0x70, 0x61, 0x6b];

/** Stands in a data set's text for a row that was taken out. JSON allows no such character. */
export const rowMark = "\u0001";

export const isPacked = (bytes: Uint8Array): boolean =>
  packedMark.every((byte, index) => bytes[index] === byte);

/** Gives back the very bytes that were packed. */
export function unpack(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const end = 8 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(4, true);
  const content = unlzma(bytes.subarray(8, end));
  if (end === bytes.length) return content;
  const rows = new RowCoder(new RangeDecoder(bytes.subarray(end)));
  const pieces = new TextDecoder().decode(content).split(rowMark);
  for (let index = 1; index < pieces.length; index += 2) {
    const [length = 0, width = 1, scale = 1] = pieces[index]?.split(" ").map(Number) ?? [];
    const values = new Int32Array(length);
    rows.code(values, width);
    pieces[index] = (scale === 1 ? values : Float64Array.from(values, (value) => value / scale)).join();
  }
  return new TextEncoder().encode(pieces.join(""));
}
