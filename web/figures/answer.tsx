import type { JSX } from "preact";
import { PopulationChart, populationCaption, populationTable } from "../charts/population.tsx";
import { Figure } from "../components/figure.tsx";
import { Message } from "../components/message.tsx";
import { engine } from "../engine/index.ts";
import { settings } from "../platform/settings.ts";
import { update } from "../state/actions.ts";
import { type Projected, useAnswer } from "../state/answers.ts";
import { nameOfPlace, noChanges, placeNames, view } from "../state/view.ts";
import {
  answerParts,
  changeSentence,
  differenceSentence,
  figuresOf,
  hindsightSentence,
  matchSentence,
  notOfficial,
  rangeSentence,
} from "../words/answer.ts";
import { isSerious, noteText } from "../words/notes.ts";
import { formatAbout, formatList, formatSigned } from "../words/numbers.ts";
import { acrossCountiesSentence } from "../words/places.ts";

export function Headline({ projected }: { projected: Projected }): JSX.Element {
  const { name, request, last, edited } = projected;
  const renamed = name !== nameOfPlace({ areas: request.areas, region: "" });
  const acrossCounties = acrossCountiesSentence(request.areas);
  const [claim, people, when] = answerParts(projected);
  return (
    <div class="headline">
      <h1>
        {claim}
        <strong class={edited ? "edited" : undefined}>
          <data value={last.population}>{people}</data>
        </strong>
        {when}
      </h1>
      <p class="lede">
        {edited ? differenceSentence(projected) : changeSentence(projected)} {rangeSentence(projected)}{" "}
        {hindsightSentence(projected)} {matchSentence(projected)}{" "}
        <span class="unofficial">{notOfficial}</span>
      </p>
      {renamed && <p class="hint">Made up of {formatList(placeNames(request.areas))}.</p>}
      {acrossCounties && <p class="hint">{acrossCounties}</p>}
    </div>
  );
}

export function PopulationFigure({ projected }: { projected: Projected }): JSX.Element {
  return (
    <Figure
      id="population"
      title={`Population of ${projected.name}`}
      caption={populationCaption(projected)}
      table={() => populationTable(projected)}
      decimals={0}
    >
      <PopulationChart projected={projected} />
    </Figure>
  );
}

/** An edit may run into a limit, such as more people leaving than live there. That is said beside the result. */
export function Cautions({ projected: { place, request, edited } }: { projected: Projected }): JSX.Element {
  const warnings = edited ? place.notes.filter((note) => note.kind === "warning" && !isSerious(note)) : [];
  // The method's own warnings are among the notes, and must not look like the edit's doing.
  const unedited = useAnswer(warnings.length > 0 ? { ...request, scenario: noChanges } : undefined, (asked) =>
    engine.place(asked),
  );
  const caused = warnings.filter(
    ({ text }) => !unedited.busy && unedited.value?.notes.every((note) => note.text !== text),
  );
  return (
    <>
      {caused.map((note) => (
        <Message key={note.text} kind="warning">
          {noteText(note)}
        </Message>
      ))}
    </>
  );
}

/** On a phone the chart has scrolled away by the time an edit is made, so the result stays above the controls. */
export function RunningTotal({ projected: { last, edited } }: { projected: Projected }): JSX.Element {
  return (
    <p class={edited ? "running-total changed" : "running-total"} aria-hidden="true">
      <span>
        About <strong>{formatAbout(last.population, figuresOf(last))}</strong> in {last.year}
      </span>
      {edited && formatSigned(last.difference)}
    </p>
  );
}

/** Why there is no projection, and a way back to one that keeps the visitor's changes. */
export function PlaceProblem({ error }: { error: string }): JSX.Element {
  const { method, launch, to, parameters } = view.value;
  const standard = { method: settings.defaultMethod, launch: undefined, to: undefined, parameters: {} };
  const unusual = method !== standard.method || launch || to || Object.keys(parameters).length > 0;
  return (
    <div class="stack">
      <h1>This projection could not be made.</h1>
      <Message kind="error">{error}</Message>
      {unusual && (
        <p>
          <button type="button" onClick={() => update(standard)}>
            Use the standard method and years
          </button>
        </p>
      )}
    </div>
  );
}
