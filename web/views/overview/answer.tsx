import type { JSX } from "preact";
import { PopulationChart, populationCaption, populationTable } from "../../charts/population.tsx";
import { Figure } from "../../components/figure.tsx";
import type { Projected } from "../../state/place.ts";
import { distinctName, nameOfPlace } from "../../state/view.ts";
import {
  answerSentence,
  changeSentence,
  differenceSentence,
  notOfficial,
  rangeSentence,
} from "../../words/answer.ts";
import { formatList, formatPeople } from "../../words/numbers.ts";

export function Headline({ projected }: { projected: Projected }): JSX.Element {
  const { name, request, last, edited, place } = projected;
  const renamed = name !== nameOfPlace({ areas: request.areas, region: "" });
  const people = formatPeople(last.population);
  const sentence = answerSentence(projected);
  const at = sentence.lastIndexOf(people);
  return (
    <div class="headline">
      <h1>
        {sentence.slice(0, at)}
        <strong class={edited ? "edited" : undefined}>{people}</strong>
        {sentence.slice(at + people.length)}
      </h1>
      <p class="lede">
        {edited ? differenceSentence(last) : changeSentence(projected)} {rangeSentence(projected)}{" "}
        {place.matched && "Migration is matched to the official figures. "}
        <span class="unofficial">{notOfficial}</span>
      </p>
      {renamed && <p class="hint">Made up of {formatList(request.areas.map(distinctName))}.</p>}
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
