import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Place, PlaceRequest } from "../../../wasm/types.ts";
import { Answered } from "../../components/message.tsx";
import { background } from "../../engine/index.ts";
import { announce } from "../../state/messages.ts";
import { usePlaces } from "../../state/use_places.ts";
import { methods, placeName, placeRequest } from "../../state/view.ts";
import { describeChange } from "../../words/changes.ts";
import { ComparedFigure } from "./compared_figure.tsx";

/** Fitting every method takes a while, so it is kept off the worker that answers the sliders. */
async function inBackground(request: PlaceRequest): Promise<Place> {
  await background.ensureDataset(request.data);
  return background.engine.place(request);
}

export function Methods(): JSX.Element {
  const chosen = placeRequest.value;
  // Matching is left out, since it would lay every line on the official one.
  const entries = methods.value.map(({ id, title }) => ({
    label: title,
    request: {
      ...chosen,
      method: id,
      match: undefined,
      parameters: id === chosen.method ? chosen.parameters : {},
    },
  }));
  const answer = usePlaces(entries, inBackground);
  useEffect(
    () =>
      answer.value &&
      announce(`${answer.value.drawn.length} methods are drawn. The table gives where each ends.`),
    [answer.value],
  );
  const current = String(answer.asked?.[0]?.request.areas) === String(chosen.areas);
  return (
    <Answered answer={current ? answer : { busy: true }}>
      {(compared) => (
        <>
          <ComparedFigure
            id="methods"
            title={`Population of ${placeName.value} by each method`}
            caption="Methods named after a state follow its published description, but are run here on our inputs. They are not that state's own figures."
            kind="Method"
            compared={compared}
            history
            assumptions={[
              "Each method is run on the same figures.",
              ...(chosen.scenario?.changes ?? []).map(describeChange),
            ]}
          />
          <dl class="section columns ">
            {methods.value.map(({ id, title, summary }) => (
              <div key={id}>
                <dt>
                  <strong>{title}</strong>
                </dt>
                <dd class="hint">{summary}</dd>
              </div>
            ))}
          </dl>
        </>
      )}
    </Answered>
  );
}
