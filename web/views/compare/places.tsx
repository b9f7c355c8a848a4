import type { JSX } from "preact";
import { PlaceChips } from "../../components/chips.tsx";
import { RadioGroup } from "../../components/fields.tsx";
import { Answered } from "../../components/message.tsx";
import { PlaceSearch } from "../../components/place_search.tsx";
import { engine } from "../../engine/index.ts";
import { type Compared, ComparedFigure, usePlaces } from "../../figures/comparison.tsx";
import { setOption } from "../../state/actions.ts";
import { useAnswer, usePlace } from "../../state/answers.ts";
import {
  findArea,
  lineage,
  nameOfPlace,
  option,
  partsOf,
  placeName,
  placesIn,
  run,
  view,
} from "../../state/view.ts";
import { formatList, formatPercent } from "../../words/numbers.ts";
import { Regions } from "./regions.tsx";

const mostOthers = 6;

/** Until the visitor chooses: what the place lies in, or for a state its largest counties. */
function useSuggested(areas: string[]): string[] {
  const [place, ...around] = lineage(areas[0] ?? "");
  const year = usePlace().value?.last.year;
  const { value } = useAnswer(
    place?.level === "state" && year
      ? { ...run.value, state: place.code, level: "county" as const, year }
      : undefined,
    (request) => engine.ranking(request),
  );
  const largest = value?.places.toSorted((a, b) => b.start - a.start).slice(0, 3) ?? [];
  return [...around.map(({ code }) => code), ...largest.map(({ area }) => area).filter(findArea)];
}

function inWords({ drawn }: Compared): string {
  const clauses = drawn.map(({ label, place }) => {
    const percent = place.years.at(-1)?.percentChange ?? 0;
    if (Math.abs(percent) < 0.05) return `${label} would barely change`;
    return `${label} would ${percent < 0 ? "shrink" : "grow"} ${formatPercent(Math.abs(percent))}`;
  });
  return `By ${drawn[0]?.place.years.at(-1)?.year}, ${formatList(clauses)}.`;
}

export function Places(): JSX.Element {
  const { areas } = view.value;
  const suggested = useSuggested(areas);
  const listed =
    option("with")
      ?.split(",")
      .filter((code) => code !== "none") ?? suggested;
  const places = placesIn([...new Set(listed)])
    .filter((parts) => String(parts) !== String(areas))
    .slice(0, mostOthers);
  const others = places.flat();
  const setOthers = (codes: string[]): void => setOption("with", codes.join(",") || "none");
  const percent = option("scale") !== "people";
  const answer = usePlaces([
    { label: placeName.value, request: { ...run.value, areas } },
    ...places.map((parts) => ({
      label: nameOfPlace({ areas: parts, region: "" }),
      request: { ...run.value, areas: parts },
    })),
  ]);

  return (
    <div class="with-side">
      <Answered answer={answer}>
        {(compared) => (
          <ComparedFigure
            id="places"
            title={
              percent
                ? `Percent change in population since ${compared.drawn[0]?.place.lastKnownYear}`
                : "Projected population"
            }
            kind="Place"
            compared={compared}
            percent={percent}
          >
            <p aria-live="polite">{inWords(compared)}</p>
          </ComparedFigure>
        )}
      </Answered>
      <div class="stack">
        <section class="panel tight" aria-label="Places to compare">
          <PlaceSearch
            label="Add a place to the chart"
            offer={({ code }) => !others.includes(code) && String(partsOf(code)) !== String(areas)}
            onChoose={({ code }) => setOthers([...places, partsOf(code)].slice(-mostOthers).flat())}
          />
          <PlaceChips label="Places on the chart" areas={others} onChange={setOthers} />
          {places.length === mostOthers && (
            <p class="hint">The chart is full: another place replaces the first.</p>
          )}
          <RadioGroup
            label="Show"
            value={percent ? "percent" : "people"}
            choices={[
              { value: "percent", label: "Percent change" },
              { value: "people", label: "People" },
            ]}
            onChange={(value) => setOption("scale", value)}
          />
        </section>
        <Regions key={view.value.data} />
      </div>
    </div>
  );
}
