import * as Plot from "@observablehq/plot";
import type { Ages, AgeYear, Sex } from "../../wasm/types.ts";
import { formatNumber } from "../words/numbers.ts";
import { palette } from "./palette.ts";

export const pyramidColours = { male: "#7ba3cd", female: "#6fb3a8", cohort: "#8a2f5a" };

export interface Pyramid {
  ages: Ages;
  shown: AgeYear;
  outline?: { ages: Ages; shown: AgeYear };
  /** Draws shares of the total, so that places of unlike size can be compared. */
  shares?: boolean;
  /** The age group to pick out. */
  cohort?: number;
  height: number;
}

interface Bar {
  index: number;
  from: number;
  to: number;
  /** Negative for males, who are drawn on the left. */
  length: number;
}

/** Among single ages, one bar for all over 84 would dwarf the rest, so its people are spread up to 100. */
export function openGroupSpan({ groupYears, labels }: Ages): number {
  return groupYears === 1 ? Math.max(101 - labels.length, 1) : 1;
}

function barsOf(ages: Ages, year: AgeYear, sex: Sex, shares = false): Bar[] {
  const unit = (shares ? 100 / (year.total || 1) : 1) * (sex === "male" ? -1 : 1);
  return year[sex].map((count, index) => {
    const span = index === ages.labels.length - 1 ? openGroupSpan(ages) : 1;
    return {
      index,
      from: index * ages.groupYears,
      to: (index + span) * ages.groupYears,
      length: (count * unit) / span,
    };
  });
}

/** The longest bar of any year, so that the scale holds still while the years play. */
function reach(ages: Ages, shares?: boolean): number {
  const longest = (year: AgeYear, sex: Sex): number =>
    Math.max(...barsOf(ages, year, sex, shares).map(({ length }) => Math.abs(length)));
  return Math.max(...ages.years.flatMap((year) => [longest(year, "female"), longest(year, "male")]));
}

export function pyramidChart(
  { ages, shown, outline, shares, cohort, height }: Pyramid,
  width: number,
): Plot.PlotOptions {
  const limit = 1.04 * Math.max(reach(ages, shares), outline ? reach(outline.ages, shares) : 0) || 1;
  const openAge = (ages.labels.length - 1) * ages.groupYears;
  const top = openAge + openGroupSpan(ages) * ages.groupYears;
  const gap = ages.groupYears > 1 ? 0.75 : 0;
  const tick = (value: number): string => {
    const size = Math.abs(value);
    return shares ? `${Number(size.toFixed(2))}%` : formatNumber(size);
  };
  const side = (sex: Sex): Plot.Markish => [
    Plot.rect(barsOf(ages, shown, sex, shares), {
      x1: 0,
      x2: "length",
      y1: "from",
      y2: "to",
      insetTop: gap,
      insetBottom: gap,
      shapeRendering: "crispEdges",
      fill: (bar: Bar) => pyramidColours[bar.index === cohort ? "cohort" : sex],
    }),
    outline &&
      Plot.line(
        barsOf(outline.ages, outline.shown, sex, shares).flatMap(({ from, to, length }) => [
          [length, from],
          [length, to],
        ]),
        { stroke: palette.ink, strokeWidth: 1.25 },
      ),
    Plot.text([sex === "male" ? "Male" : "Female"], {
      x: 0,
      frameAnchor: "top",
      dy: -20,
      dx: sex === "male" ? -10 : 10,
      textAnchor: sex === "male" ? "end" : "start",
      fontWeight: 600,
    }),
  ];
  const ageTicks = [0, 20, 40, 65, 85].filter((age) => age <= openAge);
  return {
    height,
    marginTop: 24,
    marginBottom: 26,
    marginLeft: 36,
    marginRight: 20,
    color: { type: "identity" },
    x: { domain: [-limit, limit], ticks: width < 480 ? 3.5 : 6, tickFormat: tick, tickSize: 4, label: null },
    y: {
      domain: [0, top],
      ticks: ageTicks,
      tickFormat: (age: number) => (age === openAge ? `${age}+` : `${age}`),
      tickSize: 0,
      label: null,
    },
    marks: [
      Plot.ruleY(ageTicks, { stroke: palette.grid }),
      Plot.text(["Age"], { frameAnchor: "top-left", dx: -28, dy: -20 }),
      side("male"),
      side("female"),
      Plot.ruleX([0], { stroke: palette.paper, strokeWidth: 1.5 }),
    ],
  };
}
