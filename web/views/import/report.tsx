import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DatasetInfo, ImportReport, MethodCheck, Note } from "../../../wasm/types.ts";
import { SelectField, TextField } from "../../components/fields.tsx";
import { Message } from "../../components/message.tsx";
import { NoteList } from "../../components/notes.tsx";
import { addOwnDataset, offeredDatasets } from "../../engine/datasets.ts";
import { notify } from "../../state/messages.ts";
import { openDataset } from "../../state/open.ts";
import { dataset, methods, view } from "../../state/view.ts";
import { formatList, formatNumber } from "../../words/numbers.ts";
import { measuresInWords, yearSpan } from "../../words/sources.ts";
import type { Imported } from "./import_worker.ts";
import { choices, choose, startOver } from "./importer.ts";
import { saveDataset } from "./own_data.tsx";
import { TablePreview } from "./table_preview.tsx";

const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

function yearsInWords(years: number[]): string {
  const [first, last] = [years[0], years.at(-1)];
  if (first === undefined || last === undefined) return "no years";
  return years.length === last - first + 1 ? yearSpan(first, last) : years.join(", ");
}

function FileReport({ file, notes }: { file: ImportReport["files"][number]; notes: Note[] }): JSX.Element {
  const skipped = file.skipped.filter((sentence) => !notes.some(({ text }) => text.endsWith(sentence)));
  return (
    <li>
      <strong>{file.name}</strong>
      <p>{file.layout}</p>
      {file.observations > 0 && (
        <p class="hint">
          {measuresInWords(file.measures)} for {counted(file.places, "place")}, {yearsInWords(file.years)}:{" "}
          {counted(file.observations, "figure")}.
        </p>
      )}
      {skipped.map((sentence) => (
        <p key={sentence} class="hint">
          {sentence}
        </p>
      ))}
      {file.table && <TablePreview file={file.name} table={file.table} />}
    </li>
  );
}

/** The page does not know these places yet, so their names are put into each note's text. */
function notesWithPlaces({ notes, dataset: { areas } }: ImportReport): Note[] {
  const most = 8;
  const names = new Map(areas.map(({ code, name }) => [code, name]));
  // The file's own report lists its unused columns.
  return notes
    .filter(({ code }) => code !== "columns_unused")
    .map((note) => {
      const places = note.areas.slice(0, most).map((code) => names.get(code) ?? code);
      if (note.areas.length > most) places.push(`${note.areas.length - most} more`);
      return places.length > 0 ? { ...note, text: `${note.text} For ${formatList(places)}.` } : note;
    });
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
        onChange={(code) => choose({ state: code })}
      />
    </div>
  );
}

async function adopt({ report, bytes }: Imported, name: string): Promise<void> {
  const id = `own_${report.dataset.fingerprint}`;
  const able = report.methods.filter(({ runs }) => runs).map((check) => check.id);
  const method = [view.value.method, "recommended"].find((wanted) => able.includes(wanted)) ?? able[0];
  const kept = await addOwnDataset({ id, name, bytes });
  // Among many states, the one that was on view is likelier to be wanted than the first.
  const states = report.dataset.areas.filter(({ level }) => level === "state");
  const onView = states.filter(({ code }) => dataset.value?.areas.some((area) => area.code === code));
  const areas = states.length > 1 ? onView.slice(0, 1).map(({ code }) => code) : [];
  await openDataset(id, { page: "overview", method, parameters: {}, areas });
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
  const notes = notesWithPlaces(report);
  const cautions = notes.filter(({ kind }) => kind === "warning");
  const remarks = notes.filter(({ kind }) => kind !== "warning");
  return (
    <section class="section stack">
      <h2>What was understood</h2>
      <ul class="file-reports">
        {report.files.map((file) => (
          <FileReport key={file.name} file={file} notes={report.notes} />
        ))}
      </ul>
      {cautions.length > 0 && (
        <>
          <h3>Check before you use them</h3>
          <NoteList notes={cautions} />
        </>
      )}
      {remarks.length > 0 && (
        <>
          <h3>How they were read</h3>
          <NoteList notes={remarks} />
        </>
      )}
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
