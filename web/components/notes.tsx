import type { JSX } from "preact";
import type { Note } from "../../wasm/types.ts";
import { isSerious, noteText } from "../words/notes.ts";
import { Message } from "./message.tsx";

const kindNames = { warning: "Caution", stand_in: "Estimated input", remark: "Note" };

export function NoteList({ notes }: { notes: Note[] }): JSX.Element {
  return (
    <ul class="notes">
      {notes.map((note) => (
        <li key={note.text}>
          <strong>{kindNames[note.kind]}.</strong> {noteText(note)}
        </li>
      ))}
    </ul>
  );
}

/** The first two are shown, so that many cannot push the chart off a phone's screen. */
export function SeriousWarnings({ notes }: { notes: Note[] }): JSX.Element | null {
  const serious = notes.filter(isSerious);
  if (serious.length === 0) return null;
  const others = serious.length > 3 ? serious.splice(2) : [];
  return (
    <Message kind="warning">
      <NoteList notes={serious} />
      {others.length > 0 && (
        <details>
          <summary>{others.length} more cautions</summary>
          <NoteList notes={others} />
        </details>
      )}
    </Message>
  );
}
