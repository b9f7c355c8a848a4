import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Change, Rates } from "../../../wasm/types.ts";
import { TableFrame } from "../../components/data_table.tsx";
import { NumberField, SelectField } from "../../components/fields.tsx";
import { Answered } from "../../components/message.tsx";
import { engine } from "../../engine/index.ts";
import { replaceChanges } from "../../state/actions.ts";
import { useAnswer } from "../../state/answers.ts";
import { areaName, scenario } from "../../state/view.ts";
import { formatNumber } from "../../words/numbers.ts";
import { type FormProps, nearbyAreas, WhereField } from "./form_fields.tsx";

type Row = Rates["rows"][number];

const rateNames = { fertility: "Births", mortality: "Deaths", migration: "Net moves" };
const sexNames = { female: "Female", male: "Male" };

function Cell({ area, row }: { area: string; row: Row }): JSX.Element {
  const { rate, age, sex } = row;
  const matches = (change: Change): change is Change & { kind: "age_rate" } =>
    change.kind === "age_rate" &&
    change.area === area &&
    change.rate === rate &&
    change.age === age &&
    (change.sex === sex || rate === "fertility");
  const own = scenario.value.changes.findLast(matches);
  const whose = rate === "fertility" ? {} : { sex };
  return (
    <td class={own ? "changed" : undefined}>
      <NumberField
        label={`${rateNames[rate]} per 1,000, ${sex}, aged ${age}`}
        hideLabel
        hint={own && `was ${formatNumber(row.baseline, 2)}`}
        value={own?.per_1000 ?? row.scenario}
        least={rate === "migration" ? -1000 : 0}
        most={1000}
        decimals={2}
        optional
        onChange={(per_1000) =>
          replaceChanges(
            matches,
            per_1000 === undefined ? [] : [{ kind: "age_rate", area, rate, age, ...whose, per_1000 }],
          )
        }
      />
    </td>
  );
}

function Grid({ area, rows, label }: { area: string; rows: Row[]; label: string }): JSX.Element {
  const ages = [...new Set(rows.map(({ age }) => age))];
  const sexes = [...new Set(rows.map(({ sex }) => sex))];
  return (
    <div class="rates">
      <TableFrame label={label}>
        <thead>
          <tr>
            <th scope="col">Age</th>
            {sexes.map((sex) => (
              <th key={sex} scope="col">
                {sexNames[sex]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {ages.map((age) => (
            <tr key={age}>
              <th scope="row">{age}</th>
              {sexes.map((sex) => {
                const row = rows.find((candidate) => candidate.age === age && candidate.sex === sex);
                return row ? (
                  <Cell key={`${area} ${row.rate} ${sex}`} area={area} row={row} />
                ) : (
                  <td key={sex} />
                );
              })}
            </tr>
          ))}
        </tbody>
      </TableFrame>
    </div>
  );
}

export function RatesTable({ projected }: FormProps): JSX.Element {
  const places = nearbyAreas(projected, false);
  const [area, setArea] = useState(places[0] ?? "");
  const [rate, setRate] = useState<Row["rate"]>("fertility");
  const { areas: _, ...run } = projected.request;
  const answer = useAnswer({ ...run, area }, (request) => engine.rates(request));
  const choices = (Object.keys(rateNames) as Row["rate"][]).map((value) => ({
    value,
    label: rateNames[value],
  }));
  return (
    <>
      <div class="fields">
        <WhereField areas={places} value={area} onChange={setArea} />
        <SelectField label="Rate" choices={choices} value={rate} onChange={setRate} />
      </div>
      <Answered answer={answer}>
        {({ year, rows }, asked) => {
          const label = `${rateNames[rate]} a year per 1,000 ${rate === "fertility" ? "women" : "people"} in ${areaName(asked.area)}`;
          return (
            <div class="tight">
              <p class="hint">
                {label}, in the step to {year}. Type over a rate to change it; empty it to restore it.
              </p>
              <Grid area={asked.area} rows={rows.filter((row) => row.rate === rate)} label={label} />
            </div>
          );
        }}
      </Answered>
    </>
  );
}
