import "./what_if.css";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { ChangeList } from "../../components/change_list.tsx";
import { Answered } from "../../components/message.tsx";
import { SeriousWarnings } from "../../components/notes.tsx";
import { Cautions, Headline, PlaceProblem, PopulationFigure, RunningTotal } from "../../figures/answer.tsx";
import { type Projected, useLastGood, usePlace } from "../../state/answers.ts";
import { option } from "../../state/view.ts";
import { EventForm, InstitutionForm, MovesForm } from "./forms.tsx";
import { GoalForm } from "./goal.tsx";
import { Presets } from "./presets.tsx";
import { RatesTable } from "./rates.tsx";
import { SavedScenarios } from "./saved.tsx";

/** Its contents exist only while it is open, so a closed tool asks the engine nothing. */
function Tool({
  title,
  opened = false,
  children,
}: {
  title: string;
  opened?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const [open, setOpen] = useState(opened);
  return (
    <details class="tool" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {open && <div class="tight">{children}</div>}
    </details>
  );
}

function Tools({ projected }: { projected: Projected }): JSX.Element {
  const { place, request } = projected;
  // The forms start afresh when their places or years are no longer the ones on offer.
  const key = [request.areas, place.lastKnownYear, projected.last.year, place.years.length].join();
  return (
    <div>
      <RunningTotal projected={projected} />
      <Presets projected={projected} />
      <Tool title="Reach a goal" opened={option("goal") !== undefined}>
        <GoalForm key={key} projected={projected} />
      </Tool>
      <Tool title="More or fewer people move in">
        <MovesForm key={key} projected={projected} />
      </Tool>
      <Tool title="A one-off event">
        <EventForm key={key} projected={projected} />
      </Tool>
      <Tool title="A college, prison or base changes">
        <InstitutionForm key={key} projected={projected} />
      </Tool>
      <Tool title="Rates by age, for experts">
        <RatesTable key={key} projected={projected} />
      </Tool>
    </div>
  );
}

export default function WhatIfView(): JSX.Element {
  const answer = usePlace();
  const lastGood = useLastGood(answer);
  return (
    <>
      {answer.value && <Headline projected={answer.value} />}
      {answer.value && <SeriousWarnings notes={answer.value.place.notes} />}
      <div class="columns what-if">
        <div class="stack result">
          {answer.error ? (
            <PlaceProblem error={answer.error} />
          ) : (
            <Answered answer={answer}>{(projected) => <PopulationFigure projected={projected} />}</Answered>
          )}
          {answer.value && <Cautions projected={answer.value} />}
          <ChangeList />
        </div>
        {lastGood && <Tools projected={lastGood} />}
      </div>
      <SavedScenarios />
    </>
  );
}
