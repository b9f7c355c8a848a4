import "./map.css";
import type { JSX } from "preact";
import type { Ranking, RankingRequest, Table } from "../../../wasm/types.ts";
import { Chart } from "../../charts/chart.tsx";
import { heightPerWidth, mapChart, mapLegend } from "../../charts/map.tsx";
import { RadioGroup, YearField } from "../../components/fields.tsx";
import { Figure } from "../../components/figure.tsx";
import { Legend } from "../../components/legend.tsx";
import { Answered, Message } from "../../components/message.tsx";
import { SeriousWarnings } from "../../components/notes.tsx";
import { PageLink } from "../../components/page_link.tsx";
import { engine } from "../../engine/index.ts";
import { countyOutlines } from "../../platform/assets.ts";
import { choosePlace, setOption } from "../../state/actions.ts";
import { type Projected, useAnswer, usePlace } from "../../state/answers.ts";
import {
  areaName,
  dataset,
  findArea,
  lineage,
  option,
  placeName,
  view,
  wholeName,
} from "../../state/view.ts";
import { basisSentence, includesTown } from "../../words/answer.ts";
import { formatNumber, formatSigned } from "../../words/numbers.ts";
import { RankingTable } from "./ranking_table.tsx";

const plural = { county: "counties", town: "towns" };

interface Props {
  ranking: Ranking;
  asked: RankingRequest;
}

function plainTable({ from, year, places }: Ranking): Table {
  return {
    columns: ["Place", "Code", `People in ${from}`, `People in ${year}`, "Change", "Percent change"],
    rows: places.map((row) => [
      wholeName(row.area),
      row.area,
      row.start,
      row.end,
      row.change,
      row.percentChange,
    ]),
  };
}

function extremes({ places }: Ranking): string {
  const ranked = places.toSorted((a, b) => b.percentChange - a.percentChange);
  const [top, bottom] = [ranked[0], ranked.at(-1)].map(
    (place) => place && `${wholeName(place.area)}, ${formatSigned(place.percentChange, 1)}%`,
  );
  return top ? `They run from ${top}, to ${bottom}.` : "";
}

function MapFigure({ ranking, asked }: Props): JSX.Element {
  const outlines = useAnswer(asked.state, countyOutlines);
  const shapes = outlines.value;
  const title = `Change in the ${plural[asked.level]} of ${areaName(asked.state)}, ${ranking.from} to ${ranking.year}`;
  const chosen = view.value.areas;
  const counties = asked.level === "county" ? ranking.places : [];
  const towns = (asked.level === "town" ? ranking.places : []).flatMap((town) => {
    const centre = findArea(town.area)?.centre;
    return centre ? [{ ...town, centre }] : [];
  });
  const unplaced = asked.level === "town" ? ranking.places.length - towns.length : 0;
  const caption = [
    asked.level === "town" && "Larger circles are larger towns.",
    unplaced > 0 && `${unplaced} with no known location are in the ranking only.`,
  ];

  function onClick({ target }: MouseEvent): void {
    const code = (target as Element).closest("[data-area]")?.getAttribute("data-area");
    if (code) choosePlace(code);
  }

  return (
    <Figure
      id="map"
      title={title}
      caption={caption.filter(Boolean).join(" ")}
      table={() => plainTable(ranking)}
      legend={mapLegend}
    >
      {shapes ? (
        // biome-ignore lint/a11y: the ranking beside the map offers the same choice to the keyboard
        <div class={heightPerWidth(shapes) < 0.6 ? "map wide" : "map"} onClick={onClick}>
          <Chart
            label={`Map: ${title}. ${extremes(ranking)} The ranking gives the same figures.`}
            draw={(width) => mapChart({ outlines: shapes, counties, towns, chosen }, width)}
            inputs={[ranking, shapes, chosen]}
          />
          <Legend entries={mapLegend} />
        </div>
      ) : (
        !outlines.busy && (
          <Message>
            {outlines.error ?? "There is no map of these places. The ranking has their figures."}
          </Message>
        )
      )}
    </Figure>
  );
}

function Headline({ ranking, asked }: Props): JSX.Element {
  const growing = ranking.places.filter(({ change }) => change > 0).length;
  return (
    <div class="headline">
      <h1 aria-live="polite">
        In {areaName(asked.state)},{" "}
        <strong>
          {formatNumber(growing)} of {formatNumber(ranking.places.length)}{" "}
          {asked.level === "town" ? "places" : "counties"}
        </strong>{" "}
        would have more people in {ranking.year} than in {ranking.from}.
      </h1>
      <p class="lede">
        Choose a place on the map or in the ranking, or{" "}
        <PageLink to={{ page: "overview" }}>see the projection for {placeName.value}</PageLink>.{" "}
        <span class="unofficial">{basisSentence(asked)}</span>
      </p>
    </div>
  );
}

function StateMap({ projected }: { projected: Projected }): JSX.Element {
  const { areas, ...run } = projected.request;
  const state = lineage(areas[0] ?? "").at(-1)?.code ?? "";
  const hasTowns = dataset.value?.areas.some(
    ({ level, code }) => level === "town" && lineage(code).at(-1)?.code === state,
  );
  const level =
    hasTowns && (option("level") ?? (includesTown(areas) && "town")) === "town" ? "town" : "county";
  const years = projected.place.years
    .map(({ year }) => year)
    .filter((year) => year > projected.place.lastKnownYear);
  const year = years.find((candidate) => candidate === Number(option("by"))) ?? projected.last.year;
  const answer = useAnswer<RankingRequest, Ranking>({ ...run, state, level, year }, (request) =>
    engine.ranking(request),
  );
  return (
    <Answered answer={answer}>
      {(ranking, asked) => (
        <>
          <Headline ranking={ranking} asked={asked} />
          <SeriousWarnings notes={projected.place.notes} />
          <div class="fields">
            <YearField
              label="Change by"
              value={year}
              years={years}
              onChange={(by) => setOption("by", String(by))}
            />
            {hasTowns && (
              <RadioGroup
                label="Show"
                value={level}
                choices={[
                  { value: "county", label: "Counties" },
                  { value: "town", label: "Towns" },
                ]}
                onChange={(value) => setOption("level", value)}
              />
            )}
          </div>
          <div class="columns">
            <MapFigure ranking={ranking} asked={asked} />
            <RankingTable ranking={ranking} />
          </div>
        </>
      )}
    </Answered>
  );
}

export default function MapView(): JSX.Element {
  return <Answered answer={usePlace()}>{(projected) => <StateMap projected={projected} />}</Answered>;
}
