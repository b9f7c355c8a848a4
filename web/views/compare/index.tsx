import type { JSX } from "preact";
import { RadioGroup } from "../../components/fields.tsx";
import { setOption } from "../../state/actions.ts";
import { option, placeName, run } from "../../state/view.ts";
import { basisSentence } from "../../words/answer.ts";
import { Methods } from "./methods.tsx";
import { Places } from "./places.tsx";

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
