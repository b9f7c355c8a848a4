import { formatNumber } from "../words/numbers.ts";

/** The least of 1, 2, 5, 10, 20, 50 and so on that is no smaller than `value`. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= value) ?? 10);
}

export type Scale = (value: number) => number;

/** From data to pixels, to a tenth of one. */
export function linearScale([low, high]: [number, number], [from, to]: [number, number]): Scale {
  return (value) => Math.round(10 * (from + ((value - low) / (high - low || 1)) * (to - from))) / 10;
}

/** Round values that enclose the data, and how to write them. */
export function valueAxis(
  values: number[],
  unit: string,
): { ticks: number[]; format: (value: number) => string } {
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const whole = values.every(Number.isInteger);
  const step = Math.max(roundUp((most - least || Math.abs(most) / 10 || 1) / 6), whole ? 1 : 1e-4);
  const first = Math.floor(least / step);
  const count = Math.max(Math.ceil(most / step) - first, 1) + 1;
  const [scale, suffix] = most >= 1e6 && step >= 1e4 ? [1e6, "M"] : [1, unit];
  const decimals = Math.max(0, -Math.floor(Math.log10(step / scale) + 1e-9));
  return {
    ticks: Array.from({ length: count }, (_, index) => (first + index) * step),
    format: (value) => (value === 0 && scale > 1 ? "0" : formatNumber(value / scale, decimals) + suffix),
  };
}

export function yearTicks(first: number, last: number, width: number): number[] {
  const spacing = width < 400 ? 44 : 70;
  const step = [1, 2, 5, 10, 20].find((years) => ((last - first) / years) * spacing <= width) ?? 50;
  const start = Math.ceil(first / step) * step;
  return Array.from({ length: Math.floor((last - start) / step) + 1 }, (_, index) => start + index * step);
}
