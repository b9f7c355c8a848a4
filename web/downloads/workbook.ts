import writeExcelFile, { type Row } from "write-excel-file/universal";
import { type Figure, notOfficial } from "./figure.ts";

const mostRows = 1_048_575;

/** Typed as text, so a name that looks like a formula is never run. */
const textCell = (value: string): { value: string; type: StringConstructor } => ({ value, type: String });
const heading = (value: string): Row => [{ ...textCell(value), fontWeight: "bold" }];
const paragraph = (value: string): Row => [{ ...textCell(value), wrap: true, alignVertical: "top" }];

function figureRows({ table }: Figure): Row[] {
  return [
    table.columns.flatMap(heading),
    ...table.rows.map((row) => row.map((value) => (typeof value === "string" ? textCell(value) : value))),
  ];
}

function aboutRows({ title, assumptions, sources }: Figure): Row[] {
  return [
    heading(title),
    paragraph(notOfficial),
    [],
    heading("Assumptions"),
    ...assumptions.map(paragraph),
    [],
    heading("Sources"),
    ...sources.map(paragraph),
  ];
}

export async function workbookFile(figure: Figure): Promise<Blob> {
  const { columns, rows } = figure.table;
  if (rows.length > mostRows)
    throw new Error("This table has more rows than Excel holds. Download it as CSV.");
  const widths = columns.map((column, index) => {
    const lengths = rows.slice(0, 500).map((row) => String(row[index] ?? "").length);
    return { width: Math.min(40, Math.max(column.length, ...lengths) + 3) };
  });
  return writeExcelFile([
    { sheet: "Figures", data: figureRows(figure), columns: widths, stickyRowsCount: 1 },
    { sheet: "Assumptions and sources", data: aboutRows(figure), columns: [{ width: 110 }] },
  ]).toBlob();
}
