import "./brief.css";
import type { JSX } from "preact";
import type { Ages, Planning, PlanningRequest } from "../../../wasm/types.ts";
import { PopulationChart } from "../../charts/population.tsx";
import { DataTable } from "../../components/data_table.tsx";
import { Answered } from "../../components/message.tsx";
import { engine } from "../../engine/index.ts";
import { Headline } from "../../figures/answer.tsx";
import { planningRequest, planningTable } from "../../figures/planning.ts";
import { settings } from "../../platform/settings.ts";
import { linkTo } from "../../state/address.ts";
import { type Projected, projected as projectedFrom, useAnswer } from "../../state/answers.ts";
import { placeName } from "../../state/view.ts";
import { briefAssumptions, briefBands, briefCaveats, briefParagraphs, briefSources } from "./words.ts";

interface Brief {
  projected: Projected;
  planning: Planning;
  ages: Ages;
}

/** Asked together, so that all of the sheet belongs to one run. */
async function gather({ name, asked }: { name: string; asked: PlanningRequest }): Promise<Brief> {
  const { enrolment: _, ...request } = asked;
  const [place, planning, ages] = await Promise.all([
    engine.place(request),
    engine.planning(asked),
    engine.ages({ ...request, bands: briefBands }),
  ]);
  return { projected: { ...projectedFrom(name, request, place), handout: true }, planning, ages };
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

function Sheet({ projected, planning, ages }: Brief): JSX.Element {
  const link = linkTo({ page: "overview", options: {}, embed: undefined });
  return (
    <article class="brief">
      <p class="brief-head">
        <strong>{settings.title}</strong>
        <span>{new Date().toLocaleDateString("en-US", { dateStyle: "long" })}</span>
      </p>
      <Headline projected={projected} />
      <PopulationChart projected={projected} height={200} />
      <DataTable label={`Planning figures for ${projected.name}`} table={planningTable(planning)} />
      {briefParagraphs(planning, ages).map(([title, text]) => (
        <p key={title} class="brief-text">
          <strong>{title}.</strong> {text}
        </p>
      ))}
      <div class="brief-parts">
        <Part title="Assumptions" items={briefAssumptions(projected)} />
        <Part title="Caveats" items={briefCaveats(projected, planning, ages)} />
      </div>
      <p class="brief-small">
        <strong>Sources.</strong> {briefSources(projected)}
      </p>
      <p class="brief-small">
        <strong>Check it or change it:</strong> <a href={link}>{link.replace(/^\w+:\/\/|#.*/g, "")}</a>. In a
        PDF, this link opens the same projection.
      </p>
    </article>
  );
}

export default function BriefView(): JSX.Element {
  return (
    <Answered answer={useAnswer({ name: placeName.value, asked: planningRequest.value }, gather)}>
      {(brief) => (
        <>
          <div class="buttons brief-tools no-print">
            <span class="hint">One page to take to a meeting.</span>
            <button type="button" class="primary" onClick={() => print()}>
              Print or save as PDF
            </button>
          </div>
          <Sheet {...brief} />
        </>
      )}
    </Answered>
  );
}
