import type { JSX } from "preact";
import type { PlaceYear, Table } from "../../../wasm/types.ts";
import { officialOf, recentHistory } from "../../charts/population.tsx";
import { DataTable } from "../../components/data_table.tsx";
import { Answered } from "../../components/message.tsx";
import { NoteList } from "../../components/notes.tsx";
import { PageLink } from "../../components/page_link.tsx";
import { engine } from "../../engine/index.ts";
import { PyramidFigure } from "../../figures/ages.tsx";
import { type Projected, useAnswer } from "../../state/answers.ts";
import { formatNumber } from "../../words/numbers.ts";

function Pyramid({ projected: { name, request, place } }: { projected: Projected }): JSX.Element {
  const answer = useAnswer({ name, request, since: place.lastKnownYear }, (asked) =>
    engine.ages(asked.request),
  );
  return (
    <Answered answer={answer}>
      {(ages, asked) => {
        const [launch, shown] = [ages.years.find(({ year }) => year === asked.since), ages.years.at(-1)];
        return (
          shown && (
            <PyramidFigure
              name={asked.name}
              ages={ages}
              shown={shown}
              outline={launch && { ages, shown: launch }}
              outlineLabel={String(launch?.year)}
              height={320}
            />
          )
        );
      }}
    </Answered>
  );
}

function keyYears({ place, last }: Projected): Table {
  const past = recentHistory(place).filter(({ year }) => year % 10 === 0 || year === place.lastKnownYear);
  const future = place.years.filter(({ year }) => year > place.lastKnownYear);
  const shown = future.filter(({ year }) => year % 5 === 0 || year === last.year || future.length < 9);
  const ranged = last.low80 !== undefined;
  const range = ({ low80 = 0, high80 = 0 }: PlaceYear): string[] =>
    ranged ? [`${formatNumber(low80)} to ${formatNumber(high80)}`] : [];
  return {
    columns: ["Year", "People", ...(ranged ? ["Likely range"] : [])],
    rows: [
      ...past.map(({ year, value }) => [year, value]),
      ...shown.map((row) => [row.year, row.population, ...range(row)]),
    ],
  };
}

function KeyYears({ projected }: { projected: Projected }): JSX.Element {
  const { place, last } = projected;
  const official = officialOf(place)?.points.findLast(({ year }) => year <= last.year);
  return (
    <section class="figure figures-right">
      <h2>The figures in brief</h2>
      <DataTable
        label={`Population of ${projected.name} in key years`}
        table={keyYears(projected)}
        decimals={0}
      />
      <p class="hint">
        Figures after {place.lastKnownYear} are projected{projected.edited && ", with your changes"}.{" "}
        {official && `The official projection gives ${formatNumber(official.value)} for ${official.year}. `}
        Next, see <PageLink to={{ page: "why" }}>why it changes</PageLink> or{" "}
        <PageLink to={{ page: "ages" }}>how the ages shift</PageLink>.
      </p>
    </section>
  );
}

/** What lies below the first screen. */
export default function Details({ projected }: { projected: Projected }): JSX.Element {
  const { notes } = projected.place;
  const cautions = notes.filter(({ kind }) => kind === "warning").length;
  return (
    <>
      <div class="section columns">
        <Pyramid projected={projected} />
        <KeyYears projected={projected} />
      </div>
      {notes.length > 0 && (
        <details class="section">
          <summary>
            Notes on this projection
            {cautions > 0 && `, with ${cautions} ${cautions === 1 ? "caution" : "cautions"}`}
          </summary>
          <NoteList notes={notes} />
        </details>
      )}
    </>
  );
}
