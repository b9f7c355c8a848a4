import type { JSX } from "preact";
import { SelectField, YearField, yearsFrom } from "../components/fields.tsx";
import { PageLink } from "../components/page_link.tsx";
import { chooseMethod, update } from "../state/actions.ts";
import { useRefusals } from "../state/can_run.ts";
import { notify } from "../state/messages.ts";
import { dataset, method, methods, standardEnd, stateArea, view } from "../state/view.ts";

const longestOffered = 50;

export default function MethodPanel(): JSX.Element {
  const launchYears = dataset.value?.launchYears ?? [];
  const launch = view.value.launch ?? launchYears.at(-1) ?? 0;
  const step = method.value?.stepYears ?? 1;
  const to = view.value.to ?? standardEnd.value ?? launch;
  const ends = new Set([...yearsFrom(launch + 5, launch + longestOffered, step), to]);

  // One step shows whether a method has its inputs.
  const trial = {
    data: view.value.data,
    launch: view.value.launch,
    to: launch + 5,
    areas: [stateArea.value?.code ?? ""],
  };
  const refusals = useRefusals(
    Object.fromEntries(methods.value.map(({ id }) => [id, { ...trial, method: id }])),
  );
  const refused = methods.value.filter(({ id }) => refusals[id]);

  function chooseLaunch(year: number): void {
    const stillFits =
      to >= (year || (launchYears.at(-1) ?? 0)) + 5 && to <= (year || launch) + longestOffered;
    const chosen = view.value.to;
    update({ launch: year || undefined, to: stillFits ? chosen : undefined });
    if (chosen && !stillFits)
      notify(
        "info",
        `${chosen} is out of reach from that start, so the projection now runs to ${standardEnd.value}.`,
      );
  }

  return (
    <div class="panel method-panel tight">
      <div class="fields">
        <SelectField
          label="Method"
          value={view.value.method}
          choices={methods.value.map(({ id, title }) => ({
            value: id,
            label: title,
            disabled: Boolean(refusals[id]),
          }))}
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
      {refused.map(({ id, title }) => (
        <p key={id} class="hint">
          <strong>{title} cannot run here.</strong> {refusals[id]}
        </p>
      ))}
      <p>
        <PageLink to={{ page: "compare", options: { ...view.value.options, compare: "methods" } }}>
          See all methods on one chart
        </PageLink>
      </p>
    </div>
  );
}
