import type { JSX } from "preact";
import type { Note } from "../../wasm/types.ts";

const kindNames = { warning: "Caution", stand_in: "Estimated input", remark: "Note" };

export function NoteList({ notes }: { notes: Note[] }): JSX.Element {
  return (
    <ul class="notes">
      {notes.map(({ kind, text }) => (
        <li key={text}>
          <strong>{kindNames[kind]}.</strong> {text}
        </li>
      ))}
    </ul>
  );
}
