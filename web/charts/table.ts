import type { Point, Table } from "../../wasm/types.ts";

/** One row a year and one column a series. A series without points gets no column. */
export function tableByYear(series: [heading: string, points: Point[]][]): Table {
  const given = series.filter(([, points]) => points.length > 0);
  const years = [...new Set(given.flatMap(([, points]) => points.map(({ year }) => year)))].sort(
    (a, b) => a - b,
  );
  return {
    columns: ["Year", ...given.map(([heading]) => heading)],
    rows: years.map((year) => [
      year,
      ...given.map(([, points]) => points.find((point) => point.year === year)?.value ?? null),
    ]),
  };
}
