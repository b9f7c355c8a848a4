import "./accuracy.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Backtest, BacktestRequest, DatasetInfo } from "../../../wasm/types.ts";
import { DataTable } from "../../components/data_table.tsx";
import { YearField, yearsFrom } from "../../components/fields.tsx";
import { Answered } from "../../components/message.tsx";
import { NoteList } from "../../components/notes.tsx";
import { setOption } from "../../state/actions.ts";
import { announce } from "../../state/messages.ts";
import { useAnswer } from "../../state/use_answer.ts";
import { areaName, dataset, method, methods, option, singleArea, stateArea, view } from "../../state/view.ts";
import { formatNumber, formatPeople } from "../../words/numbers.ts";
import { AllMethods } from "./all_methods.tsx";
import { OutcomeFigure } from "./outcome_figure.tsx";
import { byHorizon, bySize } from "./tables.ts";
import {
  backtest,
  launchChoices,
  missSentence,
  outcomeIn,
  type Period,
  periodStep,
  tuningCaution,
  usualPeriods,
  wasTunedOn,
} from "./trial.ts";

function Verdict({ trial, asked }: { trial: Backtest; asked: BacktestRequest }): JSX.Element {
  const place = areaName(asked.areas?.[0] ?? "");
  const title = methods.value.find(({ id }) => id === asked.methods[0])?.title ?? "";
  const outcome = outcomeIn(trial, asked.to);
  const verdict = outcome
    ? missSentence(asked.launch, outcome)
    : `The data hold too little on ${place} from ${asked.launch} to ${asked.to} to test it there.`;
  useEffect(() => announce(verdict), [verdict]);
  return (
    <>
      <p class="lede">
        <strong>{verdict}</strong>{" "}
        {outcome &&
          `It gives ${place} ${formatPeople(outcome.projected)}, and the later estimate was ${formatNumber(outcome.actual)}. `}
        {wasTunedOn(trial) && tuningCaution}
      </p>
      <OutcomeFigure place={place} method={title} launch={asked.launch} outcomes={trial.outcomes} />
      <section class="section stack scores">
        <h2>The same test in every county</h2>
        <p>
          A miss is the gap between the projected total and the later estimate, whichever way it falls. Bias
          keeps the sign: above zero, the method ran high. The likely range is meant to hold 80% of counties.
        </p>
        <DataTable label={`Errors in ${asked.to} by size of county`} table={bySize(trial, asked.to)} />
        <details>
          <summary>By years ahead</summary>
          <DataTable label="Errors by years ahead" table={byHorizon(trial)} />
        </details>
        {trial.notes.length > 0 && (
          <details>
            <summary>Notes on this test</summary>
            <NoteList notes={trial.notes} />
          </details>
        )}
      </section>
    </>
  );
}

function Trial({ info, usual }: { info: DatasetInfo; usual: Period }): JSX.Element {
  const launches = launchChoices(info);
  const launch = launches.find((year) => String(year) === option("test_from")) ?? usual.launch;
  const ends = yearsFrom(launch + periodStep, info.launchYears.at(-1) ?? launch, periodStep);
  const to = ends.find((year) => String(year) === option("test_to")) ?? ends[1] ?? launch + periodStep;
  const area = singleArea.value ?? stateArea.value;
  const question = { data: view.value.data, launch, to, areas: area ? [area.code] : [] };
  const answer = useAnswer({ ...question, methods: [view.value.method] }, backtest);
  return (
    <>
      <div class="fields">
        <YearField
          label="Run it in"
          value={launch}
          years={launches}
          onChange={(year) => setOption("test_from", String(year))}
        />
        <YearField
          label="Judge it in"
          value={to}
          years={ends}
          onChange={(year) => setOption("test_to", String(year))}
        />
      </div>
      {!singleArea.value && (
        <p class="hint">A region cannot be tested as one place, so this shows its state.</p>
      )}
      <Answered answer={answer}>{(trial, asked) => <Verdict trial={trial} asked={asked} />}</Answered>
      <AllMethods question={question} />
    </>
  );
}

export default function AccuracyView(): JSX.Element {
  const info = dataset.value;
  const usual = info && usualPeriods(info)[0];
  return (
    <>
      <div class="headline">
        <h1>How accurate is it?</h1>
        <p class="lede">
          The chosen method, “{method.value?.title}”, is run from a past year on only what had been observed
          by then, with its standard settings and none of your changes.
        </p>
      </div>
      {usual ? (
        <Trial info={info} usual={usual} />
      ) : (
        <p>
          These data are too short to test on. That takes ten years of figures by age and sex: five to learn
          from, and five to be judged on.
        </p>
      )}
    </>
  );
}
