import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { MethodInfo, Projection, ProjectRequest } from "../../../wasm/types.ts";
import { DataTable } from "../../components/data_table.tsx";
import { SelectField } from "../../components/fields.tsx";
import { Answered } from "../../components/message.tsx";
import { download } from "../../downloads/index.ts";
import { datasetName } from "../../engine/datasets.ts";
import { background } from "../../engine/index.ts";
import { setOption } from "../../state/actions.ts";
import { useAnswer } from "../../state/answers.ts";
import { messageOf, notify } from "../../state/messages.ts";
import { inPlainWords } from "../../state/plain_words.ts";
import { dataset, lineage, option, run, view } from "../../state/view.ts";
import { includesTown } from "../../words/answer.ts";
import { assumptionsInWords, sourcesInWords } from "../../words/assumptions.ts";
import { someNames } from "../../words/notes.ts";
import { columnInWords, tableInWords } from "../../words/sources.ts";

const sampleRows = 6;

/** A table of a whole state can take seconds, so it is made away from the sliders' worker. */
async function project(request: ProjectRequest): Promise<Projection> {
  await background.ensureDataset(request.data);
  return background.engine.project(request);
}

/** The chosen place, or the nearest for which the table has rows. */
function sampleArea(table: string): string[] {
  const candidates = [...lineage(view.value.areas[0] ?? ""), ...(dataset.value?.areas ?? [])];
  const area = candidates.find(({ level }) => (level === "town") === (table === "towns"));
  return area ? [area.code] : [];
}

export function FullTables({ method }: { method: MethodInfo }): JSX.Element {
  const hasTowns = dataset.value?.areas.some(({ level }) => level === "town");
  const tables = method.tables.filter((id) => id !== "towns" || hasTowns);
  const table = tables.find((id) => id === option("table")) ?? "totals";
  // Every town by age would be millions of rows, so only the chosen ones are added.
  const towns = ["cohorts", "planning"].includes(table)
    ? view.value.areas.filter((code) => includesTown([code]))
    : [];
  const sample = useAnswer(
    { ...run.value, table, areas: towns[0] ? [towns[0]] : sampleArea(table) },
    project,
  );
  const [saving, setSaving] = useState(false);

  async function save(format: "csv" | "xlsx"): Promise<void> {
    if (saving) return;
    setSaving(true);
    const title = `${datasetName(view.value.data)}, ${method.title}: ${tableInWords(table).toLowerCase()}`;
    const about = { title, assumptions: assumptionsInWords(), sources: sourcesInWords() };
    try {
      const whole = await project({ ...run.value, table });
      if (towns.length > 0) {
        const { rows, notes } = await project({ ...run.value, table, areas: towns });
        whole.rows = whole.rows.concat(rows);
        const ofTowns = notes.filter(({ code }) => /^(town|planning|permits)_/.test(code));
        whole.notes.push(
          ...ofTowns.map((note) => ({ ...note, text: `${someNames(note.areas, 10)}: ${note.text}` })),
        );
      }
      about.assumptions.push(...whole.notes.map(({ text }) => inPlainWords(text)));
      await download(format, { ...about, table: whole, isWholeRun: true });
    } catch (error) {
      notify("error", `The table could not be saved. ${messageOf(error)}`);
    }
    setSaving(false);
  }

  return (
    <section class="section stack">
      <h2>Every figure of this run</h2>
      <p>
        Each table covers all of {datasetName(view.value.data)} and every projected year, with your changes.
        {towns.length > 0 && ` This one ends with ${someNames(towns, 3)}.`}
      </p>
      <div class="fields">
        <SelectField
          label="Table"
          value={table}
          choices={tables.map((id) => ({ value: id, label: tableInWords(id) }))}
          onChange={(id) => setOption("table", id)}
        />
        <button type="button" aria-disabled={saving} onClick={() => save("csv")}>
          Download CSV
        </button>
        <button type="button" aria-disabled={saving} onClick={() => save("xlsx")}>
          Download Excel workbook
        </button>
        <span class="hint" role="status">
          {saving && "Preparing the file…"}
        </span>
      </div>
      <Answered answer={sample}>
        {({ columns, rows }) => (
          <div class="table-sample">
            <DataTable
              label="A sample of its rows"
              table={{ columns: columns.map(columnInWords), rows: rows.slice(0, sampleRows) }}
            />
            <p class="hint">A sample of its rows.</p>
          </div>
        )}
      </Answered>
    </section>
  );
}
