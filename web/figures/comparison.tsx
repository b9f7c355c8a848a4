import type { ComponentChildren, JSX } from "preact";
import type { Place, PlaceRequest, Table } from "../../wasm/types.ts";
import type { Line } from "../charts/lines.tsx";
import { palette, seriesStyle } from "../charts/palette.ts";
import { pathOf } from "../charts/population.tsx";
import { DataTable } from "../components/data_table.tsx";
import { Message } from "../components/message.tsx";
import { engine } from "../engine/index.ts";
import { type Answer, useAnswer } from "../state/answers.ts";
import { messageOf } from "../state/messages.ts";
import { formatSigned } from "../words/numbers.ts";
import { SeriesFigure } from "./series.tsx";

interface Entry {
  label: string;
  request: PlaceRequest;
}

export interface Compared {
  drawn: (Entry & { place: Place })[];
  failed: { label: string; reason: string }[];
}

/** Several projections at once. One that cannot be made is reported, and does not stop the rest. */
export function usePlaces(
  entries: Entry[] | undefined,
  ask: (request: PlaceRequest) => Promise<Place> = (request) => engine.place(request),
): Answer<Entry[], Compared> {
  return useAnswer(entries, async (asked) => {
    const compared: Compared = { drawn: [], failed: [] };
    for (const entry of asked) {
      try {
        compared.drawn.push({ ...entry, place: await ask(entry.request) });
      } catch (error) {
        compared.failed.push({ label: entry.label, reason: messageOf(error) });
      }
    }
    return compared;
  });
}

interface Props {
  id: string;
  title: string;
  caption?: string;
  /** What the lines are: "Place", "Method" or "Scenario". */
  kind: string;
  compared: Compared;
  percent?: boolean;
  /** Draws the first entry's past, for lines that all describe one place. */
  history?: boolean;
  assumptions?: string[];
  local?: boolean;
  children?: ComponentChildren;
}

function endTable(kind: string, { drawn }: Compared): Table {
  const endYears = new Set(drawn.map(({ place }) => place.years.at(-1)?.year));
  const oneEnd = endYears.size === 1;
  return {
    columns: [kind, ...(oneEnd ? [`People in ${[...endYears]}`] : ["Year", "People"]), "Change"],
    rows: drawn.flatMap(({ label, place }) =>
      place.years
        .slice(-1)
        .map(({ year, population, percentChange }) => [
          label,
          ...(oneEnd ? [] : [year]),
          population,
          `${formatSigned(percentChange, 1)}% since\u00a0${place.lastKnownYear}`,
        ]),
    ),
  };
}

/** Several projections on one chart, with where each ends and why any is missing. */
export function ComparedFigure({ kind, compared, percent, history, ...figure }: Props): JSX.Element {
  const first = compared.drawn[0]?.place;
  const lines: Line[] = compared.drawn.map(({ label, place }, index) => ({
    ...seriesStyle(index),
    label,
    weight: 2.25,
    points: percent
      ? pathOf(place, "percentChange").filter(({ year }) => year >= place.lastKnownYear)
      : pathOf(place, "population"),
  }));
  if (history && first) {
    const points = first.history.filter(({ year }) => year >= first.launch - 10);
    lines.push({ heading: "Estimate", colour: palette.ink, weight: 2.5, points });
  }
  return (
    <>
      {first && (
        <SeriesFigure
          {...figure}
          lines={lines}
          zero={percent}
          unit={percent ? "%" : ""}
          decimals={percent ? 1 : 0}
        />
      )}
      {first && (
        <div class="figures-right">
          <DataTable label={`Where each ${kind.toLowerCase()} ends`} table={endTable(kind, compared)} />
        </div>
      )}
      {compared.failed.map(({ label, reason }) => (
        <Message key={label} kind="warning">
          <strong>{label}</strong> is not shown. {reason}
        </Message>
      ))}
    </>
  );
}
