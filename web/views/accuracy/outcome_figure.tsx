import type { JSX } from "preact";
import type { Point } from "../../../wasm/types.ts";
import { Chart } from "../../charts/chart.tsx";
import { type LineChart, lineChart } from "../../charts/lines.ts";
import { dashes, palette } from "../../charts/palette.ts";
import { tableByYear } from "../../charts/table.ts";
import { Figure } from "../../components/figure.tsx";
import { missSentence, type Outcome } from "./trial.ts";

interface Props {
  place: string;
  method: string;
  launch: number;
  outcomes: Outcome[];
}

export function OutcomeFigure({ place, method, launch, outcomes }: Props): JSX.Element | null {
  const last = outcomes.at(-1);
  if (!last) return null;
  const path = (field: "projected" | "actual" | "low80" | "high80"): Point[] =>
    outcomes.flatMap(({ year, [field]: value }) =>
      value === undefined ? [] : [{ year, value: Math.round(value) }],
    );
  const range = outcomes.flatMap(({ year, low80, high80 }) =>
    low80 === undefined || high80 === undefined ? [] : [{ year, low: low80, high: high80 }],
  );
  const chart: LineChart = {
    lines: [
      {
        points: path("projected"),
        colour: palette.accent,
        dash: dashes.dashed,
        dots: true,
        label: `Projected in ${launch}`,
      },
      { points: path("actual"), colour: palette.ink, weight: 2.5, dots: true, label: "What happened" },
    ],
    bands: [{ points: range, colour: palette.accent, opacity: 0.14, label: "Likely range" }],
    height: 300,
  };
  return (
    <Figure
      id="backtest"
      title={`${place}: the projection from ${launch} and what happened`}
      assumptions={[`Method: ${method}, with its standard settings, from what was observed by ${launch}.`]}
      table={() =>
        tableByYear([
          ["Projected", path("projected")],
          ["Likely low", path("low80")],
          ["Likely high", path("high80")],
          ["What happened", path("actual")],
          ["Error (%)", outcomes.map(({ year, percentError }) => ({ year, value: percentError }))],
        ])
      }
    >
      <Chart
        label={`Line chart. ${missSentence(launch, last)}`}
        options={(width) => lineChart(chart, width)}
        inputs={[outcomes]}
      />
    </Figure>
  );
}
