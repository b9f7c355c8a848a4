import { aboutCsv, csvFile, tableCsv } from "./csv.ts";
import type { Figure, Format } from "./figure.ts";
import { fileName, saveFile } from "./save_file.ts";

export type { Figure, Format, LegendEntry } from "./figure.ts";
export { fileName, saveFile };

function notLoaded(): never {
  throw new Error(
    "Its writer could not be fetched. Check your connection and reload; your changes are kept.",
  );
}

async function fileOf(format: Format, figure: Figure, chart?: SVGSVGElement | null): Promise<Blob> {
  if (format === "csv") return csvFile(tableCsv(figure.table) + (figure.isWholeRun ? "" : aboutCsv(figure)));
  if (format === "xlsx") return (await import("./workbook.ts").catch(notLoaded)).workbookFile(figure);
  if (!chart) throw new Error("There is no chart to save yet.");
  const { pngFile, svgFile } = await import("./picture.ts");
  return format === "png" ? pngFile(figure, chart) : svgFile(figure, chart);
}

/** `chart` is the drawing as it stands on the page; PNG and SVG need it. */
export async function download(format: Format, figure: Figure, chart?: SVGSVGElement | null): Promise<void> {
  saveFile(fileName(figure.title, format), await fileOf(format, figure, chart));
}
