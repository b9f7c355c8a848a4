const formats = new Map<number, Intl.NumberFormat>();

/** "1,234.5", with a true minus sign and never "−0". */
export function formatNumber(value: number, decimals = 0): string {
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  formats.set(decimals, format);
  const size = format.format(Math.abs(value));
  return value < 0 && /[1-9]/.test(size) ? `−${size}` : size;
}

export function formatSigned(value: number, decimals = 0): string {
  const text = formatNumber(value, decimals);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

export function formatPercent(value: number, decimals = 1): string {
  return `${formatNumber(value, decimals)}%`;
}

export const toFigures = (value: number, figures: number): number => Number(value.toPrecision(figures));

/** Three figures, for numbers that are themselves rough, such as the ends of a range. */
export function formatRough(value: number, figures = 3): string {
  return formatNumber(toFigures(value, figures));
}

/** "1.45 million" or "21,400". */
export function formatAbout(value: number, figures = 3): string {
  const rounded = toFigures(value, figures);
  return Math.abs(rounded) < 1e6 ? formatNumber(rounded) : `${rounded / 1e6} million`.replace("-", "−");
}

/** The same where there is little room: "1.45M". */
export const formatShort = (value: number, figures = 3): string =>
  formatAbout(value, figures).replace(" million", "M");

/** How many figures of a number its likely range warrants: the last is worth at most a tenth of the range. */
export function figuresWarranted(value: number, low?: number, high?: number): number {
  if (low === undefined || high === undefined || high <= low || value <= 0) return 3;
  const figures = Math.floor(Math.log10(value)) - Math.floor(Math.log10((high - low) / 10)) + 1;
  return Math.min(Math.max(figures, 2), 3);
}

export function formatPeople(count: number): string {
  const text = formatNumber(count);
  return `${text} ${text === "1" ? "person" : "people"}`;
}

/** Reads "1,200", "+3" or "−0.5". Undefined for anything else, "1,5" included. */
export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replace(/^[−–]/, "-");
  const wellFormed = /^[-+]?((\d{1,3}(,\d{3})+|\d+)(\.\d*)?|\.\d+)$/.test(plain);
  return wellFormed ? Number(plain.replaceAll(",", "")) : undefined;
}

const list = new Intl.ListFormat("en-US");

/** "A, B, and C". */
export function formatList(items: string[]): string {
  return list.format(items);
}
