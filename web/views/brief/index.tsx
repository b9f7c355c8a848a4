import "./brief.css";
import type { JSX } from "preact";
import type { Table } from "../../../wasm/types.ts";
import { PopulationChart, populationTable } from "../../charts/population.tsx";
import { DataTable } from "../../components/data_table.tsx";
import { Answered } from "../../components/message.tsx";
import { engine } from "../../engine/index.ts";
import { Headline } from "../../figures/answer.tsx";
import { settings } from "../../platform/settings.ts";
import { linkTo } from "../../state/address.ts";
import { type Projected, useAnswer, usePlace } from "../../state/answers.ts";
import { briefAges, briefAssumptions, briefBands, briefCaveats, briefSources } from "./words.ts";

/** The last estimate, the end, and every fifth or tenth year between, starting where most columns are filled. */
function keyYears(projected: Projected): Table {
  const { place, last } = projected;
  const { columns, rows } = populationTable(projected);
  const stride = last.year - place.lastKnownYear > 25 ? 10 : 5;
  const ours = rows.filter(([year]) =>
    place.years.some((row) => row.year === year && year > place.lastKnownYear),
  );
  const filled = (row: Table["rows"][number]): number => row.filter((cell) => cell !== null).length;
  const isRound = ([year]: Table["rows"][number]): number => Number(Number(year) % stride === 0);
  const [anchor] = ours.toSorted((a, b) => filled(b) - filled(a) || isRound(b) - isRound(a));
  const key = ours.filter(
    ([year]) => year === last.year || (Number(year) - Number(anchor?.[0])) % stride === 0,
  );
  return { columns, rows: [...rows.filter(([year]) => year === place.lastKnownYear), ...key] };
}

function Part({ title, items }: { title: string; items: string[] }): JSX.Element {
  return (
    <section>
      <h2>{title}</h2>
      <ul>
        {items.map((item, index) => (
          <li key={index}>{item}</li>
        ))}
      </ul>
    </section>
  );
}

function AgeGroups({ projected }: { projected: Projected }): JSX.Element {
  const request = { ...projected.request, bands: [...briefBands.keys()] };
  return (
    <Answered answer={useAnswer(request, (asked) => engine.ages(asked))}>
      {(ages) => <p class="brief-ages">{briefAges(ages)}</p>}
    </Answered>
  );
}

function Sheet({ projected }: { projected: Projected }): JSX.Element {
  const link = linkTo({ page: "overview", options: {}, embed: undefined });
  return (
    <article class="brief">
      <p class="brief-head">
        <strong>{settings.title}</strong>
        <span>{new Date().toLocaleDateString("en-US", { dateStyle: "long" })}</span>
      </p>
      <Headline projected={projected} />
      <PopulationChart projected={projected} height={230} />
      <DataTable label={`Population of ${projected.name}`} table={keyYears(projected)} decimals={0} />
      <AgeGroups projected={projected} />
      <div class="brief-parts">
        <Part title="Assumptions" items={briefAssumptions(projected)} />
        <Part title="Caveats" items={briefCaveats(projected)} />
      </div>
      <section class="brief-small">
        <h2>Sources</h2>
        <p>{briefSources(projected)}</p>
      </section>
      <section class="brief-small">
        <h2>Open this projection and change it</h2>
        <a href={link}>{link}</a>
      </section>
    </article>
  );
}

export default function BriefView(): JSX.Element {
  return (
    <Answered answer={usePlace()}>
      {(projected) => (
        <>
          <div class="buttons brief-tools no-print">
            <span class="hint">One page to take to a meeting.</span>
            <button type="button" class="primary" onClick={() => print()}>
              Print or save as PDF
            </button>
          </div>
          <Sheet projected={projected} />
        </>
      )}
    </Answered>
  );
}
