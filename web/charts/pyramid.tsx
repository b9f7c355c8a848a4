import type { JSX } from "preact";
import type { Ages, AgeYear, Sex } from "../../wasm/types.ts";
import { formatNumber } from "../words/numbers.ts";
import { linearScale, roundUp } from "./axes.ts";
import type { Drawing } from "./chart.tsx";
import { palette } from "./palette.ts";

export const pyramidColours = { male: "var(--male)", female: "var(--female)", cohort: "var(--rose)" };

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
): Drawing {
  const limit = 1.04 * Math.max(reach(ages, shares), outline ? reach(outline.ages, shares) : 0) || 1;
  const openAge = (ages.labels.length - 1) * ages.groupYears;
  const [left, right, bottom] = [30, width - 2, height - 26];
  const x = linearScale([-limit, limit], [left, right]);
  const y = linearScale([0, openAge + openGroupSpan(ages) * ages.groupYears], [bottom, 24]);
  const gap = ages.groupYears > 1 ? 0.75 : 0;
  const step = Math.max(roundUp(limit / (width < 480 ? 2.5 : 4)), shares ? 0 : 1);
  const sizes = [-3, -2, -1, 0, 1, 2, 3]
    .map((steps) => steps * step)
    .filter((size) => Math.abs(size) < 0.92 * limit);
  const ageTicks = [0, 20, 40, 65, 85].filter((age) => age <= openAge);
  const shape = (bars: Bar[]): string =>
    bars
      .map(({ from, to, length }) => `M${x(0)},${y(from) - gap}H${x(length)}V${y(to) + gap}H${x(0)}Z`)
      .join("");

  const side = (sex: Sex): JSX.Element => {
    const bars = barsOf(ages, shown, sex, shares);
    const edge = outline && barsOf(outline.ages, outline.shown, sex, shares);
    return (
      <g>
        <path d={shape(bars)} fill={pyramidColours[sex]} />
        <path d={shape(bars.filter(({ index }) => index === cohort))} fill={pyramidColours.cohort} />
        {edge && (
          <path
            d={`M${edge.map(({ from, to, length }) => `${x(length)},${y(from)}V${y(to)}`).join("L")}`}
            fill="none"
            stroke={palette.ink}
            stroke-width="1.25"
          />
        )}
        <text
          x={x(0) + (sex === "male" ? -10 : 10)}
          y="15"
          text-anchor={sex === "male" ? "end" : "start"}
          font-weight="600"
        >
          {sex === "male" ? "Male" : "Female"}
        </text>
      </g>
    );
  };

  const marks = (
    <>
      <path d={ageTicks.map((age) => `M${left},${y(age)}H${right}`).join("")} stroke={palette.grid} />
      <text y="15">Age</text>
      {ageTicks.map((age) => (
        <text key={age} y={y(age) + 4}>
          {age === openAge ? `${age}+` : age}
        </text>
      ))}
      {sizes.map((size) => (
        <text key={size} x={x(size)} y={bottom + 19} text-anchor="middle">
          {shares ? `${Number(Math.abs(size).toFixed(2))}%` : formatNumber(Math.abs(size))}
        </text>
      ))}
      {side("male")}
      {side("female")}
      <path d={`M${x(0)},24V${bottom}`} stroke={palette.paper} stroke-width="1.5" />
    </>
  );
  return { height, marks };
}
