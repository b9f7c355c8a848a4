import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Goal, GoalRequest, MoverAges, Run } from "../../../wasm/types.ts";
import { Form, NumberField, SelectField, YearField } from "../../components/fields.tsx";
import { Answered } from "../../components/message.tsx";
import { engine } from "../../engine/index.ts";
import { setChanges } from "../../state/actions.ts";
import { useAnswer } from "../../state/answers.ts";
import { areaName, distinctName, option, run } from "../../state/view.ts";
import { formatNumber, formatPeople, formatSigned } from "../../words/numbers.ts";
import { type FormProps, nearbyAreas, WhoField } from "./form_fields.tsx";

const counted = [
  { value: "", label: "Everyone", noun: "people" },
  { value: "20-64", label: "Working age (20 to 64)", noun: "people aged 20 to 64" },
  { value: "5-17", label: "School age (5 to 17)", noun: "children aged 5 to 17" },
  { value: "labor_force", label: "Workers", noun: "workers" },
  { value: "households", label: "Households", noun: "households" },
  { value: "homes", label: "Homes needed", noun: "homes needed" },
];

/** No area has an empty code. */
const wholeRegion = "";

function goalSentence(
  goal: Goal,
  { area, otherAreas, year, ages, figure }: GoalRequest,
  region: string,
): string {
  const name = otherAreas ? region : areaName(area);
  const aim = `${formatNumber(goal.target)} ${counted.find(({ value }) => value === (ages ?? figure ?? ""))?.noun} in ${year}`;
  if (!goal.reachable) return `${name} cannot reach ${aim} this way. ${goal.reason ?? ""}`;
  const people = formatPeople(Math.abs(goal.extraPeoplePerYear));
  const need =
    goal.extraPeoplePerYear < 0
      ? `could lose an extra ${people} a year`
      : `needs an extra ${people} a year to move in`;
  const net =
    goal.netPeoplePerYear === undefined
      ? ""
      : ` Net moves would then be ${formatSigned(goal.netPeoplePerYear)} a year.`;
  return `To have ${aim}, instead of ${formatNumber(goal.without)}, ${name} ${need}.${net}`;
}

export function GoalForm({ projected }: FormProps): JSX.Element {
  const { place, last } = projected;
  const members = projected.request.areas;
  const places = [
    ...(members.length > 1 ? [{ value: wholeRegion, label: projected.name }] : []),
    ...nearbyAreas(projected, true).map((value) => ({ value, label: distinctName(value) })),
  ];
  const years = place.years.map(({ year }) => year).filter((year) => year > place.lastKnownYear);
  const [where, setWhere] = useState(places[0]?.value ?? "");
  const [what, setWhat] = useState(counted.find(({ value }) => value === option("goal"))?.value ?? "");
  const [target, setTarget] = useState<number>();
  const [year, setYear] = useState(years.includes(2040) ? 2040 : last.year);
  const [movers, setMovers] = useState<MoverAges>("typical");
  const [question, setQuestion] = useState<Omit<GoalRequest, keyof Run>>();
  const answer = useAnswer<GoalRequest, Goal>(question && { ...run.value, ...question }, (request) =>
    engine.seekGoal(request),
  );
  const result = useRef<HTMLDivElement>(null);
  const located =
    where === wholeRegion ? { area: members[0] ?? "", otherAreas: members.slice(1) } : { area: where };

  function apply(goal: Goal): void {
    result.current?.focus();
    setQuestion(undefined);
    setChanges(goal.scenario.changes);
  }

  return (
    <>
      <p class="hint">
        How many people must move here each year? Leave the goal empty to hold the number steady at its{" "}
        {place.lastKnownYear} level.
      </p>
      <Form
        action="Work it out"
        onSubmit={() =>
          setQuestion({
            ...located,
            year,
            target,
            movers,
            [/^\d/.test(what) ? "ages" : "figure"]: what || undefined,
          })
        }
      >
        {places.length > 1 && (
          <SelectField label="Where" choices={places} value={where} onChange={setWhere} />
        )}
        <SelectField label="Counting" choices={counted} value={what} onChange={setWhat} />
        <NumberField
          label="Goal (optional)"
          least={0}
          most={100_000_000}
          optional
          value={target}
          onChange={setTarget}
        />
        <YearField label="By" years={years} value={year} onChange={setYear} />
        <WhoField value={movers} onChange={setMovers} />
      </Form>
      <div aria-live="polite" ref={result} tabIndex={-1}>
        <Answered answer={answer.busy ? { busy: true } : answer}>
          {(goal, asked) => (
            <div class="panel tight">
              <p>{goalSentence(goal, asked, projected.name)}</p>
              {goal.reachable && (
                <p>
                  <button type="button" onClick={() => apply(goal)}>
                    Add this to my changes
                  </button>
                </p>
              )}
            </div>
          )}
        </Answered>
      </div>
    </>
  );
}
