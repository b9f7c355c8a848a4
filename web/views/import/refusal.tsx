import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Form, NumberField } from "../../components/fields.tsx";
import { Message } from "../../components/message.tsx";
import type { Refused } from "./import_worker.ts";
import { choices, choose, leaveOut } from "./importer.ts";
import { Question } from "./question.tsx";
import { TablePreview } from "./table_preview.tsx";

function VintageQuestion({ file, message }: { file: string; message: string }): JSX.Element {
  const [vintage, setVintage] = useState<number>();
  const answer = (): void => {
    if (vintage) void choose({ vintages: { ...choices.value.vintages, [file]: vintage } });
  };
  return (
    <>
      <Message kind="warning">
        <strong>Which vintage is this file?</strong> {message}
      </Message>
      <Form action="Read it as this vintage" onSubmit={answer}>
        <NumberField
          label="Vintage (a year)"
          value={vintage}
          onChange={setVintage}
          least={1990}
          most={2100}
          format={String}
        />
      </Form>
    </>
  );
}

export function Refusal({ refusal: { code, message, file, table } }: { refusal: Refused }): JSX.Element {
  if (code === "vintage_needed" && file) return <VintageQuestion key={file} file={file} message={message} />;
  return (
    <>
      {file && table?.question ? (
        <Question file={file} table={table} question={table.question} />
      ) : (
        <Message kind="error">
          <strong>Nothing was changed.</strong> {message}
        </Message>
      )}
      {file && table && <TablePreview file={file} table={table} />}
      {file && (
        <div class="buttons">
          <button type="button" onClick={() => leaveOut(file)}>
            Go on without {file}
          </button>
        </div>
      )}
    </>
  );
}
