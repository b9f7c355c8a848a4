import type { JSX } from "preact";
import { PageLink } from "../../components/page_link.tsx";
import { useAnswer } from "../../state/use_answer.ts";
import { dataset, singleArea, view } from "../../state/view.ts";
import {
  backtest,
  missSentence,
  outcomeIn,
  type Period,
  tuningCaution,
  usualPeriods,
  wasTunedOn,
} from "./trial.ts";

interface Question {
  data: string;
  methods: string[];
  areas: string[];
  periods: Period[];
}

/** Empty if the method cannot be run from any of the periods. The accuracy view says why. */
async function trackRecord({ periods, ...request }: Question): Promise<string> {
  for (const period of periods) {
    const trial = await backtest({ ...request, ...period }).catch(() => undefined);
    const outcome = trial && outcomeIn(trial, period.to);
    if (outcome) return `${missSentence(period.launch, outcome)} ${wasTunedOn(trial) ? tuningCaution : ""}`;
  }
  return "";
}

/** How the chosen method would have done for the chosen place. It does not depend on the scenario. */
export function TrackRecord(): JSX.Element {
  const { data, method, areas, parameters } = view.value;
  const testable = singleArea.value && Object.keys(parameters).length === 0 ? dataset.value : undefined;
  const question = testable && { data, methods: [method], areas, periods: usualPeriods(testable) };
  const { value, busy } = useAnswer(question, trackRecord);
  return (
    <p class="hint track-record">
      {!busy && value} <PageLink to={{ page: "accuracy" }}>How accurate is it?</PageLink>
    </p>
  );
}
