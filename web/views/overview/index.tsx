import "./overview.css";
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { ChangeList } from "../../components/change_list.tsx";
import { lazy } from "../../components/lazy.tsx";
import { Answered } from "../../components/message.tsx";
import { PlaceProblem } from "../../components/place_problem.tsx";
import { type Projected, usePlace } from "../../state/place.ts";
import { useSettled } from "../../state/use_settled.ts";
import { view } from "../../state/view.ts";
import { Headline, PopulationFigure } from "./answer.tsx";
import { Controls } from "./controls.tsx";

const Details = lazy(() => import("./details.tsx"));

function SettledDetails({ projected }: { projected: Projected }): JSX.Element {
  const settled = useSettled(projected);
  return useMemo(() => <Details projected={settled} />, [settled]);
}

export function Overview(): JSX.Element {
  const answer = usePlace();
  // The controls outlive an error, so that the slider which caused it can be moved back.
  const lastGood = useRef<Projected | undefined>(undefined);
  if (answer.value) lastGood.current = answer.value;
  else if (String(lastGood.current?.request.areas) !== String(view.value.areas)) lastGood.current = undefined;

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
                <PopulationFigure projected={projected} />
              </>
            )}
          </Answered>
        )}
        <div class="stack">
          {lastGood.current && <Controls projected={lastGood.current} />}
          <ChangeList />
        </div>
      </div>
      {answer.value && <SettledDetails projected={answer.value} />}
    </>
  );
}
