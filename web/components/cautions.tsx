import type { JSX } from "preact";
import type { Projected } from "../state/place.ts";
import { Message } from "./message.tsx";

/** An edit may run into a limit, such as more people leaving than live there. That is said beside the result. */
export function Cautions({ projected: { place, edited } }: { projected: Projected }): JSX.Element {
  const warnings = edited ? place.notes.filter(({ kind }) => kind === "warning") : [];
  return (
    <>
      {warnings.map(({ text }) => (
        <Message key={text} kind="warning">
          {text}
        </Message>
      ))}
    </>
  );
}
