import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Ages, AgeYear } from "../../../wasm/types.ts";
import { PlaceChips } from "../../components/chips.tsx";
import { NumberField, SelectField } from "../../components/fields.tsx";
import { Message } from "../../components/message.tsx";
import { PlaceSearch } from "../../components/place_search.tsx";
import { engine } from "../../engine/index.ts";
import { PyramidFigure } from "../../figures/ages.tsx";
import { endGesture, setOption } from "../../state/actions.ts";
import { useAnswer } from "../../state/answers.ts";
import { areaName, option, run } from "../../state/view.ts";
import { formatNumber } from "../../words/numbers.ts";

interface Props {
  ages: Ages;
  name: string;
  launch: AgeYear;
  last: AgeYear;
}

function YearSlider({ years, shown }: { years: AgeYear[]; shown: AgeYear }): JSX.Element {
  const [playing, setPlaying] = useState(false);
  const index = years.indexOf(shown);
  const show = (next: number): void => setOption("year", String(years[next]?.year), "pyramid-year");

  useEffect(() => {
    if (!playing) return;
    if (index === years.length - 1) {
      setPlaying(false);
      endGesture();
      return;
    }
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const timer = setTimeout(() => show(index + 1), calm ? 1200 : years.length > 20 ? 220 : 600);
    return () => clearTimeout(timer);
  }, [playing, index]);

  function toggle(): void {
    if (playing) endGesture();
    else if (index === years.length - 1) show(0);
    setPlaying(!playing);
  }

  return (
    <div class="year-slider">
      <button type="button" class="primary" onClick={toggle}>
        {playing ? "Pause" : "Play"}
      </button>
      <input
        type="range"
        aria-label="Year shown"
        aria-valuetext={String(shown.year)}
        min={0}
        max={years.length - 1}
        value={index}
        onInput={(event) => {
          setPlaying(false);
          show(event.currentTarget.valueAsNumber);
        }}
        onPointerUp={endGesture}
      />
      <strong aria-hidden="true">{shown.year}</strong>
    </div>
  );
}

function cohortSentence(born: number, ages: Ages, shown: AgeYear, group: number | undefined): string {
  if (group === undefined) return `In ${shown.year}, people born in ${born} are not yet born.`;
  const counts = `${formatNumber(shown.male[group] ?? 0)} males and ${formatNumber(shown.female[group] ?? 0)} females`;
  return `People born in ${born} turn ${shown.year - born} in ${shown.year}. There are then ${counts} aged ${ages.labels[group]}.`;
}

function YearFacts({ shown }: { shown: AgeYear }): JSX.Element {
  return (
    <dl class="facts">
      <dt>People in {shown.year}</dt>
      <dd>{formatNumber(shown.total)}</dd>
      <dt>Median age</dt>
      <dd>{formatNumber(shown.medianAge, 1)}</dd>
      <dt>Young and old per 100 of working age</dt>
      <dd>{formatNumber(shown.dependencyRatio)}</dd>
    </dl>
  );
}

/** The pyramid through the years, with another year or place over it and one birth cohort picked out. */
export function Player({ ages, name, launch, last }: Props): JSX.Element {
  const inYear = (source: Ages | undefined, year: unknown): AgeYear | undefined =>
    source?.years.find((row) => row.year === Number(year));
  const shown = inYear(ages, option("year")) ?? last;
  const over = option("over") ?? String(launch.year);
  const otherPlace = over === "place" ? option("overplace") : undefined;
  const fiveYearGroups = ages.groupYears > 1;
  const other = useAnswer(
    otherPlace ? { ...run.value, areas: [otherPlace], fiveYearGroups } : undefined,
    (request) => engine.ages(request),
  );
  const outlineAges = other.value ?? ages;
  const outlined = other.value ? inYear(other.value, shown.year) : inYear(ages, over);

  const born = /^\d{4}$/.test(option("born") ?? "") ? Number(option("born")) : undefined;
  const cohort =
    born === undefined || born > shown.year
      ? undefined
      : Math.min(Math.floor((shown.year - born) / ages.groupYears), ages.labels.length - 1);

  return (
    <div class="with-side">
      <PyramidFigure
        {...{ name, ages, shown, cohort }}
        outline={outlined && { ages: outlineAges, shown: outlined }}
        outlineLabel={other.value ? `${other.value.areas.map(areaName).join(", ")}, ${shown.year}` : over}
        shares={other.value !== undefined}
        cohortLabel={`${ages.groupYears > 1 ? "Includes those born" : "Born"} in ${born}`}
        height={420}
      >
        <YearSlider years={ages.years} shown={shown} />
      </PyramidFigure>
      <div class="panel stack">
        <YearFacts shown={shown} />
        <SelectField
          label="Outline for comparison"
          value={over}
          choices={[
            { value: "none", label: "None" },
            { value: "place", label: "Another place" },
            ...ages.years.map(({ year }) => ({ value: String(year), label: String(year) })),
          ]}
          onChange={(value) => setOption("over", value)}
        />
        {over === "place" && (
          <PlaceSearch label="Place to outline" onChoose={({ code }) => setOption("overplace", code)} />
        )}
        {otherPlace && (
          <PlaceChips
            label="Outlined"
            areas={[otherPlace]}
            onChange={() => setOption("overplace", undefined)}
          />
        )}
        {other.error && <Message kind="error">{other.error}</Message>}
        <NumberField
          label="Follow people born in"
          hint={born === undefined ? "Enter a year, such as your own, then press Play." : undefined}
          value={born}
          least={1900}
          most={last.year}
          optional
          format={(year) => String(year)}
          onChange={(year) => setOption("born", year?.toString())}
        />
        {born !== undefined && <p>{cohortSentence(born, ages, shown, cohort)}</p>}
      </div>
    </div>
  );
}
