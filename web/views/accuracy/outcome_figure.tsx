import type { JSX } from "preact";
import type { Point } from "../../../wasm/types.ts";
import { dashes, palette } from "../../charts/palette.ts";
import { SeriesFigure } from "../../components/series_figure.tsx";
import type { Outcome } from "./trial.ts";

interface Props {
  place: string;
  method: string;
  launch: number;
  outcomes: Outcome[];
}

export function OutcomeFigure({ place, method, launch, outcomes }: Props): JSX.Element | null {
  if (outcomes.length === 0) return null;
  const path = (field: "projected" | "actual"): Point[] =>
    outcomes.map(({ year, [field]: value }) => ({ year, value: Math.round(value) }));
  const range = outcomes.flatMap(({ year, low80, high80 }) =>
    low80 === undefined || high80 === undefined
      ? []
      : [{ year, low: Math.round(low80), high: Math.round(high80) }],
  );
  return (
    <SeriesFigure
      id="backtest"
      title={`${place}: the projection from ${launch} and what happened`}
      assumptions={[`Method: ${method}, with its standard settings, from what was observed by ${launch}.`]}
      lines={[
        { label: "What happened", points: path("actual"), colour: palette.ink, weight: 2.5, dots: true },
        {
          label: `Projected in ${launch}`,
          points: path("projected"),
          colour: palette.accent,
          dash: dashes.dashed,
          dots: true,
        },
      ]}
      bands={[{ points: range, colour: palette.accent, opacity: 0.14, label: "Likely range" }]}
      height={300}
    />
  );
}
