import type { JSX } from "preact";
import type { Change, Planning, PlanningYear } from "../../../wasm/types.ts";
import { NumberField } from "../../components/fields.tsx";
import { enrolment, enrolmentOption } from "../../figures/planning.ts";
import { replaceChanges, setOption } from "../../state/actions.ts";
import { scenario, view } from "../../state/view.ts";
import { formatNumber } from "../../words/numbers.ts";
import { ends, schoolStages } from "../../words/planning.ts";

const settings = [
  {
    kind: "household_size",
    field: "householdSize",
    label: "People per household",
    least: 1,
    most: 10,
    decimals: 2,
  },
  {
    kind: "vacancy",
    field: "vacancyPercent",
    label: "Homes vacant or seasonal (%)",
    least: 0,
    most: 99,
    decimals: 1,
  },
  {
    kind: "participation",
    field: "participationPercent",
    label: "Workers per 100 aged 16 and over",
    least: 1,
    most: 100,
    decimals: 1,
  },
] as const;

export function Assumptions({ planning }: { planning: Planning }): JSX.Element {
  const { areas } = view.value;
  const [today, last] = ends(planning);
  const standard = planning.baseline.at(-1);
  return (
    <section class="panel tight" aria-labelledby="planning-assumptions">
      <h2 id="planning-assumptions">Change an assumption for {last.year}</h2>
      <p class="hint">
        It is reached gradually{areas.length > 1 && ", in each of the places"}. Empty a field to restore it.
        The number of people stays the same.
      </p>
      {settings.map(({ kind, field, decimals, ...limits }) => {
        const matches = (change: Change): boolean => change.kind === kind && areas.includes(change.area);
        const shown = (row?: PlanningYear): string => formatNumber(row?.[field] ?? 0, decimals);
        const change = (area: string, value: number): Change =>
          kind === "household_size"
            ? { kind, area, people_per_household: value, by: last.year }
            : { kind, area, percent: value, by: last.year };
        const isSet = scenario.value.changes.some(matches);
        return (
          today[field] !== undefined && (
            <NumberField
              key={kind}
              {...limits}
              decimals={decimals}
              optional
              value={last[field]}
              hint={`${shown(today)} in ${today.year}${isSet ? `; ${shown(standard)} in ${last.year} without changes` : ""}`}
              onChange={(value) =>
                replaceChanges(matches, value === undefined ? [] : areas.map((area) => change(area, value)))
              }
            />
          )
        );
      })}
    </section>
  );
}

export function EnrolmentForm(): JSX.Element {
  return (
    <section class="panel tight" aria-labelledby="enrolment">
      <h2 id="enrolment">Carry your enrolment forward</h2>
      <p class="hint">
        Not every child who lives here goes to the local schools. Enter today’s pupils, in all or by stage,
        and they follow the children of those ages.
      </p>
      <div class="fields">
        {[{ ages: "5-17" }, ...schoolStages].map(({ ages }) => (
          <NumberField
            key={ages}
            label={`Pupils aged ${ages.replace("-", " to ")}`}
            least={0}
            most={10_000_000}
            optional
            value={enrolment.value[ages]}
            onChange={(pupils) =>
              setOption("pupils", enrolmentOption({ ...enrolment.value, [ages]: pupils }))
            }
          />
        ))}
      </div>
    </section>
  );
}
