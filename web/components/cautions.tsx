import type { JSX } from "preact";
import { engine } from "../engine/index.ts";
import type { Projected } from "../state/place.ts";
import { useAnswer } from "../state/use_answer.ts";
import { noChanges } from "../state/view.ts";
import { Message } from "./message.tsx";

/** An edit may run into a limit, such as more people leaving than live there. That is said beside the result. */
export function Cautions({ projected: { place, request, edited } }: { projected: Projected }): JSX.Element {
  const warnings = edited ? place.notes.filter(({ kind }) => kind === "warning") : [];
  // The method's own warnings are among the notes, and must not look like the edit's doing.
  const unedited = useAnswer(warnings.length > 0 ? { ...request, scenario: noChanges } : undefined, (asked) =>
    engine.place(asked),
  );
  const caused = warnings.filter(
    ({ text }) => !unedited.busy && unedited.value?.notes.every((note) => note.text !== text),
  );
  return (
    <>
      {caused.map(({ text }) => (
        <Message key={text} kind="warning">
          {text}
        </Message>
      ))}
    </>
  );
}
