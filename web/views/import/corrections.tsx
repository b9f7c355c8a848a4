import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { TableReport } from "../../../wasm/types.ts";
import { type Choice, Form, SelectField, TextField } from "../../components/fields.tsx";
import { fileName, saveFile } from "../../downloads/save_file.ts";
import { choices, correct, undoCorrections } from "./importer.ts";
import { meaningInWords, measures } from "./meanings.ts";

const options = (labels: Record<string, string>): Choice<string>[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

/** What a table may not say for itself, by the engine's name for each answer. */
const answerFields: Record<string, { label: string; choices?: Choice<string>[] }> = {
  "for-place": { label: "Its place, by name or FIPS code" },
  "for-year": { label: "Its year" },
  figures: { label: "Its figures count", choices: measures },
  times: { label: "Its figures are in", choices: options({ 1: "Ones", 1000: "Thousands" }) },
  "place-kind": {
    label: "Its places are",
    choices: options({ county: "Counties", town: "Towns", state: "States" }),
  },
  "age-codes": {
    label: "Numbers for ages are",
    choices: options({
      single: "Single years",
      "top-open": "Single years, the last “and over”",
      "lower-bounds": "The first age of each group",
      "groups-from-0": "Codes: 0 is 0-4",
      "groups-from-1": "Codes: 1 is 0-4",
      "infants-apart": "Codes: 0 is under 1, 1 is 1-4",
    }),
  },
  "sex-codes": {
    label: "Numbers for sexes are",
    choices: options({
      "male=1,female=2": "1 male, 2 female",
      "male=2,female=1": "1 female, 2 male",
      "male=1,female=0": "1 male, 0 female",
      "male=0,female=1": "1 female, 0 male",
    }),
  },
  publisher: { label: "Publisher of the projection" },
  released: { label: "Year of release" },
  "projected-from": { label: "First projected year" },
  "last-year": { label: "Last year to read" },
};

interface AnswersProps {
  file: string;
  table: TableReport;
  names: string[];
  /** The one that must not be left empty. */
  required?: string;
}

export function AnswersForm({ file, table, names, required }: AnswersProps): JSX.Element {
  const [typed, setTyped] = useState<Record<string, string>>({});
  return (
    <Form
      action={required ? "Go on" : "Read with these answers"}
      onSubmit={() => correct(file, { answers: typed })}
    >
      {names.map((name) => {
        const { label, choices } = answerFields[name] ?? { label: name };
        const field = {
          label: required && name !== required ? `${label} (optional)` : label,
          value: typed[name] ?? table.mapping.answers?.[name] ?? "",
          onChange: (value: string) => setTyped({ ...typed, [name]: value }),
        };
        return choices ? (
          <SelectField key={name} {...field} choices={[{ value: "", label: "Not given" }, ...choices]} />
        ) : (
          <TextField key={name} {...field} required={name === required} />
        );
      })}
    </Form>
  );
}

function AliasForm({ file }: { file: string }): JSX.Element {
  const [name, setName] = useState("");
  const [meant, setMeant] = useState("");
  return (
    <Form action="Match them" onSubmit={() => correct(file, { aliases: { [name]: meant } })}>
      <TextField label="A name in the table" value={name} onChange={setName} required />
      <TextField label="The name or FIPS code that it means" value={meant} onChange={setMeant} required />
    </Form>
  );
}

function correctionsInWords({ mapping }: TableReport): string[] {
  const { columns = {}, keep = {}, aliases = {}, answers = {} } = mapping;
  return [
    ...Object.entries(columns).map(([key, meaning]) => `“${key}”: ${meaningInWords(meaning)}`),
    ...Object.entries(keep).map(([key, value]) => `Only rows where “${key}” is “${value}”`),
    ...Object.entries(aliases).map(([name, meant]) => `“${name}” is ${meant}`),
    ...Object.entries(answers).map(([name, value]) => {
      const { label = name, choices } = answerFields[name] ?? {};
      return `${label}: ${choices?.find((choice) => choice.value === value)?.label ?? value}`;
    }),
  ];
}

/** The corrections made so far, and those that are not about one column. */
export function Corrections({ file, table }: { file: string; table: TableReport }): JSX.Element {
  const made = correctionsInWords(table);
  const canUndo = Object.values(choices.value.mappings[file] ?? {}).some(
    (part) => Object.keys(part).length > 0,
  );
  const save = (): void =>
    saveFile(
      fileName(`${file.replace(/\.\w+$/, "")} mapping`, "json"),
      new Blob([table.savedMapping], { type: "application/json" }),
    );
  return (
    <>
      {made.length > 0 && (
        <>
          <p class="hint">Your corrections: {made.join("; ")}.</p>
          <div class="buttons">
            <button type="button" onClick={save}>
              Save them for next year’s file
            </button>
            {canUndo && (
              <button type="button" onClick={() => undoCorrections(file)}>
                Undo them
              </button>
            )}
          </div>
        </>
      )}
      <details>
        <summary>Other corrections</summary>
        <div class="stack">
          <AnswersForm file={file} table={table} names={Object.keys(answerFields)} />
          <AliasForm file={file} />
        </div>
      </details>
    </>
  );
}
