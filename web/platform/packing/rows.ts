import { evenChances } from "./lzma.ts";

/** A writer codes the value that it is given, and a reader ignores it. Both return what was coded. */
export interface BitCoder {
  bit(chances: Uint16Array, index: number, value: number): number;
  plainBits(count: number, value: number): number;
}

/** Values must be smaller than this, so that a miss fits a word. */
export const largestValue = 2 ** 29;
const clues = 10;
const item = (list: Int32Array, index: number): number => (index < list.length ? (list[index] ?? 0) : 0);
const bitLength = (value: number): number => 32 - Math.clz32(value);

/**
 * Codes a data set's rows of whole numbers. Each is guessed from its neighbours, with weights that are learned
 * on the way, and only the miss is coded. Writer and reader must agree to the bit, so nothing is used but the
 * four operations, which every machine rounds alike.
 */
export class RowCoder {
  private readonly chances = evenChances(128 * 128);
  private readonly lastOfWidth = new Map<
    number,
    { values: Int32Array; misses: Int32Array; weights: Float64Array }
  >();

  constructor(private readonly coder: BitCoder) {}

  /** The number's length in bits, counted from the length expected; then its sign and its digits. */
  private codeMiss(miss: number, expected: number): number {
    const { coder, chances } = this;
    const eighths = Math.min(Math.floor(8 * expected) + 4, 2 ** 30);
    const magnitude = bitLength(eighths);
    const start = 128 * (4 * (magnitude - 3) + ((eighths >> (magnitude - 3)) & 3));
    const size = Math.abs(miss);
    const wanted = bitLength(size);
    let length = Math.max(magnitude - 4, 0);
    if (coder.bit(chances, start, +(wanted > length))) {
      do length++;
      while (length < 31 && coder.bit(chances, start + length, +(wanted > length)));
    } else {
      while (length > 0 && coder.bit(chances, start + 32 + length, +(wanted < length))) length--;
    }
    if (length === 0) return 0;
    const sign = coder.bit(chances, start + 64, +(miss < 0)) ? -1 : 1;
    if (length === 1) return sign;
    const rest = length - 2;
    const top = 2 + coder.bit(chances, start + 64 + length, (size >> rest) & 1);
    return sign * ((top << rest) + coder.plainBits(rest, size));
  }

  /** `width` is the number of cells in a year. A reader passes zeros, and finds the row in their place. */
  code(values: Int32Array, width: number): void {
    const misses = new Int32Array(values.length);
    const above = this.lastOfWidth.get(width) ?? {
      values: misses,
      misses,
      weights: new Float64Array(2 * clues),
    };
    const { weights } = above;
    const half = Math.max(width >> 1, 1);
    const clue = new Float64Array(clues);
    // How this area's numbers have compared in size with those of the area before it.
    let [size, sizeAbove, missed, missedAbove] = [1, 1, 1, 1];
    let at = 0;
    // The first year holds levels, and the later ones mostly changes, so neither looks at the other.
    let first = 0;
    const back = (steps: number, row = values): number => (at - steps >= first ? item(row, at - steps) : 0);
    const missBack = (steps: number): number =>
      item(misses, at - steps >= first ? at - steps : Math.max(at - 1, 0));
    for (; at < values.length; at++) {
      if (at === width) first = width;
      const offset = first > 0 ? clues : 0;
      const ratio = size / sizeAbove;
      clue[0] = back(1);
      clue[1] = back(2);
      clue[2] = back(half);
      clue[3] = back(half + 1);
      clue[4] = back(width);
      clue[5] = back(width + 1);
      clue[6] = back(2 * width);
      clue[7] = ratio * back(0, above.values);
      clue[8] = ratio * back(1, above.values);
      clue[9] = ratio * back(width, above.values);
      let guess = 0;
      let spread = 1;
      for (let index = 0; index < clues; index++) {
        const value = clue[index] ?? 0;
        guess += (weights[offset + index] ?? 0) * value;
        spread += value * value;
      }
      const whole = Math.abs(guess) < largestValue ? Math.round(guess) : 0;
      const missAbove = item(above.misses, at);
      const near = missBack(1) + missBack(2) + missBack(half) + missBack(width) + missBack(2 * width);
      const expected = at === first ? missAbove : (near + (2 * missAbove * missed) / missedAbove) / 7;
      const miss = this.codeMiss(back(0) - whole, expected);
      values[at] = whole + miss;
      misses[at] = Math.abs(miss);

      const step = (0.03 * miss) / (spread + miss * miss);
      for (let index = 0; index < clues; index++)
        weights[offset + index] = (weights[offset + index] ?? 0) + step * (clue[index] ?? 0);
      size = 0.9 * size + Math.abs(whole + miss) + 0.1;
      sizeAbove = 0.9 * sizeAbove + Math.abs(back(0, above.values)) + 0.1;
      missed = 0.9 * missed + Math.abs(miss) + 0.1;
      missedAbove = 0.9 * missedAbove + missAbove + 0.1;
    }
    this.lastOfWidth.set(width, { values, misses, weights });
  }
}
