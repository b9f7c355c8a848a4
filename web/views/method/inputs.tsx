import type { JSX } from "preact";
import type { SeriesInfo } from "../../../wasm/types.ts";
import { PageLink } from "../../components/page_link.tsx";
import { dataset } from "../../state/view.ts";
import { measuresInWords, yearSpan } from "./words.ts";

function SeriesList({ title, series }: { title: string; series: SeriesInfo[] }): JSX.Element | null {
  if (series.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul class="series-list">
        {series.map(({ id, source, measures, firstYear, lastYear, estimated }) => (
          <li key={id}>
            <strong>{measuresInWords(measures)}</strong>
            <span class="hint">{yearSpan(firstYear, lastYear)}</span>
            <div>
              {source || id}
              {estimated && (
                <p class="hint">
                  <span class="estimated">Estimated</span> {estimated}
                </p>
              )}
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}

export function Inputs(): JSX.Element | null {
  const info = dataset.value;
  if (!info) return null;
  const newestFirst = (series: SeriesInfo[]): SeriesInfo[] =>
    series.toSorted((a, b) => b.lastYear - a.lastYear);
  return (
    <section class="section stack">
      <h2>Where the figures come from</h2>
      <p>
        Each method uses those that it needs. Where no source has a figure, a stand-in is estimated by the
        rule shown, here or in the notes above. If you have the real one, add it under{" "}
        <PageLink to={{ page: "import" }}>Your data</PageLink>.
      </p>
      <SeriesList title={info.title} series={newestFirst(info.series)} />
      <SeriesList title="The nation" series={newestFirst(info.nationalSeries)} />
      <SeriesList title="Official projections, for comparison" series={info.references} />
    </section>
  );
}
