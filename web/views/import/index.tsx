import "./import.css";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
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

/** The steps so far, a file each, of which the last is under way. */
function Progress({ tasks, done }: { tasks: string[]; done: number }): JSX.Element {
  return (
    <div class="import-progress">
      <ul class="method-checks">
        {tasks.slice(-12, -1).map((task) => (
          <li key={task} class="runs">
            {task}
          </li>
        ))}
      </ul>
      <span role="status">{tasks.at(-1) ?? "Getting ready"}…</span>
      <progress aria-label="Progress of the import" value={done} />
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

function ImportStatus(): JSX.Element | null {
  const now = stage.value;
  if (now.name === "refused") return <Refusal refusal={now.refusal} />;
  if (now.name === "read") return <Report imported={now.imported} />;
  if (now.name === "reading") return <Progress tasks={now.tasks} done={now.done} />;
  if (!now.cancelled) return null;
  return (
    <div class="import-progress">
      <span role="status">Cancelled. Nothing was changed.</span>
      <button type="button" onClick={() => choose({})}>
        Read the files again
      </button>
    </div>
  );
}

/** An answer or a correction removes the control that gave it. The focus then goes to what replaces it. */
function ImportOutcome(): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const { name } = stage.value;
  useEffect(() => {
    if (name !== "idle" && document.activeElement === document.body) frame.current?.focus();
  }, [name]);
  return (
    <div class="stack import-outcome" ref={frame} tabIndex={-1}>
      <ImportStatus />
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
        <li>
          Census and ACS tables of ages, households and movers, CDC WONDER exports, and IPEDS enrollment.
        </li>
        <li>A data set saved from this page.</li>
        <li>
          Any table of your own, with places by name or code, and years, sexes or ages down the rows or across
          the columns. Future years become a published projection.
        </li>
        <li>Corrections that you saved for last year’s table. Drop them in with the new one.</li>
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
          <ImportOutcome />
        </div>
        <div class="stack">
          <OwnData />
          <WhatItReads />
        </div>
      </div>
    </>
  );
}
