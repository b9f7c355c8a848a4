import * as Plot from "@observablehq/plot";
import type { Point, Table } from "../../wasm/types.ts";
import { formatNumber } from "../words/numbers.ts";
import { valueAxis, yearTicks } from "./axes.ts";
import { type EndLabel, labelGap, labelHeight, labelMark, textWidth, wrap } from "./labels.ts";
import { palette } from "./palette.ts";

export interface Line {
  points: Point[];
  colour: string;
  /** Written at the right, level with the line's end. */
  label?: string;
  /** Names the line in a table or a readout, where `label` is missing or would not do. */
  heading?: string;
  dash?: string;
  weight?: number;
  /** Marks each point; "only" leaves out the line. */
  dots?: boolean | "only";
}

export interface Band {
  points: { year: number; low: number; high: number }[];
  colour: string;
  opacity: number;
  label?: string;
}

export interface LineChart {
  lines: Line[];
  bands?: Band[];
  /** Upright rules, each with a word or two on either side. */
  dividers?: { year: number; before?: string; after?: string }[];
  height?: number;
  /** Includes zero in the scale and draws its line. */
  zero?: boolean;
  /** Follows each number on the axis, such as "%". */
  unit?: string;
  /** Of the figures in the readout. */
  decimals?: number;
}

const marginTop = 26;
const marginBottom = 26;

function lineMarks({ points, colour, dash, weight = 2, dots }: Line): Plot.Markish {
  const at = { x: "year", y: "value" };
  return [
    dots === "only"
      ? null
      : Plot.line(points, { ...at, stroke: colour, strokeWidth: weight, strokeDasharray: dash }),
    dots || points.length === 1 ? Plot.dot(points, { ...at, fill: colour, r: 2.5 }) : null,
  ];
}

function dividerMarks({ year, before, after }: NonNullable<LineChart["dividers"]>[number]): Plot.Markish {
  const word = (text: string | undefined, dx: number, textAnchor: "start" | "end"): Plot.Markish =>
    text ? Plot.text([text], { x: year, frameAnchor: "top", dy: -20, dx, textAnchor, fontSize: 12 }) : null;
  return [
    Plot.ruleX([year], { stroke: palette.muted, strokeOpacity: 0.45, insetTop: -20 }),
    word(before, -6, "end"),
    word(after, 6, "start"),
  ];
}

function endLabels(lines: Line[], bands: Band[], width: number): EndLabel[] {
  const all = [
    ...lines.map(({ label, colour, points }) => ({ label, colour, value: points.at(-1)?.value, bold: true })),
    ...bands.map(({ label, points }) => ({
      label,
      colour: palette.muted,
      value: points.at(-1)?.high,
      bold: false,
    })),
  ];
  const longestWord = Math.max(...all.flatMap(({ label = "" }) => label.split(/[ -]/).map(textWidth)));
  const room = Math.max(Math.min(width * 0.2, 170), Math.min(longestWord, 115), 85);
  return all.flatMap(({ label, value = 0, ...look }) =>
    label ? [{ ...look, value, text: wrap(label, room) }] : [],
  );
}

/** Each line's figure in the year under the pointer. The chart's table gives the same without one. */
function readout(lines: Line[], top: number, { decimals = 0, unit = "" }: LineChart): Plot.Markish {
  const years = [...new Set(lines.flatMap(({ points }) => points.map(({ year }) => year)))];
  const title = (year: number): string => {
    const figures = lines.flatMap(({ points, heading, label }) =>
      points
        .filter((point) => point.year === year)
        .map(({ value }) =>
          [heading ?? label, formatNumber(value, decimals) + unit].filter(Boolean).join(": "),
        ),
    );
    return [year, ...figures].join("\n");
  };
  return [
    Plot.ruleX(years, Plot.pointerX({ x: Plot.identity, stroke: palette.muted })),
    Plot.tip(
      years,
      Plot.pointerX({
        x: Plot.identity,
        y: top,
        title,
        fill: palette.paper,
        stroke: palette.muted,
        lineHeight: 1.25,
        preferredAnchor: "top-right",
      }),
    ),
  ];
}

/** Lines over years, labelled at their ends instead of by a legend. */
export function lineChart(chart: LineChart, width: number): Plot.PlotOptions {
  const lines = chart.lines.filter(({ points }) => points.length > 0);
  const bands = (chart.bands ?? []).filter(({ points }) => points.length > 0);
  const labels = endLabels(lines, bands, width);
  const wanted = chart.height ?? Math.round(Math.min(Math.max(width * 0.48, 290), 380));
  const height = Math.max(wanted, 1.3 * labels.reduce((sum, { text }) => sum + labelHeight(text), 0));
  const edges = bands.flatMap(({ points }) => points.flatMap(({ low, high }) => [low, high]));
  const points = lines.flatMap((line) => line.points);
  const values = [...points.map(({ value }) => value), ...edges, ...(chart.zero ? [0] : [])];
  const { ticks, format } = valueAxis(values, chart.unit ?? "");
  const [low, high] = [ticks[0] ?? 0, ticks.at(-1) ?? 1];
  const years = points.map(({ year }) => year);
  const [first, last] = years.length > 0 ? [Math.min(...years), Math.max(...years)] : [0, 1];

  const marginLeft = Math.max(...ticks.map((tick) => textWidth(format(tick)))) + 4;
  const marginRight = Math.max(6, ...labels.map(({ text }) => textWidth(text))) + labelGap;
  const tickYears = yearTicks(first, last, width - marginLeft - marginRight);

  return {
    height,
    marginTop,
    marginBottom,
    marginLeft,
    marginRight,
    x: { domain: [first, last], ticks: tickYears, tickFormat: String, tickSize: 4, label: null },
    y: { domain: [low, high], ticks, tickFormat: format, tickSize: 0, tickPadding: 6, label: null },
    marks: [
      Plot.ruleY(ticks, { stroke: palette.grid }),
      chart.zero ? Plot.ruleY([0], { stroke: palette.muted }) : null,
      bands.map(({ points, colour, opacity }) =>
        Plot.areaY(points, { x: "year", y1: "low", y2: "high", fill: colour, fillOpacity: opacity }),
      ),
      chart.dividers?.map(dividerMarks),
      lines.map(lineMarks),
      labelMark(labels),
      readout(lines, high, chart),
    ],
  };
}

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

/** Where each line starts and ends. */
export function linesInWords({ lines, decimals = 0, unit = "" }: LineChart): string {
  const dated = ({ year, value }: Point): string => `${formatNumber(value, decimals)}${unit} in ${year}`;
  return lines
    .flatMap(({ points, label, heading }) => {
      const [first, last] = [points[0], points.at(-1)];
      return first && last
        ? `${label ?? heading ?? "The line"}: from ${dated(first)} to ${dated(last)}.`
        : [];
    })
    .join(" ");
}
