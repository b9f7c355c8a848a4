import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { TableReport } from "../../../wasm/types.ts";
import { TableFrame } from "../../components/data_table.tsx";
import { Form, SelectField, TextField } from "../../components/fields.tsx";
import { Corrections } from "./corrections.tsx";
import { correct } from "./importer.ts";
import { holdsFigures, meaningChoices, meaningInWords, splitMeaning } from "./meanings.ts";

type Column = TableReport["columns"][number];

const columnsAtATime = 60;

const nameOf = ({ heading, key }: Column): string => heading || `Column ${key.slice(1)}`;

function ColumnEditor({ file, column }: { file: string; column: Column }): JSX.Element {
  const [[word, details], setMeaning] = useState(splitMeaning(column.meaning));
  const frame = useRef<HTMLFieldSetElement>(null);
  useEffect(() => frame.current?.querySelector("select")?.focus(), []);
  const meaning = holdsFigures(word) ? `${word} ${details}`.trim() : word;
  return (
    <fieldset class="column-editor" ref={frame}>
      <legend>Correct “{nameOf(column)}”</legend>
      <Form
        action="Read the table again"
        onSubmit={() => correct(file, { columns: { [column.key]: meaning } })}
      >
        <SelectField
          label="This column holds"
          value={word}
          choices={meaningChoices(word)}
          onChange={(chosen) => setMeaning([chosen, details])}
        />
        {holdsFigures(word) && (
          <TextField
            label="Year, sex or ages"
            value={details}
            onChange={(typed) => setMeaning([word, typed])}
          />
        )}
      </Form>
      {holdsFigures(word) && (
        <p class="hint">
          Add only what the heading does not say, such as “2024 female 0-4” or “projected”. Headings that
          differ from this one only in their year are read in the same way.
        </p>
      )}
    </fieldset>
  );
}

/** A table's first rows, under what each column was taken for. */
export function TablePreview({ file, table }: { file: string; table: TableReport }): JSX.Element | null {
  const [edited, setEdited] = useState<Column>();
  const [shown, setShown] = useState(columnsAtATime);
  if (table.columns.length === 0) return null;
  const columns = table.columns.slice(0, shown);
  const classOf = ({ meaning }: Column): string | undefined =>
    meaning === "ignore" ? "left-out" : undefined;
  return (
    <div class="table-preview">
      <p class="hint">Under each heading is what its column was taken for. Choose it to correct it.</p>
      <TableFrame label={`The first rows of ${file}`}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.key} scope="col" class={classOf(column)}>
                <span>{nameOf(column)}</span>
                <button
                  type="button"
                  class="link"
                  aria-label={`${meaningInWords(column.meaning)}: correct ${nameOf(column)}`}
                  aria-expanded={column === edited}
                  onClick={() => setEdited(column === edited ? undefined : column)}
                >
                  {meaningInWords(column.meaning)}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((row, line) => (
            <tr key={line}>
              {columns.map((column, index) => (
                <td key={column.key} class={classOf(column)}>
                  {row[index]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </TableFrame>
      {table.columns.length > shown && (
        <button type="button" class="link" onClick={() => setShown(2 * shown)}>
          Show more of the {table.columns.length} columns
        </button>
      )}
      {edited && <ColumnEditor key={edited.key} file={file} column={edited} />}
      <Corrections file={file} table={table} />
    </div>
  );
}
