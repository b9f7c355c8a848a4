import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Place, PlaceRequest } from "../../../wasm/types.ts";
import { RadioGroup } from "../../components/fields.tsx";
import { Answered } from "../../components/message.tsx";
import { background } from "../../engine/index.ts";
import { ComparedFigure, usePlaces } from "../../figures/comparison.tsx";
import { setOption } from "../../state/actions.ts";
import { announce } from "../../state/messages.ts";
import { methods, option, placeName, placeRequest, run } from "../../state/view.ts";
import { basisSentence } from "../../words/answer.ts";
import { describeChange } from "../../words/assumptions.ts";
import { Places } from "./places.tsx";

/** Fitting every method takes a while, so it is kept off the worker that answers the sliders. */
async function inBackground(request: PlaceRequest): Promise<Place> {
  await background.ensureDataset(request.data);
  return background.engine.place(request);
}

function Methods(): JSX.Element {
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

export default function CompareView(): JSX.Element {
  const subject = option("compare") === "methods" ? "methods" : "places";
  return (
    <>
      <div class="headline">
        <h1>
          How <strong>{placeName.value}</strong>{" "}
          {subject === "methods" ? "fares under each method" : "compares with other places"}
        </h1>
        <p class="lede unofficial">
          {basisSentence(subject === "methods" ? { ...run.value, match: undefined } : run.value)}
        </p>
        <RadioGroup
          label="Compare"
          hideLabel
          value={subject}
          choices={[
            { value: "places", label: "Places" },
            { value: "methods", label: "Methods" },
          ]}
          onChange={(value) => setOption("compare", value)}
        />
      </div>
      {subject === "methods" ? <Methods /> : <Places />}
    </>
  );
}
