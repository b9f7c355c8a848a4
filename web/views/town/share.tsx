import type { JSX } from "preact";
import type { Change, ShareChoice, TownWorking } from "../../../wasm/types.ts";
import { type Line, pointsOf } from "../../charts/lines.tsx";
import { dashes, palette, seriesStyle } from "../../charts/palette.ts";
import { RadioGroup, YearField } from "../../components/fields.tsx";
import { SeriesFigure } from "../../figures/series.tsx";
import { replaceChanges } from "../../state/actions.ts";
import { areaName } from "../../state/view.ts";
import { formatNumber, formatPercent } from "../../words/numbers.ts";
import { pathName, shareDecimals, type Worked } from "./words.ts";

export function ShareFigure({ working, result }: Worked): JSX.Element {
  const lines: Line[] = [
    ...working.paths.map((path, index) => ({
      ...seriesStyle(index),
      heading: `${pathName(path)} (%)`,
      label: pathName(path),
      points: path.share,
      end: formatPercent(path.share.at(-1)?.value ?? 0, 2),
      weight: path.choice === working.choice ? 3.5 : 1.5,
    })),
    {
      heading: "Fitted line (%)",
      points: working.trend === "straight_line" ? pointsOf(working.history, "fitted") : [],
      colour: palette.muted,
      dash: dashes.dashed,
    },
    {
      heading: "Past share (%)",
      points: pointsOf(working.history, "share"),
      colour: palette.ink,
      dots: "only",
    },
  ];
  return (
    <SeriesFigure
      id="town-share"
      title={`${result.name} as a share of ${areaName(working.county)}`}
      lines={lines}
      dividers={[{ year: result.place.lastKnownYear, before: "Estimated", after: "Projected" }]}
      unit="%"
      height={270}
      decimals={shareDecimals(working)}
    />
  );
}

/** The three rules for a share, each with the figure that it gives. */
export function ShareChoices({ working, result }: Worked): JSX.Element {
  const [area = ""] = result.request.areas;
  const trend = working.paths.find(({ choice }) => choice === "trend");
  const isChoice = (change: Change): boolean => change.kind === "town_share" && change.area === area;
  const choose = (choice: ShareChoice, first = trend?.first, last = trend?.last): void =>
    replaceChanges(
      isChoice,
      choice === "default" ? [] : [{ kind: "town_share", area, ...(choice === "trend" && { first, last }) }],
    );
  const offer = (path: TownWorking["paths"][number]): { value: ShareChoice; label: string } => {
    const end = path.town.at(-1);
    return {
      value: path.choice,
      label: `${pathName(path)}: ${formatNumber(end?.value ?? 0)} in ${end?.year}`,
    };
  };
  return (
    <div class="panel tight share-choices">
      <RadioGroup
        label="What happens to its share?"
        value={working.choice}
        choices={working.paths.map(offer)}
        onChange={(choice) => choose(choice)}
      />
      {working.choice === "trend" && trend?.first && trend.last && (
        <div class="fields">
          <YearField
            label="Trend from"
            value={trend.first}
            years={working.trendYears.filter((year) => year < (trend.last ?? 0))}
            onChange={(first) => choose("trend", first)}
          />
          <YearField
            label="Trend to"
            value={trend.last}
            years={working.trendYears.filter((year) => year > (trend.first ?? 0))}
            onChange={(last) => choose("trend", trend.first, last)}
          />
        </div>
      )}
      {!trend && (
        <p class="hint">A trend needs two years that can be compared, and this town has only one.</p>
      )}
    </div>
  );
}
