import "./method.css";
import type { JSX } from "preact";
import { Answered } from "../../components/message.tsx";
import { NoteList } from "../../components/notes.tsx";
import { usePlace } from "../../state/place.ts";
import { method } from "../../state/view.ts";
import { FullTables } from "./full_tables.tsx";
import { Inputs } from "./inputs.tsx";
import { Parameters } from "./parameters.tsx";

export default function MethodView(): JSX.Element {
  const chosen = method.value;
  return (
    <>
      <div class="headline">
        <h1>Data and method</h1>
        <p class="lede">
          The projections here are worked out on your device from the figures listed below. None is official,
          even where its method is a state’s own.
        </p>
      </div>
      <div class="columns section">
        <section class="stack">
          <h2>The method: {chosen?.title}</h2>
          <p>{chosen?.summary}</p>
          {chosen && <Parameters method={chosen} />}
        </section>
        <Answered answer={usePlace()}>
          {({ name, place }) => (
            <section class="stack">
              <h2>Notes on this run for {name}</h2>
              {place.notes.length > 0 ? <NoteList notes={place.notes} /> : <p>There are none.</p>}
            </section>
          )}
        </Answered>
      </div>
      {chosen && <FullTables method={chosen} />}
      <Inputs />
    </>
  );
}
