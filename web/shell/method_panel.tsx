import type { JSX } from "preact";
import { SelectField, YearField, yearsFrom } from "../components/fields.tsx";
import { PageLink } from "../components/page_link.tsx";
import { chooseMethod, update } from "../state/actions.ts";
import { dataset, method, methods, view } from "../state/view.ts";

const standardHorizon = 20;
const longestOffered = 50;

export default function MethodPanel(): JSX.Element {
  const launchYears = dataset.value?.launchYears ?? [];
  const launch = view.value.launch ?? launchYears.at(-1) ?? 0;
  const step = method.value?.stepYears ?? 1;
  const to = view.value.to ?? launch + standardHorizon;
  const ends = new Set([...yearsFrom(launch + 5, launch + longestOffered, step), to]);

  function chooseLaunch(year: number): void {
    const stillFits =
      to >= (year || (launchYears.at(-1) ?? 0)) + 5 && to <= (year || launch) + longestOffered;
    update({ launch: year || undefined, to: stillFits ? view.value.to : undefined });
  }

  return (
    <div class="panel method-panel tight">
      <div class="fields">
        <SelectField
          label="Method"
          value={view.value.method}
          choices={methods.value.map(({ id, title }) => ({ value: id, label: title }))}
          onChange={chooseMethod}
        />
        <SelectField
          label="Start from"
          value={view.value.launch ?? 0}
          choices={[
            { value: 0, label: "The newest figures" },
            ...launchYears.toReversed().map((year) => ({ value: year, label: `What was known in ${year}` })),
          ]}
          onChange={chooseLaunch}
        />
        <YearField
          label="Project to"
          value={to}
          years={[...ends].sort()}
          onChange={(year) => update({ to: year })}
        />
      </div>
      <p>{method.value?.summary}</p>
      <p>
        <PageLink to={{ page: "compare", options: { ...view.value.options, compare: "methods" } }}>
          See all methods on one chart
        </PageLink>
      </p>
    </div>
  );
}
