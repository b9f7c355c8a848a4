import type { Ages, Planning } from "../../../wasm/types.ts";
import { officialOf } from "../../charts/population.tsx";
import { datasetName, isOwnDataset } from "../../engine/datasets.ts";
import type { Projected } from "../../state/answers.ts";
import { findArea } from "../../state/view.ts";
import { bandRangeCaution, profileSentence } from "../../words/ages.ts";
import { assumptionsInWords } from "../../words/assumptions.ts";
import { isSerious, noteText, someNames } from "../../words/notes.ts";
import { formatNumber, formatPeople, formatRough } from "../../words/numbers.ts";
import { rangePromise } from "../../words/past_errors.ts";
import {
  childrenSentence,
  enrolmentSentence,
  homesSentence,
  householdsSentence,
  olderSentence,
  planningCaution,
  workersSentence,
} from "../../words/planning.ts";
import { inputSeries, measuresInWords, publisherOf, publishersOf, yearSpan } from "../../words/sources.ts";

/** As many sentences as fit in `room` characters, then a count of the others. The brief has only one page. */
function fitting(sentences: string[], room: number, others: (count: number) => string): string[] {
  let used = 0;
  const kept = sentences.filter((sentence) => {
    used += sentence.length + 25;
    return used <= room;
  });
  return kept.length === sentences.length ? kept : [...kept, others(sentences.length - kept.length)];
}

function driverSentence({ place, last }: Projected): string[] {
  const { childrenPerWoman, lifeExpectancy, netMigration } = place.drivers;
  const [births, life, moves] = [childrenPerWoman, lifeExpectancy, netMigration].map(
    ({ scenario }) => scenario.at(-1)?.value,
  );
  if (births === undefined || life === undefined || moves === undefined) return [];
  return [
    `In ${someNames(place.flowAreas, 10)} by ${last.year}: ${formatNumber(births, 2)} children per woman, ` +
      `a life expectancy of ${formatNumber(life, 1)} years, and a net ${moves < 0 ? "loss" : "gain"} of ` +
      `${formatPeople(Math.abs(moves))} a year through moves.`,
  ];
}

export const briefBands = ["5-17", "65+"];

export function briefParagraphs(planning: Planning, ages: Ages): [title: string, text: string][] {
  const last = ages.years.at(-1);
  const range = (band: number, who: string): string => {
    const { low80, high80 } = last?.bands[band] ?? {};
    if (low80 === undefined || high80 === undefined) return "";
    return `The likely range ${who} in ${last?.year} is ${formatRough(low80)} to ${formatRough(high80)}.`;
  };
  return [
    ["Households and homes", `${householdsSentence(planning)} ${homesSentence(planning)}`],
    [
      "Children, workers and older people",
      [
        childrenSentence(planning),
        range(0, "for them"),
        enrolmentSentence(planning),
        workersSentence(planning),
        olderSentence(planning),
        range(1, "for those of 65 and over"),
      ].join(" "),
    ],
  ];
}

export function briefAssumptions(projected: Projected): string[] {
  const { areas, data } = projected.request;
  const own = isOwnDataset(data)
    ? [`Made on imported data, “${datasetName(data)}”, which the link does not hold.`]
    : [];
  const members = areas.length > 1 ? [`${projected.name} is the sum of ${someNames(areas, 10)}.`] : [];
  const [method = "", ...edits] = assumptionsInWords();
  return fitting(
    [method, ...own, ...members, ...driverSentence(projected), ...edits],
    700,
    (count) => `And ${count} more, which the link below holds.`,
  );
}

export function briefCaveats({ place, last, request }: Projected, { notes }: Planning, ages: Ages): string[] {
  const hasTown = request.areas.some((code) => findArea(code)?.level === "town");
  const warnings = place.notes.filter(
    (note) => note.kind === "warning" && !isSerious(note) && !note.code.endsWith("_for_planning"),
  );
  return fitting(
    [
      ...notes.filter(isSerious).map(noteText),
      last.low80 === undefined
        ? "No likely range is given. Errors grow with time, and are larger in small places."
        : rangePromise,
      hasTown ? "A town is projected as a share of its county, so one building or closure can upset it." : "",
      `${profileSentence(ages)} ${bandRangeCaution(ages, last.year)}`.trim(),
      planningCaution,
      ...warnings.map(noteText),
    ].filter(Boolean),
    760,
    (count) => `Further cautions (${count}) are under “Data and method” on the page.`,
  );
}

export function briefSources({ place, last }: Projected): string {
  const inputs = inputSeries();
  const published = publishersOf(inputs.map(({ source }) => source)).map((publisher) => {
    const series = inputs.filter(({ source }) => publisherOf(source) === publisher);
    const years = series.flatMap(({ firstYear, lastYear }) => [firstYear, lastYear]);
    const topics = measuresInWords(series.flatMap(({ measures }) => measures)).toLowerCase();
    return `${publisher}: ${topics}, ${yearSpan(Math.min(...years), Math.max(...years))}.`;
  });
  const official = officialOf(place);
  const point = official?.points.findLast(({ year }) => year <= last.year);
  const sources =
    official && point
      ? [
          `The official projection gives ${formatNumber(point.value)} for ${point.year}: ${official.source.replace(/\.$/, "")}.`,
          ...published,
        ]
      : published;
  return fitting(sources, 700, (count) => `And ${count} more, listed under “Data and method”.`).join(" ");
}
