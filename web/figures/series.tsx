import type { ComponentChildren, JSX } from "preact";
import type { Point } from "../../wasm/types.ts";
import { Chart } from "../charts/chart.tsx";
import { type LineChart, lineChart, linesInWords, tableByYear } from "../charts/lines.tsx";
import { Figure } from "../components/figure.tsx";

interface Props extends LineChart {
  id: string;
  title: string;
  caption?: string;
  /** What the chart shows, for a screen reader. By default, where each line starts and ends. */
  finding?: string;
  assumptions?: string[];
  local?: boolean;
  /** Shown between the title and the chart. */
  children?: ComponentChildren;
}

/** A figure of lines over years, whose table is made from the same lines. */
export function SeriesFigure({
  id,
  title,
  caption,
  finding,
  assumptions,
  local,
  children,
  ...chart
}: Props): JSX.Element {
  const columns = (): [string, Point[]][] => [
    ...chart.lines.map(({ heading, label, points }): [string, Point[]] => [
      heading ?? label ?? title,
      points,
    ]),
    ...(chart.bands ?? []).flatMap(({ points }): [string, Point[]][] => [
      ["Likely low", points.map(({ year, low }) => ({ year, value: low }))],
      ["Likely high", points.map(({ year, high }) => ({ year, value: high }))],
    ]),
  ];
  return (
    <Figure
      {...{ id, title, caption, assumptions, local }}
      decimals={chart.decimals ?? 0}
      table={() => tableByYear(columns())}
    >
      {children}
      <Chart
        label={`Line chart: ${title}${title.endsWith("?") ? "" : "."} ${finding ?? linesInWords(chart)}`}
        draw={(width) => lineChart(chart, width)}
        inputs={[JSON.stringify(chart)]}
      />
    </Figure>
  );
}
