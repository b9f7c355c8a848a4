import type { JSX } from "preact";
import { fileName, saveFile } from "../../downloads/save_file.ts";
import { type OwnDataset, ownDatasets, removeOwnDataset } from "../../engine/datasets.ts";
import { gunzip } from "../../platform/assets.ts";
import { settings } from "../../platform/settings.ts";
import { openDataset } from "../../state/open.ts";
import { view } from "../../state/view.ts";

export async function saveDataset({ name, bytes }: Omit<OwnDataset, "id">): Promise<void> {
  saveFile(fileName(name, "json"), new Blob([await gunzip(bytes)], { type: "application/json" }));
}

async function remove({ id, name }: OwnDataset): Promise<void> {
  if (!confirm(`Remove “${name}” from this browser? Your own files are not touched.`)) return;
  if (view.value.data === id) await openDataset(settings.states[0].id);
  await removeOwnDataset(id);
}

export function OwnData(): JSX.Element | null {
  if (ownDatasets.value.length === 0) return null;
  const actions: [string, (dataset: OwnDataset) => unknown][] = [
    ["Open", ({ id }) => openDataset(id, { page: "overview" })],
    ["Save", saveDataset],
    ["Remove", remove],
  ];
  return (
    <section class="panel stack">
      <h2>Imported in this browser</h2>
      <ul class="file-list">
        {ownDatasets.value.map((dataset) => (
          <li key={dataset.id}>
            <span>{dataset.name}</span>
            {actions.map(([label, act]) => (
              <button
                key={label}
                type="button"
                class="link"
                aria-label={`${label} ${dataset.name}`}
                onClick={() => act(dataset)}
              >
                {label}
              </button>
            ))}
          </li>
        ))}
      </ul>
    </section>
  );
}
