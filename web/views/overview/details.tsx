import type { JSX } from "preact";
import { populationTable } from "../../charts/population.tsx";
import { DataTable } from "../../components/data_table.tsx";
import { Answered } from "../../components/message.tsx";
import { NoteList } from "../../components/notes.tsx";
import { PageLink } from "../../components/page_link.tsx";
import { engine } from "../../engine/index.ts";
import type { Projected } from "../../state/place.ts";
import { useAnswer } from "../../state/use_answer.ts";
import { describedName } from "../../words/stand_in.ts";
import { launchOf, PyramidFigure } from "../ages/pyramid_figure.tsx";

function Pyramid({ projected: { name, request } }: { projected: Projected }): JSX.Element {
  const answer = useAnswer({ name, request }, (asked) => engine.ages(asked.request));
  return (
    <Answered answer={answer}>
      {(ages, asked) => {
        const [launch, shown] = [launchOf(ages), ages.years.at(-1)];
        return (
          shown && (
            <PyramidFigure
              name={describedName(asked.name, asked.request.areas, ages.areas)}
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

function KeyYears({ projected }: { projected: Projected }): JSX.Element {
  const { place, last } = projected;
  const { columns, rows } = populationTable(projected);
  const isKey = (year: number): boolean =>
    year === place.lastKnownYear ||
    year === last.year ||
    (year < place.lastKnownYear && year % 10 === 0) ||
    (year > place.lastKnownYear &&
      place.years.some((row) => row.year === year) &&
      (year % 5 === 0 || place.years.length < 12));
  return (
    <section class="figure">
      <h2>The figures in brief</h2>
      <DataTable
        label={`Population of ${projected.name} in key years`}
        table={{ columns, rows: rows.filter(([year]) => isKey(Number(year))) }}
        decimals={0}
      />
      <p class="hint">
        Population on 1 July. Next, see <PageLink to={{ page: "why" }}>why it changes</PageLink> or{" "}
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
