import readExcelFile from "read-excel-file/universal";
import type { InputFile } from "../../../wasm/types.ts";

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
export async function sheetsOf({ name, bytes }: InputFile): Promise<InputFile[]> {
  const sheets = (await readExcelFile(bytes.slice().buffer)).filter(({ data }) => data.length > 0);
  return sheets.map(({ sheet, data }) => ({
    name: sheets.length > 1 ? `${name}, sheet ${sheet}` : name,
    bytes: new TextEncoder().encode(data.map((row) => `${row.map(cellText).join(",")}\n`).join("")),
  }));
}
