import type { JSX } from "preact";
import type { Table, TownWorking } from "../../../wasm/types.ts";
import { DataTable } from "../../components/data_table.tsx";
import { bundledStates } from "../../platform/bundled_states.ts";
import { update } from "../../state/actions.ts";
import { areaName, dataset, lineage, noChanges, view } from "../../state/view.ts";
import { formatNumber, formatPeople, formatSigned } from "../../words/numbers.ts";
import type { Worked } from "./words.ts";

type Gap = NonNullable<TownWorking["gap"]>;

function gapTable(gap: Gap, county: string): Table {
  const way = (part: number, more: string, less: string): string => (part > 0 ? more : less);
  const parts: [string, number][] = [
    [
      `The starting figure: ${formatNumber(gap.ourStart)} here in ${gap.startYear}, and ${formatNumber(gap.officialStart)} there`,
      gap.start,
    ],
    [
      `The county: from then on, ${county} takes a ${way(gap.county, "higher", "lower")} path here`,
      gap.county,
    ],
    [`The share: the town ends with a ${way(gap.share, "larger", "smaller")} part of it here`, gap.share],
    ["Your local changes", gap.local],
  ];
  return {
    columns: ["From their figure to ours", `People in ${gap.year}`],
    rows: [
      ["The official projection", formatNumber(gap.official)],
      ...parts.filter(([, people]) => people !== 0).map(([why, people]) => [why, formatSigned(people)]),
      ["This page", formatNumber(gap.ours)],
    ],
  };
}

/** The state's method, from the year that its projection starts in, and with its totals. */
function StatesWorking({ working, result }: Worked): JSX.Element | null {
  const state = lineage(working.county).at(-1)?.code;
  const method = bundledStates.find(({ fips }) => fips === state)?.method;
  const official = result.place.references.find(({ id }) => id === working.gap?.reference);
  const [launch, to] = [official?.points[0]?.year ?? 0, official?.points.at(-1)?.year];
  if (!method || !official || !dataset.value?.launchYears.includes(launch)) return null;
  if (view.value.method === method && view.value.launch === launch && result.place.matched) return null;
  const theirs = { method, launch, to, match: official.id, parameters: {}, scenario: noChanges };
  return (
    <p>
      <button type="button" onClick={() => update(theirs)}>
        Show the state’s own working
      </button>
    </p>
  );
}

export function OfficialGap(worked: Worked): JSX.Element {
  const { working, result } = worked;
  const { gap } = working;
  if (!gap) return <p>This page holds no official projection for {result.name} in these years.</p>;
  const differs = Math.abs(gap.ours - gap.official) > 1;
  return (
    <>
      <p>
        The official projection gives {result.name} {formatPeople(gap.official)} in {gap.year}
        {differs ? `, where this page has ${formatNumber(gap.ours)}. This is why:` : ", as this page does."}
      </p>
      {differs && (
        <div class="figures-right">
          <DataTable label="Why the two differ" table={gapTable(gap, areaName(working.county))} />
        </div>
      )}
      <StatesWorking {...worked} />
    </>
  );
}
