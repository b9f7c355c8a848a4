import type { JSX } from "preact";
import type { Place, PlaceYear, Point, Table } from "../../wasm/types.ts";
import type { Projected } from "../state/answers.ts";
import { answerSentence, figuresOf, rangeSentence, whoseChanges } from "../words/answer.ts";
import { formatShort } from "../words/numbers.ts";
import { rangePromise } from "../words/past_errors.ts";
import { Chart } from "./chart.tsx";
import { type Band, type Line, type LineChart, lineChart, tableByYear } from "./lines.tsx";
import { dashes, palette } from "./palette.ts";

/** As much past as future keeps the projection from being squeezed into a corner. */
export function recentHistory(place: Place): Point[] {
  return place.history.filter(({ year }) => year >= place.launch - 25);
}

export function pathOf(place: Place, field: keyof PlaceYear): Point[] {
  return place.years.flatMap((row) => {
    const value = row[field];
    return value === undefined ? [] : [{ year: row.year, value }];
  });
}

/** The projection that the page was matched to, or else the newest. */
export function officialOf(place: Place): Place["references"][number] | undefined {
  return place.references.find(({ id }) => id === place.matched) ?? place.references[0];
}

const laterEstimates = ({ place, last }: Projected): Point[] =>
  place.later.filter(({ year }) => year <= last.year);

function rangeBands({ place, last }: Projected, colour: string): Band[] {
  const points = place.years.flatMap(({ year, low80, high80 }) =>
    low80 === undefined || high80 === undefined ? [] : [{ year, low: low80, high: high80 }],
  );
  const limit = place.rangeTestedUntil ?? last.year;
  const tested = points.filter(({ year }) => year <= limit);
  if (tested.length === points.length) return [{ points, colour, opacity: 0.14, label: "Likely range" }];
  const beyond = points.slice(Math.max(tested.length - 1, 0));
  return [
    { points: tested, colour, opacity: 0.14 },
    { points: beyond, colour, opacity: 0.06, label: `Likely range, untested after ${limit}` },
  ];
}

function populationChart(projected: Projected): LineChart {
  const { place, last, edited } = projected;
  const official = officialOf(place)?.points.filter(({ year }) => year <= last.year) ?? [];
  const officialEnd = official.at(-1)?.year ?? last.year;
  const ours = place.matchStatus === "met" ? "Matched projection" : "This projection";
  const end = (people: number): string => formatShort(people, figuresOf(last));
  const lines: Line[] = [
    {
      points: official,
      colour: palette.official,
      dash: dashes.dotted,
      dots: official.length < 9,
      heading: "Official projection",
      label: officialEnd < last.year ? `Official projection (${officialEnd})` : "Official projection",
    },
    edited
      ? {
          points: pathOf(place, "baseline"),
          colour: palette.accent,
          dash: dashes.dashed,
          end: end(last.baseline),
          label: projected.handout ? "Without them" : "Without changes",
        }
      : {
          points: pathOf(place, "population"),
          colour: palette.accent,
          weight: 3,
          label: ours,
          end: end(last.population),
        },
    {
      points: edited ? pathOf(place, "population") : [],
      colour: palette.edit,
      end: end(last.population),
      weight: 3,
      label: `With ${whoseChanges(projected)}`,
    },
    { points: recentHistory(place), colour: palette.ink, weight: 2.5, heading: "Estimate" },
    {
      points: laterEstimates(projected),
      colour: palette.ink,
      weight: 1.5,
      dots: true,
      label: `What happened (to ${laterEstimates(projected).at(-1)?.year})`,
    },
  ];
  return {
    lines,
    bands: rangeBands(projected, edited ? palette.edit : palette.accent),
    dividers: [{ year: place.lastKnownYear, before: "Estimated", after: "Projected" }],
  };
}

export function populationTable(projected: Projected): Table {
  const { place, last, edited } = projected;
  const future = (field: keyof PlaceYear): Point[] =>
    pathOf(place, field).filter(({ year }) => year > place.lastKnownYear);
  return tableByYear([
    ["Estimate", recentHistory(place)],
    [edited ? "With your changes" : "Projection", future("population")],
    ["Without changes", edited ? future("baseline") : []],
    ["Likely low", future("low80")],
    ["Likely high", future("high80")],
    ["What happened", laterEstimates(projected)],
    ["Official projection", officialOf(place)?.points.filter(({ year }) => year <= last.year) ?? []],
  ]);
}

export function populationCaption({ place, last }: Projected): string {
  const official = officialOf(place);
  return [
    last.low80 === undefined ? "" : rangePromise,
    official ? `Official projection: ${official.source.replace(/\.$/, "")}.` : "",
  ]
    .join(" ")
    .trim();
}

function markPainted(): void {
  // Only the newest is kept, or a long visit would pile up marks.
  performance.clearMarks("popcast:painted");
  performance.mark("popcast:painted");
}

/** History, projection, likely range and the official projection; the baseline too once edited. */
export function PopulationChart({
  projected,
  height,
}: {
  projected: Projected;
  height?: number;
}): JSX.Element {
  return (
    <Chart
      label={`Line chart. ${answerSentence(projected)} ${rangeSentence(projected)}`}
      draw={(width) => lineChart({ ...populationChart(projected), height }, width)}
      inputs={[projected]}
      onDrawn={markPainted}
    />
  );
}
