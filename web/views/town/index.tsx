import "./town.css";
import type { JSX } from "preact";
import type { TownRequest } from "../../../wasm/types.ts";
import { ChangeList } from "../../components/change_list.tsx";
import { Answered } from "../../components/message.tsx";
import { SeriousWarnings } from "../../components/notes.tsx";
import { PageLink } from "../../components/page_link.tsx";
import { PlaceSearch } from "../../components/place_search.tsx";
import { datasetName } from "../../engine/datasets.ts";
import { engine } from "../../engine/index.ts";
import { Headline } from "../../figures/answer.tsx";
import { choosePlace } from "../../state/actions.ts";
import { projected, useAnswer, usePlace } from "../../state/answers.ts";
import { dataset, distinctName, placeName, placesIn, run, singleArea, view } from "../../state/view.ts";
import { LocalKnowledge } from "./local_knowledge.tsx";
import { Reversal, Steps } from "./steps.tsx";
import type { Worked } from "./words.ts";

/** Each part of a city in several counties is a share of its own county, and so has its own working. */
function CityParts(): JSX.Element | null {
  const [parts = [], ...others] = placesIn(view.value.areas);
  if (parts.length < 2 || others.length > 0) return null;
  return (
    <div class="tight">
      <p>{placeName.value} is the sum of its parts, and each is worked out in its own county. Choose one:</p>
      <ul>
        {parts.map((part) => (
          <li key={part}>
            <PageLink to={{ areas: [part], region: "" }}>{distinctName(part)}</PageLink>
          </li>
        ))}
      </ul>
    </div>
  );
}

function ChooseTown(): JSX.Element {
  const hasTowns = dataset.value?.areas.some(({ level }) => level === "town");
  return (
    <>
      <div class="headline">
        <h1>Check a town’s figure</h1>
        <p class="lede">See how it was reached, step by step, and correct it with what you know locally.</p>
      </div>
      <CityParts />
      {hasTowns ? (
        <div class="town-choice">
          <PlaceSearch
            label="Which town?"
            offer={({ level }) => level === "town"}
            onChoose={({ code }) => choosePlace(code)}
          />
        </div>
      ) : (
        <p>
          The figures for {datasetName(run.value.data)} hold no towns. You can add the Census Bureau’s town
          estimates, or your own, under <PageLink to={{ page: "import" }}>Your data</PageLink>.
        </p>
      )}
    </>
  );
}

/** Asked together, so that the working and the result on screen always belong to one scenario. */
async function work({ town, ...rest }: TownRequest): Promise<Worked> {
  const request = { ...rest, areas: [town] };
  const [working, place] = await Promise.all([engine.townWorking({ ...rest, town }), engine.place(request)]);
  return { working, result: projected(distinctName(town), request, place) };
}

function Town({ town }: { town: string }): JSX.Element {
  const answer = useAnswer({ ...run.value, town }, work);
  const current = usePlace().value;
  return (
    <>
      <Answered answer={answer}>
        {(worked) => (
          <>
            <Headline projected={worked.result} />
            <SeriousWarnings notes={worked.result.place.notes} />
            <Reversal {...worked} />
          </>
        )}
      </Answered>
      <div class="with-side">
        <div>{answer.value && <Steps {...answer.value} />}</div>
        <div class="stack town-side">
          {current && <LocalKnowledge key={town} town={town} place={current.place} />}
          <ChangeList />
          <p>
            <PageLink to={{ page: "planning" }}>See the homes, children and workers</PageLink>, or{" "}
            <PageLink to={{ page: "brief" }}>make a one-page brief for a meeting</PageLink>.
          </p>
        </div>
      </div>
    </>
  );
}

export default function TownView(): JSX.Element {
  const area = singleArea.value;
  return area?.level === "town" ? <Town town={area.code} /> : <ChooseTown />;
}
