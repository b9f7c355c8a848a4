import type { JSX } from "preact";
import type { SeriesInfo } from "../../../wasm/types.ts";
import { PageLink } from "../../components/page_link.tsx";
import { datasetName } from "../../engine/catalog.ts";
import { dataset, view } from "../../state/view.ts";
import { inputSeries, measuresInWords, yearSpan } from "./words.ts";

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

export function Inputs(): JSX.Element | null {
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
