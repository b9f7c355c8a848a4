import "./import.css";
import type { JSX } from "preact";
import { SelectField } from "../../components/fields.tsx";
import { csvFile } from "../../downloads/csv.ts";
import { fileName, saveFile } from "../../downloads/save_file.ts";
import { datasetName, offeredDatasets } from "../../engine/datasets.ts";
import { engine } from "../../engine/index.ts";
import { messageOf, notify } from "../../state/messages.ts";
import { dataset, view } from "../../state/view.ts";
import { FileDrop } from "./file_drop.tsx";
import { cancel, choices, choose, stage } from "./importer.ts";
import { OwnData } from "./own_data.tsx";
import { Refusal } from "./refusal.tsx";
import { Report } from "./report.tsx";

function ImportStatus(): JSX.Element | null {
  const now = stage.value;
  if (now.name === "refused") return <Refusal refusal={now.refusal} />;
  if (now.name === "read") return <Report imported={now.imported} />;
  if (now.name === "idle" && !now.cancelled) return null;
  const reading = now.name === "reading";
  return (
    <div class="import-progress">
      <span role="status">{reading ? `${now.task}…` : "Cancelled. Nothing was changed."}</span>
      {reading && <progress aria-label="Progress of the import" value={now.done} />}
      <button type="button" onClick={reading ? cancel : () => choose({})}>
        {reading ? "Cancel" : "Read the files again"}
      </button>
    </div>
  );
}

async function saveTemplate(title: string): Promise<void> {
  const { data } = view.value;
  try {
    saveFile(fileName(`${title} inputs`, "csv"), csvFile(await engine.observations(data)));
    if (choices.value.files.length === 0) void choose({ base: data });
  } catch (error) {
    notify("error", `The template could not be made. ${messageOf(error)}`);
  }
}

function WhatItReads(): JSX.Element {
  const title = dataset.value && datasetName(view.value.data);
  return (
    <section class="panel stack">
      <h2>What it reads</h2>
      <ul class="notes">
        <li>
          Census Bureau estimates for counties and towns. One “cc-est” file by age and sex is enough to
          project a state.
        </li>
        <li>CDC WONDER births and deaths, ACS tables B07001 and B07401, and IPEDS enrollment.</li>
        <li>A data set saved from this page.</li>
        <li>Your own table, with the columns area, year, measure, sex, age and value.</li>
      </ul>
      {title !== undefined && (
        <>
          <p class="hint">The template is such a table, filled with the inputs now used for {title}.</p>
          <button type="button" onClick={() => saveTemplate(title)}>
            Download the template
          </button>
        </>
      )}
    </section>
  );
}

export default function ImportView(): JSX.Element {
  const bases = offeredDatasets.value.map(({ id, name }) => ({ value: id, label: `Lay them over ${name}` }));
  return (
    <>
      <div class="headline">
        <h1>Use your own data</h1>
        <p class="lede">
          Project any state from the Census Bureau’s files, or improve one with better records. The files are
          read on your device and sent nowhere.
        </p>
      </div>
      <div class="with-side import">
        <div class="stack">
          <FileDrop />
          <div class="fields">
            <SelectField
              label="How to use the files"
              value={choices.value.base ?? ""}
              choices={[{ value: "", label: "Start afresh from them alone" }, ...bases]}
              onChange={(base) => choose({ base: base || undefined })}
            />
          </div>
          <ImportStatus />
        </div>
        <div class="stack">
          <OwnData />
          <WhatItReads />
        </div>
      </div>
    </>
  );
}
