import type { Table } from "../../wasm/types.ts";
import { type Figure, notOfficial } from "./figure.ts";

function csvCell(value: string | number | null): string {
  if (typeof value !== "string") return value === null ? "" : String(value);
  // A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function tableCsv({ columns, rows }: Table): string {
  return [columns, ...rows].map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
}

/** What the figures are, for the rows under them. */
export function aboutCsv({ title, assumptions }: Figure): string {
  return tableCsv({ columns: [], rows: [title, notOfficial, ...assumptions].map((text) => [text]) });
}

/** The byte order mark tells Excel that "Doña Ana" is UTF-8. */
export const csvFile = (csv: string): Blob => new Blob(["\uFEFF", csv], { type: "text/csv" });
