import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { SelectField } from "../components/fields.tsx";
import { lazy } from "../components/lazy.tsx";
import { PlaceSearch } from "../components/place_search.tsx";
import { offeredDatasets } from "../engine/datasets.ts";
import { settings } from "../platform/settings.ts";
import { choosePlace, pending } from "../state/actions.ts";
import { openDataset } from "../state/open.ts";
import { dataset, method, view } from "../state/view.ts";

const MethodPanel = lazy(() => import("./method_panel.tsx"));

/** Which place, in which state, by which method. */
export function PlaceBar(): JSX.Element {
  const [open, setOpen] = useState(false);
  const states = offeredDatasets.value.map(({ id, name }) => ({ value: id, label: name }));
  const hasTowns = dataset.value?.areas.some(({ level }) => level === "town") ?? true;
  return (
    <section aria-label="Place and method">
      <div class="place-bar">
        <PlaceSearch
          label={hasTowns ? "Find a town or county" : "Find a county"}
          hideLabel
          otherStates
          onChoose={({ code }) => choosePlace(code)}
        />
        {states.length > 1 && (
          <SelectField
            label="State"
            hideLabel
            value={states.find(({ value }) => value === pending.value?.data)?.value ?? view.value.data}
            choices={states}
            onChange={(id) => openDataset(id)}
          />
        )}
        <button type="button" class="link disclosure" aria-expanded={open} onClick={() => setOpen(!open)}>
          Method and years
          {method.value && (
            <span class={view.value.method === settings.defaultMethod ? "hint usual" : "hint"}>
              : {method.value.title}
            </span>
          )}
        </button>
      </div>
      {open && dataset.value && <MethodPanel />}
    </section>
  );
}
