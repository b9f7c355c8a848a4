import "./ages.css";
import type { JSX } from "preact";
import type { Ages } from "../../../wasm/types.ts";
import { seriesStyle } from "../../charts/palette.ts";
import { Answered } from "../../components/message.tsx";
import { SeriousWarnings } from "../../components/notes.tsx";
import { engine } from "../../engine/index.ts";
import { dividerOf, launchOf, overYears } from "../../figures/ages.tsx";
import { SeriesFigure } from "../../figures/series.tsx";
import { useAnswer, usePlace } from "../../state/answers.ts";
import { option, placeName, placeRequest } from "../../state/view.ts";
import { profileSentence } from "../../words/ages.ts";
import { basisSentence, includesTown } from "../../words/answer.ts";
import { formatNumber } from "../../words/numbers.ts";
import { Bands, chosenBands } from "./bands.tsx";
import { Player } from "./player.tsx";

/** Later generations have no names yet, and go by their years of birth. */
const lastNamedBirthYear = 2012;

function Trends({ ages, name }: { ages: Ages; name: string }): JSX.Element {
  const dividers = dividerOf(ages);
  const captioned = (text: string): string => `${text} ${profileSentence(ages)}`.trim();
  const births = ages.generations
    .filter(({ firstBorn }) => firstBorn <= lastNamedBirthYear)
    .map(
      ({ name, firstBorn, lastBorn }, index) => `${name}, ${index === 0 ? "up" : firstBorn} to ${lastBorn}`,
    );
  return (
    <>
      <div class="section">
        <SeriesFigure
          id="generations"
          title={`People in each generation, ${name}`}
          caption={captioned(
            `Years of birth: ${births.join("; ")}. How those aged ${ages.labels.at(-1)} divide between generations is only a rough estimate.`,
          )}
          lines={ages.generations.map((generation, index) => ({
            ...seriesStyle(index),
            label: generation.name,
            points: overYears(ages, (year) => year.generations[index] || undefined),
          }))}
          dividers={dividers}
          zero
        />
      </div>
      <div class="section columns">
        <SeriesFigure
          id="median-age"
          title={`Median age, ${name}`}
          caption={captioned("Half the people are older than this, and half are younger.")}
          lines={[
            { ...seriesStyle(0), heading: "Median age", points: overYears(ages, (year) => year.medianAge) },
          ]}
          dividers={dividers}
          decimals={1}
          height={240}
        />
        <SeriesFigure
          id="dependency"
          title={`Young and old per 100 of working age, ${name}`}
          caption={captioned(
            "The dependency ratio: people under 20 or over 64, for every 100 aged 20 to 64.",
          )}
          lines={[
            {
              ...seriesStyle(0),
              heading: "Dependency ratio",
              points: overYears(ages, (year) => year.dependencyRatio),
            },
          ]}
          dividers={dividers}
          decimals={1}
          height={240}
        />
      </div>
    </>
  );
}

export default function AgesView(): JSX.Element {
  const notes = usePlace().value?.place.notes ?? [];
  // A town's outline is in five-year groups, and the bars under it must be too.
  const fiveYearGroups = option("over") === "place" && includesTown([option("overplace") ?? ""]);
  const request = { ...placeRequest.value, bands: chosenBands(), fiveYearGroups };
  const answer = useAnswer({ name: placeName.value, request }, (asked) => engine.ages(asked.request));
  return (
    <Answered answer={answer}>
      {(ages, asked) => {
        const { name } = asked;
        const [launch, last] = [launchOf(ages), ages.years.at(-1)];
        if (!launch || !last) return null;
        return (
          <>
            <div class="headline">
              <h1>
                By {last.year}, half the people in {name} would be older than{" "}
                <strong>{formatNumber(last.medianAge, 1)}</strong>.
              </h1>
              <p class="lede">
                In {launch.year}, half were older than {formatNumber(launch.medianAge, 1)}.{" "}
                {profileSentence(ages)} <span class="unofficial">{basisSentence(asked.request)}</span>
              </p>
            </div>
            <SeriousWarnings notes={notes} />
            <Player ages={ages} name={name} launch={launch} last={last} />
            <Bands ages={ages} name={name} request={asked.request} launch={launch} last={last} />
            <Trends ages={ages} name={name} />
          </>
        );
      }}
    </Answered>
  );
}
