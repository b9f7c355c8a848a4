import type { JSX } from "preact";
import type { MethodInfo } from "../../../wasm/types.ts";
import { NumberField } from "../../components/fields.tsx";
import { update } from "../../state/actions.ts";
import { view } from "../../state/view.ts";
import { formatNumber } from "../../words/numbers.ts";

/** Without trailing zeros; and a setting may be a year, so four digits get no comma. */
function plain(value: number): string {
  const text = formatNumber(value, 4).replace(/\.?0+$/, "");
  return Math.abs(value) < 10_000 ? text.replace(",", "") : text;
}

export function Parameters({ method }: { method: MethodInfo }): JSX.Element {
  const { parameters } = view.value;
  if (method.parameters.length === 0) return <p class="hint">This method has no settings to change.</p>;

  function set(id: string, value: number | undefined): void {
    const { [id]: _, ...others } = parameters;
    update({ parameters: value === undefined ? others : { ...others, [id]: value } });
  }

  return (
    <div class="panel stack parameters">
      <h3>Its settings</h3>
      {method.parameters.map(({ id, label, standard, least, most, whole }) => (
        <NumberField
          key={id}
          label={label}
          hint={`Standard: ${plain(standard)}`}
          value={parameters[id] ?? standard}
          onChange={(value) => set(id, value === standard ? undefined : value)}
          least={least}
          most={most}
          decimals={whole ? 0 : 4}
          format={plain}
          optional
        />
      ))}
      <div class="buttons">
        <button
          type="button"
          aria-disabled={Object.keys(parameters).length === 0}
          onClick={() => update({ parameters: {} })}
        >
          Restore the standard settings
        </button>
      </div>
    </div>
  );
}
