import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { TableQuestion, TableReport } from "../../../wasm/types.ts";
import { Form, SelectField } from "../../components/fields.tsx";
import { Message } from "../../components/message.tsx";
import { datasetName } from "../../engine/datasets.ts";
import { dataset, view } from "../../state/view.ts";
import { capitalized } from "../../words/sources.ts";
import { AnswersForm } from "./corrections.tsx";
import { choices, choose, correct } from "./importer.ts";

interface Props {
  file: string;
  table: TableReport;
  question: TableQuestion;
}

function StateAnswer({ table, question }: Omit<Props, "file">): JSX.Element {
  const onView = dataset.value?.areas.find(({ level }) => level === "state")?.code;
  const states = question.states.map(({ code, name }) => ({ value: code, label: name }));
  const [state, setState] = useState(
    (states.find(({ value }) => value === onView) ?? states[0])?.value ?? "",
  );
  // Only a file that was stopped for its many states comes with no columns.
  const { data } = view.value;
  const canLayOver = table.columns.length > 0 && choices.value.base === undefined;
  return (
    <>
      <Form action="Read this state" onSubmit={() => choose({ state })}>
        <SelectField label="State to read" value={state} choices={states} onChange={setState} />
      </Form>
      <div class="buttons">
        {canLayOver && (
          <button type="button" onClick={() => choose({ base: data })}>
            Lay it over {datasetName(data)}
          </button>
        )}
        {table.columns.length === 0 && (
          <button type="button" onClick={() => choose({ state: "" })}>
            Read every state, which takes longer
          </button>
        )}
      </div>
    </>
  );
}

/** What the engine will not guess about a file, with the answers that it offers. */
export function Question({ file, table, question }: Props): JSX.Element {
  const { text, answer } = question;
  const names = answer === "publisher" ? [answer, "released", "projected-from"] : [answer ?? ""];
  return (
    <>
      <Message kind="warning">
        <strong>A question about {file}.</strong> {capitalized(text)}
      </Message>
      {answer === "state" && <StateAnswer table={table} question={question} />}
      {answer && answer !== "state" && (
        <AnswersForm file={file} table={table} names={names} required={answer} />
      )}
      {question.choices.length > 0 && (
        <div class="buttons">
          {question.choices.map(({ label, mapping }) => (
            <button key={JSON.stringify(mapping)} type="button" onClick={() => correct(file, mapping)}>
              {label}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
