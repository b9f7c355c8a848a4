import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Backtest, BacktestRequest, DatasetInfo, Point } from "../../../wasm/types.ts";
import { dashes, palette } from "../../charts/palette.ts";
import { DataTable } from "../../components/data_table.tsx";
import { YearField, yearsFrom } from "../../components/fields.tsx";
import { Answered } from "../../components/message.tsx";
import { NoteList } from "../../components/notes.tsx";
import {
  type BacktestYear,
  launchChoices,
  missSentence,
  type Period,
  periodStep,
  rangeVerdict,
  runBacktest,
  sizeSentence,
  tuningCaution,
  usualPeriods,
  wasTunedOn,
  yearOf,
} from "../../figures/backtest.tsx";
import { SeriesFigure } from "../../figures/series.tsx";
import { setOption } from "../../state/actions.ts";
import { useAnswer } from "../../state/answers.ts";
import { announce } from "../../state/messages.ts";
import {
  areaName,
  dataset,
  findArea,
  method,
  methods,
  option,
  singleArea,
  stateArea,
  view,
} from "../../state/view.ts";
import { formatNumber, formatPeople } from "../../words/numbers.ts";
import { PastDecades } from "./past_decades.tsx";
import { AllMethods, byHorizon, bySize } from "./scores.tsx";

interface Props {
  place: string;
  method: string;
  launch: number;
  outcomes: BacktestYear[];
}

function BacktestFigure({ place, method, launch, outcomes }: Props): JSX.Element | null {
  if (outcomes.length === 0) return null;
  const path = (field: "projected" | "actual"): Point[] =>
    outcomes.map(({ year, [field]: value }) => ({ year, value: Math.round(value) }));
  const range = outcomes.flatMap(({ year, low80, high80 }) =>
    low80 === undefined || high80 === undefined
      ? []
      : [{ year, low: Math.round(low80), high: Math.round(high80) }],
  );
  return (
    <SeriesFigure
      id="backtest"
      title={`${place}: the projection from ${launch} and what happened`}
      assumptions={[`Method: ${method}, with its standard settings, from what was observed by ${launch}.`]}
      lines={[
        { label: "What happened", points: path("actual"), colour: palette.ink, weight: 2.5, dots: true },
        {
          label: `Projected in ${launch}`,
          points: path("projected"),
          colour: palette.accent,
          dash: dashes.dashed,
          dots: true,
        },
      ]}
      bands={[{ points: range, colour: palette.accent, opacity: 0.14, label: "Likely range" }]}
      height={300}
    />
  );
}

function Verdict({ backtest, asked }: { backtest: Backtest; asked: BacktestRequest }): JSX.Element {
  const place = areaName(asked.areas?.[0] ?? "");
  const title = methods.value.find(({ id }) => id === asked.methods[0])?.title ?? "";
  const result = yearOf(backtest, asked.to);
  const verdict = result
    ? missSentence(asked.launch, result)
    : `The data hold too little on ${place} from ${asked.launch} to ${asked.to} to test it there.`;
  const ofTowns = findArea(asked.areas?.[0] ?? "")?.level === "town" && backtest.towns.rows.length > 0;
  const [kind, kinds] = ofTowns ? ["town", "towns"] : ["county", "counties"];
  useEffect(() => announce(verdict), [verdict]);
  return (
    <>
      <p class="lede">
        <strong>{verdict}</strong>{" "}
        {result &&
          `It gives ${place} ${formatPeople(result.projected)}, and the later estimate was ${formatNumber(result.actual)}. ${rangeVerdict(result)} ${sizeSentence(backtest, result)} `}
        {wasTunedOn(backtest) && tuningCaution}
      </p>
      <BacktestFigure place={place} method={title} launch={asked.launch} outcomes={backtest.outcomes} />
      <section class="section stack">
        <h2>The same test in every {kind}</h2>
        <p>
          A miss is the gap between the projected total and the later estimate, whichever way it falls. Bias
          keeps the sign: above zero, the method ran high. Over many decades, though not in each one, the
          likely range is meant to hold 80% of {kinds}.
        </p>
        <DataTable
          label={`Errors in ${asked.to} by size of ${kind}`}
          table={bySize(backtest, asked.to, ofTowns)}
        />
        <details>
          <summary>Counties, by years ahead</summary>
          <DataTable label="Errors by years ahead" table={byHorizon(backtest)} />
        </details>
        {backtest.notes.length > 0 && (
          <details>
            <summary>Notes on this test</summary>
            <NoteList notes={backtest.notes} />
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
  const answer = useAnswer({ ...question, methods: [view.value.method] }, runBacktest);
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
        <p class="hint">Places that are added up cannot be tested as one, so this shows its state.</p>
      )}
      <Answered answer={answer}>
        {(backtest, asked) => <Verdict backtest={backtest} asked={asked} />}
      </Answered>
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
      <PastDecades />
    </>
  );
}
