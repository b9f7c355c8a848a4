// Packs the engine and the data sets tighter than gzip can. web/platform/packing/ is the reader.
import { type BitCoder, largestValue, RowCoder } from "../../web/platform/packing/rows.ts";
import { packedMark, rowMark, unpack } from "../../web/platform/packing/unpack.ts";

// The package gives its sources as its types, and they fail our stricter checks. The cast keeps tsc out of them.
const lzma: { compress(bytes: Uint8Array, effort: number): Uint8Array } = await import("lzma1" as string);

/** Writes what `RangeDecoder` reads. */
class RangeEncoder implements BitCoder {
  private readonly bytes = [0];
  private low = 0;
  private range = 2 ** 32 - 1;

  private narrow(skipped: number, range: number): void {
    this.low += skipped;
    this.range = range;
    if (this.low >= 2 ** 32) {
      this.low -= 2 ** 32;
      let at = this.bytes.length - 1;
      while (this.bytes[at] === 255) this.bytes[at--] = 0;
      this.bytes[at] = (this.bytes[at] ?? 0) + 1;
    }
    if (this.range >= 2 ** 24) return;
    this.range *= 256;
    this.emit();
  }

  private emit(): void {
    this.bytes.push(this.low >>> 24);
    this.low = (this.low << 8) >>> 0;
  }

  bit(chances: Uint16Array, index: number, value: number): number {
    const chance = chances[index] ?? 0;
    const bound = (this.range >>> 11) * chance;
    this.narrow(value ? bound : 0, value ? this.range - bound : bound);
    chances[index] = value ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    return value;
  }

  plainBits(count: number, value: number): number {
    for (let place = count - 1; place >= 0; place--)
      this.narrow(((value >> place) & 1) * (this.range >>> 1), this.range >>> 1);
    return value & ((1 << count) - 1);
  }

  finish(): Uint8Array {
    for (let left = 4; left > 0; left--) this.emit();
    return Uint8Array.from(this.bytes);
  }
}

function packed(original: Buffer, content: Uint8Array, numbers: Uint8Array = new Uint8Array()): Buffer {
  const stream = lzma.compress(content, 7);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(stream.length);
  const bytes = Buffer.concat([Uint8Array.from(packedMark), length, stream, numbers]);
  if (!original.equals(unpack(bytes))) throw new Error("A packed file does not unpack to what it was.");
  return bytes;
}

export const packBinary = (content: Buffer): Buffer => packed(content, content);

/** Takes each area's row out of the saved form, where it holds whole numbers or tenths. The rest stays text. */
export function packDataset(json: Buffer): Buffer {
  const encoder = new RangeEncoder();
  const rows = new RowCoder(encoder);
  let years = 1;
  const text = json
    .toString()
    .replace(/"years":\[([\d,]+)|(?<=^"\w+":\[)[-\d.,]+(?=\])/gm, (row, listed?: string) => {
      if (listed) {
        years = listed.split(",").length;
        return row;
      }
      const scale = row.includes(".") ? 10 : 1;
      const values = Int32Array.from(row.split(","), (value) => Math.round(Number(value) * scale));
      const fits = values.every((value) => Math.abs(value) < largestValue);
      if (!fits || Array.from(values, (value) => value / scale).join() !== row) return row;
      const width = Math.ceil(values.length / years);
      rows.code(values, width);
      return `${rowMark}${values.length} ${width} ${scale}${rowMark}`;
    });
  return packed(json, Buffer.from(text), encoder.finish());
}
