import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** A line of a file, by column name. A missing column or a value that is no number stops the recipe. */
export class Row {
  constructor(
    private readonly columns: Map<string, number>,
    private readonly fields: string[],
    private readonly place: string,
  ) {}

  text(column: string): string {
    const index = this.columns.get(column);
    if (index === undefined) throw new Error(`${this.place}: there is no column "${column}".`);
    return (this.fields[index] ?? "").trim();
  }

  /** `blank` is the value of an empty field, in files where that has a meaning. */
  number(column: string, blank?: number): number {
    const text = this.text(column);
    const value = text === "" || text === "." ? blank : Number(text);
    if (value === undefined || Number.isNaN(value)) {
      throw new Error(`${this.place}: ${column} is "${text}", which is not a number.`);
    }
    return value;
  }

  code(column: string, digits: number): string {
    return this.text(column).padStart(digits, "0");
  }
}

export function readText(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder().decode(path.endsWith(".gz") ? gunzipSync(bytes) : bytes);
}

function splitFields(line: string): string[] {
  if (!line.includes('"')) return line.split(",");
  return [...`${line},`.matchAll(/"((?:[^"]|"")*)",|([^,]*),/g)].map(
    ([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain ?? "",
  );
}

/** Reads CSV with one record a line. */
export function* parseRows(text: string, name: string): Generator<Row> {
  const [header = "", ...lines] = text.split(/\r?\n/);
  const columns = new Map(splitFields(header).map((column, index) => [column.trim(), index]));
  for (const [index, line] of lines.entries()) {
    if (line !== "") yield new Row(columns, splitFields(line), `${name}, line ${index + 2}`);
  }
}

/** The Census Bureau's gazetteers part their fields with bars. */
export function readBarredRows(path: string): Row[] {
  const lines = readText(path).split(/\r?\n/);
  return [...parseRows(lines.map((line) => csvLine(line.split("|"))).join("\n"), path)];
}

/** `header` names the columns of a file that has no header of its own. */
export function readRows(path: string, header?: string): Row[] {
  return [...parseRows(header ? `${header}\n${readText(path)}` : readText(path), path)];
}

export function csvLine(fields: (string | number | undefined)[]): string {
  const quote = (text: string): string => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return fields.map((field) => quote(String(field ?? ""))).join(",");
}
