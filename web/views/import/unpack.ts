import { type UnzipFileInfo, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { PopcastError } from "../../../wasm/error.ts";
import type { ErrorCode, InputFile } from "../../../wasm/types.ts";
import { asFailure } from "../../../wasm/worker_api.ts";
import { limits } from "./limits.ts";

const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** As a spreadsheet shows it, so that the engine knows the age label that it once was: 9-May, Oct-14. */
function dateText(date: Date): string {
  const [day, month] = [date.getUTCDate(), months[date.getUTCMonth()]];
  return day === 1 && month !== "Apr"
    ? `${month}-${String(date.getUTCFullYear()).slice(2)}`
    : `${day}-${month}`;
}

function cellText(cell: unknown): string {
  const text = cell instanceof Date ? dateText(cell) : String(cell ?? "");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Each sheet that holds anything, as CSV with a line for each row, so that messages name the right one. */
async function sheetsOf({ name, bytes }: InputFile): Promise<InputFile[]> {
  const sheets = (await readExcelFile(bytes.slice().buffer)).filter(({ data }) => data.length > 0);
  return sheets.map(({ sheet, data }) => ({
    name: sheets.length > 1 ? `${name}, sheet ${sheet}` : name,
    bytes: new TextEncoder().encode(data.map((row) => `${row.map(cellText).join(",")}\n`).join("")),
  }));
}

const startsWith = (bytes: Uint8Array, mark: number[]): boolean =>
  mark.every((byte, at) => bytes[at] === byte);
const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, [0x1f, 0x8b]);
const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, [0x50, 0x4b]) && (bytes[2] ?? 9) < 9;
const isOldWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);

/** Folders, and what file managers add to an archive unasked. */
const isClutter = (path: string): boolean => /\/$|(^|\/)(__MACOSX\/|\.[^./]|Thumbs\.db$)/.test(path);

function refuse(code: ErrorCode, name: string, why: string): never {
  throw new PopcastError(code, `${name}: ${why}`, name);
}

/** What one import may still unpack. It is charged before any memory is taken. */
class Allowance {
  #bytes = limits.megabytes * 2 ** 20;
  #files = limits.files;

  spend(name: string, bytes: number, files = 0): void {
    this.#bytes -= bytes;
    this.#files -= files;
    if (this.#bytes < 0) {
      refuse(
        "too_large",
        name,
        `one import may hold ${limits.megabytes} MB, unpacked. Use one state's files.`,
      );
    }
    if (this.#files < 0) {
      refuse("too_large", name, `one import may hold ${limits.files} files. Import them in batches.`);
    }
  }
}

async function gunzipped({ name, bytes }: InputFile, allowance: Allowance): Promise<InputFile> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    allowance.spend(name, next.value.length);
    chunks.push(next.value);
  }
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    whole.set(chunk, filled);
    filled += chunk.length;
  }
  return { name, bytes: whole };
}

function zipEntries(bytes: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  const note = (entry: UnzipFileInfo): boolean => {
    entries.push(entry);
    return false;
  };
  unzipSync(bytes, { filter: note });
  return entries;
}

async function unzipped(file: InputFile, allowance: Allowance): Promise<InputFile[]> {
  const entries = zipEntries(file.bytes);
  for (const { name, originalSize } of entries)
    allowance.spend(file.name, originalSize, isClutter(name) ? 0 : 1);
  const paths = new Set(entries.map(({ name }) => name));
  if (paths.has("xl/workbook.xml")) return sheetsOf(file);
  if (paths.has("mimetype") || paths.has("[Content_Types].xml")) {
    refuse("bad_file", file.name, "this kind of document cannot be read. Save its table as .xlsx or CSV.");
  }
  const members = unzipSync(file.bytes, { filter: ({ name }) => !isClutter(name) });
  return Object.entries(members).map(([path, bytes]) => ({ name: `${file.name}/${path}`, bytes }));
}

async function opened(file: InputFile, allowance: Allowance): Promise<InputFile[]> {
  try {
    return isGzip(file.bytes) ? [await gunzipped(file, allowance)] : await unzipped(file, allowance);
  } catch (error) {
    if (error instanceof PopcastError) throw error;
    refuse(
      "bad_file",
      file.name,
      `it is damaged, cut short or locked with a password (${asFailure(error).message}). Download or save it again.`,
    );
  }
}

/**
 * The plain files inside gzip files, zip archives and workbooks, less those named in `omitted`.
 * `origins` is told which of `files` each one came from, also if the unpacking fails.
 */
export async function unpack(
  files: File[],
  omitted: string[],
  origins = new Map<string, string>(),
): Promise<InputFile[]> {
  const allowance = new Allowance();
  const plain: InputFile[] = [];

  async function add(file: InputFile, origin: string, depth: number): Promise<void> {
    origins.set(file.name, origin);
    if (omitted.includes(file.name)) return;
    if (isOldWorkbook(file.bytes)) {
      refuse("bad_file", file.name, "this is an old or locked Excel file. Save it as .xlsx or CSV.");
    }
    if (!isGzip(file.bytes) && !isZip(file.bytes)) return void plain.push(file);
    if (depth === limits.nesting) {
      refuse("too_large", file.name, `it is packed more than ${limits.nesting} deep. Unpack it first.`);
    }
    const members = await opened(file, allowance);
    if (members.length === 0) refuse("bad_file", file.name, "there is nothing in it.");
    for (const member of members) await add(member, origin, depth + 1);
  }

  for (const { name, size } of files) if (!omitted.includes(name)) allowance.spend(name, size, 1);
  for (const file of files.filter(({ name }) => !omitted.includes(name))) {
    const content = await file.arrayBuffer().catch(() => {
      refuse(
        "bad_file",
        file.name,
        "it cannot be read. It may be a folder, or have changed: choose it again.",
      );
    });
    await add({ name: file.name, bytes: new Uint8Array(content) }, file.name, 0);
  }
  return plain;
}
