import "./overview.css";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { ChangeList } from "../../components/change_list.tsx";
import { lazy } from "../../components/lazy.tsx";
import { Answered, Awaited } from "../../components/message.tsx";
import { SeriousWarnings } from "../../components/notes.tsx";
import { Cautions, Headline, PlaceProblem, PopulationFigure } from "../../figures/answer.tsx";
import { type Projected, useLastGood, usePlace, useSettled } from "../../state/answers.ts";

import { Controls } from "./controls.tsx";

const Details = lazy(() => import("./details.tsx"));

const TrackRecord = lazy<object>(() =>
  import("../../figures/backtest.tsx").then((module) => ({ default: module.TrackRecord })),
);

function SettledDetails({ projected, busy }: { projected: Projected; busy: boolean }): JSX.Element {
  const settled = useSettled(projected, busy);
  const details = useMemo(() => <Details projected={settled} />, [settled]);
  return <Awaited busy={busy || settled !== projected}>{details}</Awaited>;
}

export function Overview(): JSX.Element {
  const answer = usePlace();
  const lastGood = useLastGood(answer);

  return (
    <>
      <div class="with-side overview">
        {answer.error ? (
          <PlaceProblem error={answer.error} />
        ) : (
          <Answered answer={answer}>
            {(projected) => (
              <>
                <Headline projected={projected} />
                <SeriousWarnings notes={projected.place.notes} />
                <PopulationFigure projected={projected} />
                <Cautions projected={projected} />
                <TrackRecord />
              </>
            )}
          </Answered>
        )}
        <div class="stack">
          {lastGood && <Controls projected={lastGood} />}
          <ChangeList />
        </div>
      </div>
      {answer.value && <SettledDetails projected={answer.value} busy={answer.busy} />}
    </>
  );
}
