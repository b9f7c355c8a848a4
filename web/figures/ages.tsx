import type { ComponentChildren, JSX } from "preact";
import type { Ages, AgeYear, Point, Table } from "../../wasm/types.ts";
import { Chart } from "../charts/chart.tsx";
import type { LineChart } from "../charts/lines.tsx";
import { palette } from "../charts/palette.ts";
import { openGroupSpan, type Pyramid, pyramidChart, pyramidColours } from "../charts/pyramid.tsx";
import { Figure } from "../components/figure.tsx";
import { Legend } from "../components/legend.tsx";
import type { LegendEntry } from "../downloads/index.ts";
import { profileSentence } from "../words/ages.ts";
import { formatNumber } from "../words/numbers.ts";

export function launchOf(ages: Ages): AgeYear | undefined {
  return ages.years.findLast(({ projected }) => !projected);
}

interface Props extends Pyramid {
  name: string;
  outlineLabel?: string;
  cohortLabel?: string;
  children?: ComponentChildren;
}

function pyramidTable({ ages, shown, outline, outlineLabel }: Props): Table {
  const sets = [{ label: String(shown.year), year: shown }];
  if (outline) sets.push({ label: outlineLabel ?? "", year: outline.shown });
  return {
    columns: ["Age", ...sets.flatMap(({ label }) => [`Male, ${label}`, `Female, ${label}`])],
    rows: ages.labels.map((age, index) => [
      age,
      ...sets.flatMap(({ year }) => [year.male[index] ?? null, year.female[index] ?? null]),
    ]),
  };
}

export function PyramidFigure(props: Props): JSX.Element {
  const { name, ages, shown, outline, outlineLabel, shares, cohort, cohortLabel } = props;
  const title = `Ages in ${name}, ${shown.year} (${shown.projected ? "projected" : "estimated"})`;
  const legend: LegendEntry[] = [];
  if (outline) legend.push({ label: `Outline: ${outlineLabel}`, color: palette.ink });
  if (cohort !== undefined && cohortLabel)
    legend.push({ label: cohortLabel, color: pyramidColours.cohort, area: true });
  const group = ages.groupYears === 1 ? "year of age" : `${ages.groupYears}-year age group`;
  const spread =
    openGroupSpan(ages) > 1 ? ` Those aged ${ages.labels.at(-1)} are spread evenly over the top block.` : "";
  const outlined = outline && outline.ages !== ages ? profileSentence(outline.ages) : "";
  const caption = [
    `${shares ? "Percent of all people" : "People"} in each ${group}.${spread}`,
    profileSentence(ages),
    outlined,
  ];
  return (
    <Figure
      id="pyramid"
      title={title}
      caption={caption.filter(Boolean).join(" ")}
      table={() => pyramidTable(props)}
      decimals={0}
      legend={legend}
    >
      {props.children}
      <Chart
        label={`Age pyramid. ${title}. The median age is ${formatNumber(shown.medianAge, 1)}.`}
        draw={(width) => pyramidChart(props, width)}
        inputs={[shown, outline?.shown, shares, cohort]}
      />
      {legend.length > 0 && <Legend entries={legend} />}
    </Figure>
  );
}

export function overYears(ages: Ages, pick: (year: AgeYear) => number | undefined): Point[] {
  return ages.years.flatMap((year) => {
    const value = pick(year);
    return value === undefined ? [] : [{ year: year.year, value }];
  });
}

export function dividerOf(ages: Ages): LineChart["dividers"] {
  const launch = launchOf(ages);
  return launch && launch !== ages.years[0] ? [{ year: launch.year, after: "Projected" }] : [];
}
