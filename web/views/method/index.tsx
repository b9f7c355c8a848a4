import "./method.css";
import type { JSX } from "preact";
import type { MethodInfo, SeriesInfo } from "../../../wasm/types.ts";
import { NumberField } from "../../components/fields.tsx";
import { Answered } from "../../components/message.tsx";
import { NoteList } from "../../components/notes.tsx";
import { PageLink } from "../../components/page_link.tsx";
import { datasetName } from "../../engine/datasets.ts";
import { update } from "../../state/actions.ts";
import { usePlace } from "../../state/answers.ts";
import { dataset, method, view } from "../../state/view.ts";
import { formatNumber } from "../../words/numbers.ts";
import { inputSeries, measuresInWords, yearSpan } from "../../words/sources.ts";
import { FullTables } from "./full_tables.tsx";

function Source({
  series: { id, source, firstYear, lastYear, estimated },
}: {
  series: SeriesInfo;
}): JSX.Element {
  return (
    <dd>
      <span class="hint">{yearSpan(firstYear, lastYear)}</span>
      <div>
        {source || id}
        {estimated && (
          <p class="hint">
            <span class="estimated">Estimated</span> {estimated}
          </p>
        )}
      </div>
    </dd>
  );
}

/** By topic, and the newest first. */
function Sources({ title, series }: { title: string; series: SeriesInfo[] }): JSX.Element | null {
  if (series.length === 0) return null;
  const newestFirst = series.toSorted((a, b) => b.lastYear - a.lastYear);
  const topicOf = ({ measures }: SeriesInfo): string => measuresInWords(measures);
  return (
    <>
      <h3>{title}</h3>
      <dl class="sources">
        {[...new Set(newestFirst.map(topicOf))].map((topic) => (
          <div key={topic}>
            <dt>{topic}</dt>
            {newestFirst
              .filter((one) => topicOf(one) === topic)
              .map((one) => (
                <Source key={one.id} series={one} />
              ))}
          </div>
        ))}
      </dl>
    </>
  );
}

function Inputs(): JSX.Element | null {
  const info = dataset.value;
  if (!info) return null;
  return (
    <section class="section stack">
      <h2>Where the figures come from</h2>
      <p>
        Each method uses those that it needs. Where no source has a figure, a stand-in is estimated by the
        rule shown, here or in the notes above. If you have the real one, add it under{" "}
        <PageLink to={{ page: "import" }}>Your data</PageLink>.
      </p>
      <Sources title={datasetName(view.value.data)} series={inputSeries()} />
      <Sources title="The nation" series={info.nationalSeries} />
      <Sources title="Official projections, for comparison" series={info.references} />
    </section>
  );
}

/** Without trailing zeros; and a setting may be a year, so four digits get no comma. */
function plain(value: number): string {
  const text = formatNumber(value, 4).replace(/\.?0+$/, "");
  return Math.abs(value) < 10_000 ? text.replace(",", "") : text;
}

export function Parameters({ method }: { method: MethodInfo }): JSX.Element {
  const { parameters } = view.value;
  if (method.parameters.length === 0) return <p class="hint">This method has no settings to change.</p>;

  function set(id: string, value: number | undefined): void {
    const { [id]: _, ...others } = parameters;
    update({ parameters: value === undefined ? others : { ...others, [id]: value } });
  }

  return (
    <div class="panel stack parameters">
      <h3>Its settings</h3>
      {method.parameters.map(({ id, label, standard, least, most, whole }) => (
        <NumberField
          key={id}
          label={label}
          hint={`Standard: ${plain(standard)}`}
          value={parameters[id] ?? standard}
          onChange={(value) => set(id, value === standard ? undefined : value)}
          least={least}
          most={most}
          decimals={whole ? 0 : 4}
          format={plain}
          optional
        />
      ))}
      <div class="buttons">
        <button
          type="button"
          aria-disabled={Object.keys(parameters).length === 0}
          onClick={() => update({ parameters: {} })}
        >
          Restore the standard settings
        </button>
      </div>
    </div>
  );
}

export default function MethodView(): JSX.Element {
  const chosen = method.value;
  return (
    <>
      <div class="headline">
        <h1>Data and method</h1>
        <p class="lede">
          The projections here are worked out on your device from the figures listed below. None is official,
          even where its method is a state’s own.
        </p>
      </div>
      <div class="columns section">
        <section class="stack">
          <h2>The method: {chosen?.title}</h2>
          <p>{chosen?.summary}</p>
          {chosen && <Parameters method={chosen} />}
        </section>
        <Answered answer={usePlace()}>
          {({ name, place }) => (
            <section class="stack">
              <h2>Notes on this run for {name}</h2>
              {place.notes.length > 0 ? <NoteList notes={place.notes} /> : <p>There are none.</p>}
            </section>
          )}
        </Answered>
      </div>
      {chosen && <FullTables method={chosen} />}
      <Inputs />
    </>
  );
}
