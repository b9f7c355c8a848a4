import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DatasetInfo, ImportReport, MethodCheck } from "../../../wasm/types.ts";
import { SelectField, TextField } from "../../components/fields.tsx";
import { Message } from "../../components/message.tsx";
import { NoteList } from "../../components/notes.tsx";
import { addOwnDataset, offeredDatasets } from "../../engine/datasets.ts";
import { notify } from "../../state/messages.ts";
import { openDataset } from "../../state/open.ts";
import { methods, view } from "../../state/view.ts";
import { formatNumber } from "../../words/numbers.ts";
import { measuresInWords, yearSpan } from "../../words/sources.ts";
import type { Imported } from "./import_worker.ts";
import { choices, choose, startOver } from "./importer.ts";
import { saveDataset } from "./own_data.tsx";

const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

function yearsInWords(years: number[]): string {
  const [first, last] = [years[0], years.at(-1)];
  if (first === undefined || last === undefined) return "no years";
  return years.length === last - first + 1 ? yearSpan(first, last) : years.join(", ");
}

function FileReport({ file }: { file: ImportReport["files"][number] }): JSX.Element {
  return (
    <li>
      <strong>{file.name}</strong>
      <p>{file.layout}</p>
      <p class="hint">
        {measuresInWords(file.measures)} for {counted(file.places, "place")}, {yearsInWords(file.years)}:{" "}
        {counted(file.observations, "figure")}.
      </p>
      {file.skipped.map((skipped) => (
        <p key={skipped} class="hint">
          {skipped}
        </p>
      ))}
    </li>
  );
}

function MethodChecks({ checks }: { checks: MethodCheck[] }): JSX.Element {
  return (
    <ul class="method-checks">
      {checks.map(({ id, runs, reason }) => (
        <li key={id} class={runs ? "runs" : undefined}>
          <strong>{methods.value.find((method) => method.id === id)?.title ?? id}</strong>{" "}
          {runs ? "can run." : "cannot run."} {!runs && <span class="hint">{reason}</span>}
        </li>
      ))}
    </ul>
  );
}

function StateChoice({ report }: { report: ImportReport }): JSX.Element | null {
  const states = report.dataset.areas.filter(({ level }) => level === "state");
  const { state } = choices.value;
  if (states.length < 2 && !state) return null;
  return (
    <div class="fields">
      <SelectField
        label="States to keep"
        value={state ?? ""}
        choices={[
          { value: "", label: "All" },
          ...states.map(({ code, name }) => ({ value: code, label: name })),
        ]}
        onChange={(code) => choose({ state: code || undefined })}
      />
    </div>
  );
}

async function adopt({ report, bytes }: Imported, name: string): Promise<void> {
  const id = `own_${report.dataset.fingerprint}`;
  const able = report.methods.filter(({ runs }) => runs).map((check) => check.id);
  const method = [view.value.method, "recommended"].find((wanted) => able.includes(wanted)) ?? able[0];
  const kept = await addOwnDataset({ id, name, bytes });
  await openDataset(id, { page: "overview", method, parameters: {} });
  if (view.value.data === id) startOver();
  if (!kept) {
    notify(
      "warning",
      "This browser will not keep your data past a reload. Save them as a file under “Your data”.",
    );
  }
}

function suggestedName({ title, areas }: DatasetInfo): string {
  const states = areas.filter(({ level }) => level === "state");
  const name = title || (states.length === 1 && states[0]?.name) || "My data";
  return offeredDatasets.value.some((offered) => offered.name === name) ? `${name}, my figures` : name;
}

export function Report({ imported }: { imported: Imported }): JSX.Element {
  const { report, bytes } = imported;
  const [typed, setTyped] = useState<string>();
  const suggested = suggestedName(report.dataset);
  const name = typed?.trim() || suggested;
  const usable = report.methods.some(({ runs }) => runs);
  return (
    <section class="section stack">
      <h2>What was understood</h2>
      <ul class="file-reports">
        {report.files.map((file) => (
          <FileReport key={file.name} file={file} />
        ))}
      </ul>
      {report.notes.length > 0 && <NoteList notes={report.notes} />}
      <StateChoice report={report} />
      <h3>Which methods can run</h3>
      <MethodChecks checks={report.methods} />
      <Message kind={usable ? "info" : "warning"}>
        {usable
          ? "The files were read. Nothing on this page changes until you use them."
          : "No method can run on these files alone. Add more files, or lay them over a state’s figures."}
      </Message>
      <div class="fields">
        <TextField label="Name for these data" value={typed ?? suggested} onChange={setTyped} />
        <button type="button" class="primary" disabled={!usable} onClick={() => adopt(imported, name)}>
          Use these data
        </button>
        <button type="button" onClick={() => saveDataset({ name, bytes })}>
          Save as one file
        </button>
      </div>
    </section>
  );
}
