import * as Plot from "@observablehq/plot";
import type { Ranking } from "../../wasm/types.ts";
import type { LegendEntry } from "../downloads/index.ts";
import type { Outlines } from "../platform/assets.ts";
import { wholeName } from "../state/view.ts";
import { formatSigned } from "../words/numbers.ts";
import { palette } from "./palette.ts";

type Ranked = Ranking["places"][number];

/** Brown to teal, which readers with any common colour blindness can tell apart. */
const classes = [
  { below: -15, color: "#9a5a17", label: "Down over 15%" },
  { below: -7.5, color: "#d3a35f", label: "Down 7.5 to 15%" },
  { below: -2.5, color: "#efdcb4", label: "Down 2.5 to 7.5%" },
  { below: 2.5, color: "#e4e6e8", label: "Little change" },
  { below: 7.5, color: "#b5dfd8", label: "Up 2.5 to 7.5%" },
  { below: 15, color: "#5fb3a8", label: "Up 7.5 to 15%" },
  { below: Number.POSITIVE_INFINITY, color: "#12706a", label: "Up over 15%" },
];

export const mapLegend: LegendEntry[] = classes.map(({ color, label }) => ({ color, label, area: true }));

function changeColour(percent: number): string {
  return classes.find(({ below }) => percent < below)?.color ?? palette.grid;
}

interface ChangeMap {
  outlines: Outlines;
  counties: Ranked[];
  towns: (Ranked & { centre: [number, number] })[];
  chosen: string[];
}

/** Gives each shape its area's code, so that a click can tell which it was. */
function tagged(codes: string[]): Plot.RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) ?? null;
    index.forEach((datum, position) => {
      group?.children[position]?.setAttribute("data-area", codes[datum] ?? "");
    });
    return group;
  };
}

function projectionOf(outlines: Outlines): Plot.ProjectionOptions {
  return { type: "mercator", domain: outlines, inset: 6 };
}

export function heightPerWidth(outlines: Outlines): number {
  const width = 1000;
  return Number(Plot.plot({ width, projection: projectionOf(outlines) }).getAttribute("height")) / width;
}

export function mapChart({ outlines, counties, towns, chosen }: ChangeMap, width: number): Plot.PlotOptions {
  const tip = ({ area, percentChange }: Ranked): string =>
    `${wholeName(area)}: ${formatSigned(percentChange, 1)}%`;
  const fill = ({ percentChange }: Ranked): string => changeColour(percentChange);
  const shaped = counties.flatMap((county) => {
    const shape = outlines.features.find(({ id }) => id === county.area);
    return shape ? [{ ...county, shape }] : [];
  });
  const isChosen = ({ area }: Ranked): boolean => chosen.includes(area);
  const point = {
    x: (town: ChangeMap["towns"][number]) => town.centre[0],
    y: (town: ChangeMap["towns"][number]) => town.centre[1],
    r: "start",
  };
  const emphasis = { stroke: palette.ink, strokeWidth: 2.5, pointerEvents: "none" };

  return {
    height: Math.min(Math.round(width * heightPerWidth(outlines)), 600),
    projection: projectionOf(outlines),
    color: { type: "identity" },
    r: { range: [1.5, Math.min(width / 32, 15)] },
    marks: [
      Plot.geo(outlines, { fill: "#f5f6f7", stroke: "#b4bcc4" }),
      Plot.geo(shaped, {
        geometry: "shape",
        fill,
        stroke: "#7d8894",
        strokeWidth: 0.6,
        title: tip,
        render: tagged(shaped.map(({ area }) => area)),
      }),
      Plot.geo(shaped.filter(isChosen), { geometry: "shape", ...emphasis }),
      Plot.dot(towns, {
        ...point,
        fill,
        stroke: palette.muted,
        strokeWidth: 0.5,
        title: tip,
        render: tagged(towns.map(({ area }) => area)),
      }),
      Plot.dot(towns.filter(isChosen), { ...point, ...emphasis }),
    ],
  };
}
