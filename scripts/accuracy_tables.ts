/** The measured tables of the manual. Each stands under a comment that names it. */
import type { Table } from "../wasm/types.ts";

export const pageFiguresPath = "web/words/past_errors.json";

const namedTable = /^<!-- ([\w-]+) -->\n((?:\|.*\n)*)/gm;

export function tablesIn(markdown: string): Map<string, string> {
  return new Map([...markdown.matchAll(namedTable)].map(([, name = "", rows = ""]) => [name, rows]));
}

export function withTables(markdown: string, tables: Map<string, string>): string {
  return markdown.replace(namedTable, (_, name, rows) => `<!-- ${name} -->\n${tables.get(name) ?? rows}`);
}

function parsed(tables: Map<string, string>, name: string): Table {
  const text = tables.get(name);
  if (!text) throw new Error(`There is no table named "${name}".`);
  const [columns = [], , ...rows] = text
    .trimEnd()
    .split("\n")
    .map((line) => line.slice(2, -2).split(" | "));
  // Adding zero turns a negative zero, which JSON cannot hold, into zero.
  return {
    columns,
    rows: rows.map(([label = "", ...cells]) => [label, ...cells.map((cell) => Number(cell) + 0)]),
  };
}

export function pageFigures(tables: Map<string, string>): Record<string, Table> {
  return { record: parsed(tables, "record"), ageBias: parsed(tables, "age-bias") };
}
