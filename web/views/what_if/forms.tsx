import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { MoverAges } from "../../../wasm/types.ts";
import { Form, SelectField, YearField } from "../../components/fields.tsx";
import { addChange } from "../../state/actions.ts";
import {
  DirectionField,
  type FormProps,
  futureYears,
  nearbyAreas,
  PeopleField,
  WhereField,
  WhoField,
} from "./form_fields.tsx";

export function MovesForm({ projected }: FormProps): JSX.Element {
  const [areas, years] = [nearbyAreas(projected, true), futureYears(projected)];
  const [area, setArea] = useState(areas[0] ?? "");
  const [sign, setSign] = useState<1 | -1>(1);
  const [people, setPeople] = useState<number | undefined>(100);
  const [from, setFrom] = useState(years[0] ?? 0);
  const [until, setUntil] = useState(projected.last.year);
  const [ages, setAges] = useState<MoverAges>("typical");
  const to = Math.max(from, until);
  return (
    <>
      <p class="hint">On top of the moves already assumed, for the years and ages that you choose.</p>
      <Form
        action="Add these moves"
        onSubmit={() =>
          addChange({ kind: "migration", area, people_per_year: sign * (people ?? 0), from, to, ages })
        }
      >
        <WhereField areas={areas} value={area} onChange={setArea} />
        <DirectionField words={["More people", "Fewer people"]} value={sign} onChange={setSign} />
        <PeopleField label="People a year" value={people} onChange={setPeople} />
        <YearField label="First year" years={years} value={from} onChange={setFrom} />
        <YearField
          label="Last year"
          years={years.filter((year) => year >= from)}
          value={to}
          onChange={setUntil}
        />
        <WhoField value={ages} onChange={setAges} />
      </Form>
    </>
  );
}

export function EventForm({ projected }: FormProps): JSX.Element {
  const [areas, years] = [nearbyAreas(projected, true), futureYears(projected)];
  const [area, setArea] = useState(areas[0] ?? "");
  const [sign, setSign] = useState<1 | -1>(-1);
  const [people, setPeople] = useState<number | undefined>(100);
  const [year, setYear] = useState(years[2] ?? projected.last.year);
  const [ages, setAges] = useState<MoverAges>("typical");
  return (
    <>
      <p class="hint">A mill closes or a plant opens, and people leave or arrive in one year.</p>
      <Form
        action="Add this event"
        onSubmit={() => addChange({ kind: "event", area, year, people: sign * (people ?? 0), ages })}
      >
        <WhereField areas={areas} value={area} onChange={setArea} />
        <DirectionField words={["People arrive", "People leave"]} value={sign} onChange={setSign} />
        <PeopleField label="How many" value={people} onChange={setPeople} />
        <YearField label="Year" years={years} value={year} onChange={setYear} />
        <WhoField value={ages} onChange={setAges} />
      </Form>
    </>
  );
}

export function InstitutionForm({ projected }: FormProps): JSX.Element {
  const [areas, years] = [nearbyAreas(projected, true), futureYears(projected)];
  const [area, setArea] = useState(areas[0] ?? "");
  const [kind, setKind] = useState<"college" | "group_quarters">("college");
  const [sign, setSign] = useState<1 | -1>(1);
  const [people, setPeople] = useState<number | undefined>(500);
  const [year, setYear] = useState(years[2] ?? projected.last.year);
  return (
    <>
      <p class="hint">
        Students, prisoners and soldiers are replaced by others of their age, so the change lasts but does not
        grow older. Choose the town that they live in, or the change is spread over all of them.
      </p>
      <Form
        action="Add this change"
        onSubmit={() => addChange({ kind, area, year, people: sign * (people ?? 0) })}
      >
        <WhereField areas={areas} value={area} onChange={setArea} />
        <SelectField<typeof kind>
          label="What"
          value={kind}
          choices={[
            { value: "college", label: "A college" },
            { value: "group_quarters", label: "A prison, base or care home" },
          ]}
          onChange={setKind}
        />
        <DirectionField words={["Grows", "Shrinks"]} value={sign} onChange={setSign} />
        <PeopleField label="By how many" value={people} onChange={setPeople} />
        <YearField label="From" years={years} value={year} onChange={setYear} />
      </Form>
    </>
  );
}
