import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Change, Origin, Place } from "../../../wasm/types.ts";
import { Form, NumberField, RadioGroup, YearField, yearsFrom } from "../../components/fields.tsx";
import { Message } from "../../components/message.tsx";
import { engine } from "../../engine/index.ts";
import { setChanges } from "../../state/actions.ts";
import { useAnswer } from "../../state/answers.ts";
import { messageOf } from "../../state/messages.ts";
import { noChanges, placeRequest, run, scenario } from "../../state/view.ts";
import { formatNumber, formatPeople } from "../../words/numbers.ts";

type Kind = "homes" | "count" | "closure";

const kinds: { value: Kind; label: string }[] = [
  { value: "homes", label: "New homes" },
  { value: "count", label: "Our own count" },
  { value: "closure", label: "A closure" },
];

/** The question, then the answer for "outside" and for "county". */
const originWords: Record<Kind, [string, string, string]> = {
  homes: ["Who moves in?", "People new to the county", "People from its other towns"],
  count: ["What about the county?", "Its total changes too", "Other towns make up the gap"],
  closure: ["Where do they go?", "Out of the county", "To the county’s other towns"],
};

interface FormProps {
  /** The years in which something can happen. */
  years: number[];
  lastKnownYear: number;
  common: { area: string; origin: Origin };
  onAdd: (change: Change) => void;
  /** The choice of origin, which comes last in each form. */
  children: JSX.Element;
}

/** A chosen year, kept within those on offer when the projection's span changes. */
function useYear(years: number[], first = 0): [number, (year: number) => void] {
  const [year, setYear] = useState<number>();
  return [years.find((offered) => offered === year) ?? years[first] ?? years.at(-1) ?? 0, setYear];
}

function HomesForm({ years, common, onAdd, children }: FormProps): JSX.Element {
  const { value: planning } = useAnswer(
    { ...run.value, scenario: noChanges, areas: [common.area] },
    (request) => engine.planning(request),
  );
  const [homes, setHomes] = useState<number>();
  const [typedPeople, setPeople] = useState<number>();
  const [isWholePlan, setWholePlan] = useState(true);
  const [from, setFrom] = useYear(years);
  const later = years.filter((year) => year >= from);
  const [to, setTo] = useYear(later, 1);
  const ownSize = planning?.years[0]?.householdSize;
  const people = typedPeople ?? (ownSize && Number(ownSize.toFixed(2)));
  const pace = planning?.permits && Math.round(planning.permits.perYear);
  const usual = isWholePlan ? pace : undefined;
  const span = to - from + 1;
  const beyond = Math.max((homes ?? 0) - (usual ?? 0) * span, 0);

  function add(): void {
    const plan = { from, to, homes_per_year: (homes ?? 0) / span, people_per_home: people ?? 0 };
    onAdd({ kind: "new_homes", ...common, ...plan, usual_per_year: usual || undefined });
    setHomes(undefined);
  }

  return (
    <Form action="Add these homes" onSubmit={add}>
      <NumberField label="Homes in all" value={homes} onChange={setHomes} least={1} most={500_000} />
      <NumberField
        label="People per home"
        value={people}
        onChange={setPeople}
        least={0.1}
        most={10}
        decimals={2}
      />
      <YearField label="First year" value={from} years={years} onChange={setFrom} />
      <YearField label="Last year" value={to} years={later} onChange={setTo} />
      {pace ? (
        <RadioGroup
          label={`The town permits ${formatNumber(pace)} homes in a usual year. Yours are`}
          value={isWholePlan ? "all" : "extra"}
          choices={[
            { value: "all", label: "All that it will build in those years" },
            { value: "extra", label: "On top of the usual ones" },
          ]}
          onChange={(value) => setWholePlan(value === "all")}
        />
      ) : (
        <p class="hint">
          Enter only homes beyond the town’s usual pace, which the projection already allows for.
        </p>
      )}
      {children}
      <p aria-live="polite">
        {homes && people
          ? `${formatNumber(beyond)} of these homes are beyond the usual pace, and would bring ${formatPeople(beyond * people)}.`
          : ""}
      </p>
    </Form>
  );
}

/** How many years before the last estimate a count may be dated. */
const countAge = 4;

function CountForm({ years, lastKnownYear, common, onAdd, children }: FormProps): JSX.Element {
  const [people, setPeople] = useState<number>();
  const offered = [...yearsFrom(lastKnownYear - countAge, lastKnownYear), ...years];
  const [year, setYear] = useYear(offered, countAge);
  const add = (): void => onAdd({ kind: "town_count", ...common, year, people: people ?? 0 });
  return (
    <Form action="Use this count" onSubmit={add}>
      <NumberField label="People counted" value={people} onChange={setPeople} least={0} most={10_000_000} />
      <YearField label="Year of the count" value={year} years={offered} onChange={setYear} />
      {children}
    </Form>
  );
}

function ClosureForm({ years, common, onAdd, children }: FormProps): JSX.Element {
  const [people, setPeople] = useState<number>();
  const [year, setYear] = useYear(years);
  const add = (): void => onAdd({ kind: "event", ...common, year, people: -(people ?? 0) });
  return (
    <Form action="Add this closure" onSubmit={add}>
      <NumberField label="People who leave" value={people} onChange={setPeople} least={1} most={1_000_000} />
      <YearField label="Year it closes" value={year} years={years} onChange={setYear} />
      {children}
    </Form>
  );
}

const forms = { homes: HomesForm, count: CountForm, closure: ClosureForm };

/** A second count for one year corrects the first; all else adds up. */
function withChange(changes: Change[], added: Change): Change[] {
  const corrected = (old: Change): boolean =>
    old.kind === "town_count" &&
    added.kind === "town_count" &&
    old.area === added.area &&
    old.year === added.year;
  return [...changes.filter((old) => !corrected(old)), added];
}

export function LocalKnowledge({ town, place }: { town: string; place: Place }): JSX.Element {
  const [kind, setKind] = useState<Kind>("homes");
  const [origin, setOrigin] = useState<Origin>("outside");
  const [refusal, setRefusal] = useState("");

  /** Tried first, so that a change which the engine refuses never takes the figures off the page. */
  async function add(change: Change): Promise<void> {
    try {
      const changes = withChange(scenario.value.changes, change);
      await engine.place({ ...placeRequest.value, scenario: { version: 1, changes } });
      setChanges(withChange(scenario.value.changes, change));
      setRefusal("");
    } catch (error) {
      setRefusal(messageOf(error));
    }
  }

  const KindForm = forms[kind];
  const [question, outside, county] = originWords[kind];
  const origins: { value: Origin; label: string }[] = [
    { value: "outside", label: outside },
    { value: "county", label: county },
  ];
  const first = place.lastKnownYear + 1;
  const years = yearsFrom(first, place.years.at(-1)?.year ?? first);
  return (
    <section class="panel stack local-knowledge" aria-labelledby="local-knowledge">
      <h2 id="local-knowledge">Add what you know</h2>
      <RadioGroup label="What do you know of?" hideLabel value={kind} choices={kinds} onChange={setKind} />
      <KindForm years={years} lastKnownYear={place.lastKnownYear} common={{ area: town, origin }} onAdd={add}>
        <RadioGroup label={question} value={origin} choices={origins} onChange={setOrigin} />
      </KindForm>
      {refusal && <Message kind="error">{refusal}</Message>}
    </section>
  );
}
