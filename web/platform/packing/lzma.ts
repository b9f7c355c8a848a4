// A decoder for LZMA's plain ".lzma" form. Browsers have none, and the libraries' cost a quarter of what it saves.

/** Each entry is the chance of a 0, in 2,048ths. It is moved toward every bit that it codes. */
export const evenChances = (count: number): Uint16Array => new Uint16Array(count).fill(1024);

export class RangeDecoder {
  // Both are unsigned, held as signed words so that they stay small integers.
  private range = -1;
  private code = 0;
  private at = 5;

  constructor(private readonly bytes: Uint8Array) {
    for (const byte of bytes.subarray(1, 5)) this.code = (this.code << 8) | byte;
  }

  private refill(): void {
    if (this.range >>> 24 !== 0) return;
    if (this.at > this.bytes.length) throw new Error("A file of this page is cut short. Reload the page.");
    this.range <<= 8;
    this.code = (this.code << 8) | (this.bytes[this.at++] ?? 0);
  }

  bit(chances: Uint16Array, index: number): number {
    const chance = chances[index] ?? 0;
    const bound = Math.imul(this.range >>> 11, chance);
    const bit = this.code >>> 0 < bound >>> 0 ? 0 : 1;
    if (bit) this.code = (this.code - bound) | 0;
    this.range = bit ? (this.range - bound) | 0 : bound;
    chances[index] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    this.refill();
    return bit;
  }

  /** Bits that are as often 0 as 1. */
  plainBits(count: number): number {
    let value = 0;
    for (let left = count; left > 0; left--) {
      this.range >>>= 1;
      const bit = this.code >>> 0 < this.range ? 0 : 1;
      if (bit) this.code = (this.code - this.range) | 0;
      value = value * 2 + bit;
      this.refill();
    }
    return value;
  }

  /** A number whose every bit has a chance of its own for each run of bits before it. */
  tree(chances: Uint16Array, start: number, count: number, lowestFirst = false): number {
    let node = 1;
    let reversed = 0;
    for (let place = 0; place < count; place++) {
      const bit = this.bit(chances, start + node);
      node = node * 2 + bit;
      reversed |= bit << place;
    }
    return lowestFirst ? reversed : node - (1 << count);
  }
}

/** The stream must state its length, as lzma1's do. */
export function unlzma(stream: Uint8Array): Uint8Array<ArrayBuffer> {
  const [settings = 0] = stream;
  const contextBits = settings % 9;
  const literalPlaces = (1 << (Math.floor(settings / 9) % 5)) - 1;
  const places = (1 << Math.floor(settings / 45)) - 1;
  const out = new Uint8Array(new DataView(stream.buffer, stream.byteOffset).getUint32(5, true));
  const input = new RangeDecoder(stream.subarray(13));
  const literals = evenChances((768 * (literalPlaces + 1)) << contextBits);
  const table = (): Uint16Array => evenChances(514);
  const [isMatch, isRepeat, isOlder, isThird, isFourth, isLong] = [
    table(),
    table(),
    table(),
    table(),
    table(),
    table(),
  ];
  const [slots, nearBits, lowBits, newLengths, repeatLengths] = [table(), table(), table(), table(), table()];
  const distances = [0, 0, 0, 0];
  let state = 0;
  let at = 0;
  const byteBack = (distance = 0): number => (at > 0 ? (out[at - distance - 1] ?? 0) : 0);

  /** Just after a match, the byte that would have continued it is a hint until a bit differs. */
  function literal(): number {
    const start = 768 * (((at & literalPlaces) << contextBits) + (byteBack() >> (8 - contextBits)));
    let hinted = state >= 7;
    let hint = hinted ? byteBack(distances[0]) : 0;
    let node = 1;
    for (; node < 256; hint <<= 1) {
      const expected = (hint >> 7) & 1;
      const bit = input.bit(literals, start + node + (hinted ? 256 << expected : 0));
      hinted &&= bit === expected;
      node = node * 2 + bit;
    }
    return node - 256;
  }

  function length(chances: Uint16Array): number {
    if (!input.bit(chances, 0)) return 2 + input.tree(chances, 2 + 8 * (at & places), 3);
    if (!input.bit(chances, 1)) return 10 + input.tree(chances, 130 + 8 * (at & places), 3);
    return 18 + input.tree(chances, 258, 8);
  }

  function distance(count: number): number {
    const slot = input.tree(slots, 64 * Math.min(count - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const least = (2 + (slot & 1)) << bits;
    if (slot < 14) return least + input.tree(nearBits, least - slot, bits, true);
    return least + 16 * input.plainBits(bits - 4) + input.tree(lowBits, 0, 4, true);
  }

  /** Brings the match's distance to the front of the last four, and gives its length. */
  function match(context: number): number {
    const afterLiteral = state < 7;
    let count = 1;
    let older = 0;
    let found: number;
    if (input.bit(isRepeat, state)) {
      if (input.bit(isOlder, state)) older = input.bit(isThird, state) ? 2 + input.bit(isFourth, state) : 1;
      if (older > 0 || input.bit(isLong, context)) count = length(repeatLengths);
      found = distances[older] ?? 0;
      state = afterLiteral ? (count > 1 ? 8 : 9) : 11;
    } else {
      count = length(newLengths);
      found = distance(count);
      older = 3;
      state = afterLiteral ? 7 : 10;
    }
    for (; older > 0; older--) distances[older] = distances[older - 1] ?? 0;
    distances[0] = found;
    return count;
  }

  while (at < out.length) {
    const context = 16 * state + (at & places);
    if (input.bit(isMatch, context)) {
      for (let left = match(context); left > 0; left--, at++) out[at] = byteBack(distances[0]);
    } else {
      out[at] = literal();
      at++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
    }
  }
  return out;
}
