import type { JSX } from "preact";
import type { MoverAges } from "../../../wasm/types.ts";
import { NumberField, SelectField, yearsFrom } from "../../components/fields.tsx";
import type { Projected } from "../../state/answers.ts";
import { distinctName, lineage } from "../../state/view.ts";
import { moverChoices } from "../../words/assumptions.ts";

export interface FormProps {
  projected: Projected;
}

interface Props<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

/** The chosen places, then those around them. */
export function nearbyAreas({ request }: Projected, towns: boolean): string[] {
  const around = request.areas.flatMap(lineage).filter(({ level }) => towns || level !== "town");
  const order = { town: 0, county: 1, state: 2 };
  return [...new Set(around.sort((a, b) => order[a.level] - order[b.level]).map(({ code }) => code))];
}

export function futureYears({ place, last }: Projected): number[] {
  return yearsFrom(Math.min(place.lastKnownYear + 1, last.year), last.year);
}

export function WhereField({ areas, ...field }: Props<string> & { areas: string[] }): JSX.Element | null {
  const choices = areas.map((value) => ({ value, label: distinctName(value) }));
  return areas.length > 1 ? <SelectField label="Where" choices={choices} {...field} /> : null;
}

export function WhoField(field: Props<MoverAges>): JSX.Element {
  return <SelectField label="Who" choices={moverChoices} {...field} />;
}

export function PeopleField(field: Props<number | undefined> & { label: string }): JSX.Element {
  return <NumberField least={1} most={10_000_000} {...field} />;
}

export function DirectionField({
  words,
  ...field
}: Props<1 | -1> & { words: [string, string] }): JSX.Element {
  return (
    <SelectField<1 | -1>
      label="Change"
      choices={[
        { value: 1, label: words[0] },
        { value: -1, label: words[1] },
      ]}
      {...field}
    />
  );
}
