import type { JSX } from "preact";
import type { Point, Table } from "../../wasm/types.ts";
import { formatNumber, formatShort } from "../words/numbers.ts";
import { linearScale, type Scale, valueAxis, yearTicks } from "./axes.ts";
import type { Drawing } from "./chart.tsx";
import {
  chartKey,
  type EndLabel,
  endLabels,
  halo,
  labelGap,
  labelHeight,
  labelWidth,
  textWidth,
  wrap,
} from "./labels.tsx";
import { palette } from "./palette.ts";
import { Readout } from "./readout.tsx";

export interface Line {
  points: Point[];
  colour: string;
  /** Written at the right, level with the line's end. */
  label?: string;
  /** Names the line in a table or a readout, where `label` is missing or would not do. */
  heading?: string;
  /** Written at its end, in place of its last value to three figures. */
  end?: string;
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
/** Below this width the lines are named in a key, and only their values stand beside them. */
const leastWidthForNames = 480;

const trace = (points: Point[], x: Scale, y: Scale): string =>
  points.map(({ year, value }) => `${x(year)},${y(value)}`).join("L");

function lineMark(
  { points, colour, dash, weight = 2, dots }: Line,
  index: number,
  x: Scale,
  y: Scale,
): JSX.Element {
  return (
    <g key={index} fill="none" stroke={colour} stroke-linecap="round" stroke-linejoin="round">
      {dots !== "only" && (
        <path d={`M${trace(points, x, y)}`} stroke-width={weight} stroke-dasharray={dash} />
      )}
      {(dots || points.length === 1) && (
        <path d={points.map(({ year, value }) => `M${x(year)},${y(value)}h0`).join("")} stroke-width="5" />
      )}
    </g>
  );
}

function bandMark({ points, colour, opacity }: Band, index: number, x: Scale, y: Scale): JSX.Element {
  const outline = [
    ...points.map(({ year, high }) => ({ year, value: high })),
    ...points.map(({ year, low }) => ({ year, value: low })).reverse(),
  ];
  return (
    <path key={index} class="band" d={`M${trace(outline, x, y)}Z`} fill={colour} fill-opacity={opacity} />
  );
}

function labelsOf(
  { lines, bands = [], decimals = 0, unit = "" }: LineChart,
  lastYear: number,
  width: number,
): EndLabel[] {
  const room = Math.min(Math.max(width * 0.17, 100), 170);
  const named = (label = ""): string[] => (width < leastWidthForNames ? [] : wrap(label, room));
  const ofLines = lines.flatMap(({ points, label, end, colour }) => {
    const last = points.at(-1);
    if (!last || (!label && last.year < lastYear)) return [];
    const value = end ?? (decimals > 0 ? formatNumber(last.value, decimals) : formatShort(last.value)) + unit;
    return [{ name: named(label), value, at: last.value, colour }];
  });
  const ofBands = bands.map(({ label, points }) => ({
    name: named(label),
    value: "",
    at: points.at(-1)?.high ?? 0,
    colour: palette.muted,
  }));
  return [...ofLines, ...ofBands.filter(({ name }) => name.length > 0)];
}

/** Lines over years, each with its value at its end. */
export function lineChart(given: LineChart, width: number): Drawing {
  const { decimals = 0, unit = "", zero } = given;
  const lines = given.lines.filter(({ points }) => points.length > 0);
  const bands = (given.bands ?? []).filter(({ points }) => points.length > 0);
  const points = lines.flatMap((line) => line.points);
  const years = [...new Set(points.map(({ year }) => year))];
  const [first, last] = years.length > 0 ? [Math.min(...years), Math.max(...years)] : [0, 1];
  const edges = bands.flatMap((band) => band.points.flatMap(({ low, high }) => [low, high]));
  const { ticks, format } = valueAxis(
    [...points.map(({ value }) => value), ...edges, ...(zero ? [0] : [])],
    unit,
  );

  const isNarrow = width < leastWidthForNames;
  const labels = labelsOf({ ...given, lines, bands }, last, width);
  const wanted = given.height ?? Math.round(Math.min(Math.max(width * 0.48, 270), 380));
  const height = Math.max(wanted, 1.15 * labels.reduce((sum, label) => sum + labelHeight(label), 0));
  const left = isNarrow ? 2 : Math.max(...ticks.map((tick) => textWidth(format(tick)))) + 6;
  const right = width - labelGap - Math.max(6, ...labels.map(labelWidth));
  const bottom = height - marginBottom;
  const x = linearScale([first, last], [left, right]);
  const y = linearScale([ticks[0] ?? 0, ticks.at(-1) ?? 1], [bottom, marginTop]);
  const entries = [...lines, ...bands].flatMap(({ label, ...look }) => (label ? [{ ...look, label }] : []));
  const key = chartKey(isNarrow ? entries : [], width, height);
  const rowsIn = (year: number): string[] =>
    lines.flatMap(({ points, heading, label }) =>
      points
        .filter((point) => point.year === year)
        .map(({ value }) =>
          [heading ?? label, formatNumber(value, decimals) + unit].filter(Boolean).join(": "),
        ),
    );

  const marks = (
    <>
      <path d={ticks.map((tick) => `M${left},${y(tick)}H${right}`).join("")} stroke={palette.grid} />
      {zero && <path d={`M${left},${y(0)}H${right}`} stroke={palette.muted} />}
      {bands.map((band, index) => bandMark(band, index, x, y))}
      {given.dividers?.map(({ year, before, after }) => (
        <g key={year} font-size="12">
          <path d={`M${x(year)},4V${bottom}`} stroke={palette.muted} stroke-opacity="0.45" />
          {x(year) > textWidth(before ?? "") && (
            <text x={x(year) - 6} y="15" text-anchor="end">
              {before}
            </text>
          )}
          <text x={Math.max(x(year) + 6, isNarrow ? 60 : 0)} y="15">
            {after}
          </text>
        </g>
      ))}
      {lines.map((line, index) => lineMark(line, index, x, y))}
      <g text-anchor={isNarrow ? "start" : "end"} {...halo}>
        {ticks.map((tick) => (
          <text key={tick} x={isNarrow ? 0 : left - 6} y={y(tick) + (isNarrow ? -4 : 4)}>
            {format(tick)}
          </text>
        ))}
      </g>
      <g text-anchor="middle">
        {yearTicks(first, last, right - left).map((year) => (
          <text key={year} x={Math.max(x(year), 17)} y={bottom + 19}>
            {year}
          </text>
        ))}
      </g>
      {endLabels(labels, y, right, height)}
      {key.marks}
      <Readout years={years} x={x} frame={{ width, top: marginTop, bottom }} rowsIn={rowsIn} />
    </>
  );
  return { height: height + key.height, marks };
}

/** One field of each year's row, where it has a number. */
export function pointsOf<Row extends { year: number }>(rows: Row[], field: keyof Row): Point[] {
  return rows.flatMap((row) =>
    typeof row[field] === "number" ? [{ year: row.year, value: row[field] }] : [],
  );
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
