import type { JSX } from "preact";
import type { Driver, Place } from "../../../wasm/types.ts";
import { dashes, palette } from "../../charts/palette.ts";
import { Answered } from "../../components/message.tsx";
import { SeriousWarnings } from "../../components/notes.tsx";
import { SeriesFigure } from "../../figures/series.tsx";
import { type Projected, usePlace } from "../../state/answers.ts";
import { basisSentence, describedName, includesTown, movesSentence } from "../../words/answer.ts";
import { formatAbout } from "../../words/numbers.ts";

function leadingCause({ leading, netMigration }: Place["flows"]["total"]): string {
  if (leading === "migration") return netMigration < 0 ? "people moving away" : "people moving in";
  return leading === "births" ? "more births than deaths" : "more deaths than births";
}

function sums({ place, last }: Projected): string {
  const { births, deaths, naturalChange, netMigration } = place.flows.total;
  const natural = `a ${naturalChange < 0 ? "loss" : "gain"} of ${formatAbout(Math.abs(naturalChange))}`;
  const moves = `${netMigration < 0 ? "take away" : "add"} ${formatAbout(Math.abs(netMigration))}`;
  return `From ${place.lastKnownYear} to ${last.year}, about ${formatAbout(births)} births and ${formatAbout(deaths)} deaths would mean ${natural}. Moves would ${moves}.`;
}

function FlowsFigure({ place, name }: { place: Place; name: string }): JSX.Element {
  const past = place.flows.history.filter(({ to }) => to > place.launch - 25);
  const lastPast = past.at(-1)?.to ?? place.launch;
  const periods = [...past, ...place.flows.projected.filter(({ to }) => to > lastPast)];
  const path = (field: "births" | "deaths" | "netMigration") =>
    periods.map((period) => ({ year: period.to, value: period[field] }));
  const averaged = periods.some(({ from, to }) => to - from > 1);
  return (
    <SeriesFigure
      id="flows"
      title={`Births, deaths and moves each year, ${name}`}
      caption={`Net moves are people moving in, less those moving out. Years end on 1 July.${averaged ? " A step of several years is shown by its yearly mean, at its end." : ""}`}
      lines={[
        { label: "Births", points: path("births"), colour: palette.gain, weight: 2.5 },
        { label: "Deaths", points: path("deaths"), colour: palette.ink, dash: dashes.dashed },
        {
          label: "Net moves",
          points: path("netMigration"),
          colour: palette.accent,
          dash: dashes.dotted,
          weight: 2.5,
        },
      ]}
      dividers={past.length > 0 ? [{ year: lastPast, before: "Estimated", after: "Projected" }] : []}
      zero
    />
  );
}

interface DriverProps {
  id: string;
  title: string;
  caption: string;
  driver: Driver;
  decimals: number;
}

function DriverFigure({ driver, ...figure }: DriverProps): JSX.Element {
  const moved = driver.scenario.some(({ value }, index) => value !== driver.baseline[index]?.value);
  return (
    <SeriesFigure
      {...figure}
      lines={[
        { heading: "Estimate", points: driver.history.slice(-25), colour: palette.ink },
        {
          label: moved ? "Without changes" : "Projection",
          points: driver.baseline,
          colour: palette.accent,
          dash: dashes.dashed,
        },
        { label: "With your changes", points: moved ? driver.scenario : [], colour: palette.edit, weight: 3 },
      ]}
      height={240}
    />
  );
}

export default function WhyView(): JSX.Element {
  return (
    <Answered answer={usePlace()}>
      {(projected) => {
        const { place, request } = projected;
        const name = describedName(projected.name, request.areas, place.flowAreas);
        return (
          <>
            <div class="headline">
              <h1>
                What matters most in {name} is <strong>{leadingCause(place.flows.total)}</strong>.
              </h1>
              <p class="lede">
                {sums(projected)} {movesSentence(place, name)}{" "}
                {includesTown(request.areas) &&
                  `These are not projected for towns, so ${projected.name} is shown by county. `}
                <span class="unofficial">{basisSentence(request)}</span>
              </p>
            </div>
            <SeriousWarnings notes={place.notes} />
            <FlowsFigure place={place} name={name} />
            <div class="section columns">
              <DriverFigure
                id="fertility"
                title={`Children per woman, ${name}`}
                caption="How many children a woman would have at each year's birth rates. Past figures are partly estimated."
                driver={place.drivers.childrenPerWoman}
                decimals={2}
              />
              <DriverFigure
                id="life-expectancy"
                title={`Length of life in years, ${name}`}
                caption="How long a newborn would live at each year's death rates. Past figures are partly estimated."
                driver={place.drivers.lifeExpectancy}
                decimals={1}
              />
            </div>
          </>
        );
      }}
    </Answered>
  );
}
