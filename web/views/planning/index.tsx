import type { JSX } from "preact";
import type { Planning } from "../../../wasm/types.ts";
import { ChangeList } from "../../components/change_list.tsx";
import { DataTable } from "../../components/data_table.tsx";
import { Answered } from "../../components/message.tsx";
import { NoteList, SeriousWarnings } from "../../components/notes.tsx";
import { PageLink } from "../../components/page_link.tsx";
import { engine } from "../../engine/index.ts";
import { planningRequest, planningTable } from "../../figures/planning.ts";
import { useAnswer } from "../../state/answers.ts";
import { placeName, singleArea } from "../../state/view.ts";
import { basisSentence } from "../../words/answer.ts";
import { ends, permitsSentence, planningCaution, yearlyNeed } from "../../words/planning.ts";
import { Assumptions, EnrolmentForm } from "./forms.tsx";
import { Questions } from "./questions.tsx";

function Headline({ planning, name }: { planning: Planning; name: string }): JSX.Element {
  const need = yearlyNeed(planning);
  const [, { year }] = ends(planning);
  if (!planning.homesNeeded)
    return (
      <h1>
        Homes, children and workers in {name}, to {year}
      </h1>
    );
  return (
    <h1>
      To {year}, {name} would need <strong>{need ?? "no more homes than it has"}</strong>.
    </h1>
  );
}

export default function PlanningView(): JSX.Element {
  const answer = useAnswer({ name: placeName.value, request: planningRequest.value }, ({ request }) =>
    engine.planning(request),
  );
  return (
    <>
      <Answered answer={answer}>
        {(planning, { name, request }) => (
          <>
            <div class="headline">
              <Headline planning={planning} name={name} />
              <p class="lede">
                {planning.homesNeeded && permitsSentence(planning)}{" "}
                <span class="unofficial">{basisSentence(request)}</span>
              </p>
              <p class="hint">
                {singleArea.value?.level === "town" && (
                  <>
                    <PageLink to={{ page: "town" }}>Add homes that are planned</PageLink>, or{" "}
                  </>
                )}
                <PageLink to={{ page: "brief" }}>
                  {singleArea.value?.level === "town" ? "print" : "Print"} a one-page brief
                </PageLink>
                .
              </p>
            </div>
            <SeriousWarnings notes={planning.notes} />
            <Questions planning={planning} name={name} />
            <section class="section stack">
              <h2>The figures in brief</h2>
              <DataTable label={`Planning figures for ${name}`} table={planningTable(planning)} />
              <p class="hint">{planningCaution}</p>
              <NoteList
                notes={planning.notes.filter(({ code }) => /^(planning|permits|town_ages)_/.test(code))}
              />
            </section>
          </>
        )}
      </Answered>
      <div class="section columns">
        {answer.value && <Assumptions planning={answer.value} />}
        <EnrolmentForm />
      </div>
      <ChangeList />
    </>
  );
}
