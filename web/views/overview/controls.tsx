import type { ComponentChildren, JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import type { Change, Driver, Place, Point } from "../../../wasm/types.ts";
import { roundUp } from "../../charts/axes.ts";
import { Sparkline } from "../../charts/sparkline.tsx";
import { NumberField, SelectField } from "../../components/fields.tsx";
import { RunningTotal } from "../../figures/answer.tsx";
import { endGesture, replaceChanges } from "../../state/actions.ts";
import type { Projected } from "../../state/answers.ts";
import { areaName, distinctName, scenario } from "../../state/view.ts";
import { includesTown, movesSentence } from "../../words/answer.ts";
import { formatList, formatNumber, formatSigned } from "../../words/numbers.ts";

interface ControlProps {
  title: string;
  /** What the number is: "Children per woman by 2035". */
  label: string;
  /** The recent history in words. */
  recent: string;
  driver: Driver;
  value: number;
  edited: boolean;
  slider: { least: number; most: number; step: number };
  /** Typing reaches further than the slider does. */
  typed: { least: number; most: number };
  decimals: number;
  format: (value: number, decimals?: number) => string;
  onChange: (value: number, gesture?: string) => void;
  onReset: () => void;
  children?: ComponentChildren;
}

/** One assumption: drag it or type it, beside its history. */
export function Control(props: ControlProps): JSX.Element {
  const { title, label, value, edited, slider, decimals, format } = props;
  const id = useId();
  const range = useRef<HTMLInputElement>(null);
  return (
    <fieldset class={edited ? "control changed" : "control"} aria-labelledby={id}>
      <div class="control-name">
        <h3 id={id}>{title}</h3>
        {edited && (
          <button
            type="button"
            class="link"
            aria-label={`Reset ${title.toLowerCase()}`}
            onClick={() => {
              range.current?.focus();
              props.onReset();
            }}
          >
            Reset
          </button>
        )}
      </div>
      <p class="hint" id={`${id}-recent`}>
        {props.recent}
      </p>
      <Sparkline driver={props.driver} />
      {props.children && <div class="member">{props.children}</div>}
      <NumberField
        {...props.typed}
        {...{ label, value, decimals, format }}
        onChange={(typed) => typed !== undefined && props.onChange(typed)}
      />
      <input
        ref={range}
        type="range"
        aria-label={label}
        aria-describedby={`${id}-recent`}
        aria-valuetext={format(value, decimals)}
        min={slider.least}
        max={slider.most}
        step={slider.step}
        value={value}
        onInput={(event) => props.onChange(event.currentTarget.valueAsNumber, id)}
        onPointerUp={endGesture}
        onBlur={endGesture}
      />
    </fieldset>
  );
}

/** Births and length of life change gradually, over about this long. */
const phaseInYears = 10;

function pointBy(path: Point[], year: number): Point | undefined {
  return path.find((point) => point.year >= year) ?? path.at(-1);
}

function phaseInEnd(place: Place): number {
  const wanted = place.lastKnownYear + phaseInYears;
  return (place.years.find(({ year }) => year >= wanted) ?? place.years.at(-1))?.year ?? wanted;
}

/** "1.66 in 2014, 1.41 in 2024" */
function thenAndNow(history: Point[], format: (value: number) => string): string {
  const now = history.at(-1);
  if (!now) return "No history is at hand.";
  const then = pointBy(history, now.year - 10);
  const dated = ({ value, year }: Point): string => `${format(value)} in ${year}`;
  return `${then && then !== now ? `${dated(then)}, ` : ""}${dated(now)}`;
}

function Births({ place }: { place: Place }): JSX.Element {
  const driver = place.drivers.childrenPerWoman;
  const matches = (change: Change): boolean =>
    (change.kind === "fertility_rate" || change.kind === "fertility") &&
    place.flowAreas.includes(change.area);
  const own = scenario.value.changes.findLast(matches);
  const by = (own && "by" in own && own.by) || phaseInEnd(place);
  return (
    <Control
      title="Births"
      label={`Children per woman by ${by}`}
      recent={thenAndNow(driver.history, (value) => formatNumber(value, 2))}
      driver={driver}
      value={
        own?.kind === "fertility_rate" ? own.children_per_woman : (pointBy(driver.scenario, by)?.value ?? 0)
      }
      edited={own !== undefined}
      slider={{ least: 0.8, most: 3, step: 0.01 }}
      typed={{ least: 0, most: 8 }}
      decimals={2}
      format={formatNumber}
      onChange={(children_per_woman, gesture) =>
        replaceChanges(
          matches,
          place.flowAreas.map((area) => ({ kind: "fertility_rate", area, children_per_woman, by })),
          gesture,
        )
      }
      onReset={() => replaceChanges(matches, [])}
    />
  );
}

function LengthOfLife({ place }: { place: Place }): JSX.Element {
  const driver = place.drivers.lifeExpectancy;
  const matches = (change: Change): change is Change & { kind: "life_expectancy" } =>
    change.kind === "life_expectancy" && place.flowAreas.includes(change.area);
  const own = scenario.value.changes.findLast(matches);
  const by = own?.by ?? phaseInEnd(place);
  const [now, ahead] = [driver.history.at(-1), pointBy(driver.scenario, by)];
  const recent = [
    now && `${formatNumber(now.value, 1)} years in ${now.year}`,
    ahead && `${formatNumber(ahead.value, 1)} assumed for ${ahead.year}`,
  ];
  return (
    <Control
      title="Length of life"
      label={`Extra years of life by ${by}`}
      recent={recent.filter(Boolean).join(", ")}
      driver={driver}
      value={own?.years ?? 0}
      edited={own !== undefined}
      slider={{ least: -6, most: 6, step: 0.1 }}
      typed={{ least: -20, most: 20 }}
      decimals={1}
      format={formatSigned}
      onChange={(years, gesture) =>
        replaceChanges(
          matches,
          years === 0 ? [] : place.flowAreas.map((area) => ({ kind: "life_expectancy", area, years, by })),
          gesture,
        )
      }
      onReset={() => replaceChanges(matches, [])}
    />
  );
}

/** Reaches one or two percent of the people there, either way. */
function moversSlider(population: number): ControlProps["slider"] {
  const most = roundUp(Math.max(population / 100, 5));
  return { least: -most, most, step: Math.max(most / 100, 1) };
}

function PeopleMoving({ place, areas, name }: { place: Place; areas: string[]; name: string }): JSX.Element {
  const [member, setMember] = useState("");
  const area = areas.includes(member) ? member : (areas[0] ?? "");
  const driver = place.drivers.netMigration;
  // Moves with their own years or ages are made under "What if", and are left alone here.
  const matches = (change: Change): change is Change & { kind: "migration" } =>
    change.kind === "migration" &&
    change.area === area &&
    !change.from &&
    !change.to &&
    !change.ages &&
    !change.origin;
  const own = scenario.value.changes.findLast(matches);
  const population = place.years[0]?.baseline ?? 0;
  const reach = Math.max(population, 1000);
  return (
    <Control
      title="People moving"
      label="Extra people moving in each year"
      recent={movesSentence(place, includesTown(areas) ? "The county" : name)}
      driver={driver}
      value={own?.people_per_year ?? 0}
      edited={own !== undefined}
      slider={moversSlider(population)}
      typed={{ least: -reach, most: reach }}
      decimals={0}
      format={formatSigned}
      onChange={(people_per_year, gesture) =>
        replaceChanges(
          matches,
          people_per_year === 0 ? [] : [{ kind: "migration", area, people_per_year }],
          gesture,
        )
      }
      onReset={() => replaceChanges(matches, [])}
    >
      {areas.length > 1 && (
        <SelectField
          label="Moving to"
          value={area}
          choices={areas.map((value) => ({ value, label: distinctName(value) }))}
          onChange={setMember}
        />
      )}
    </Control>
  );
}

export function Controls({ projected }: { projected: Projected }): JSX.Element {
  const { place, request, name } = projected;
  return (
    <section class="controls" aria-labelledby="controls-title">
      <h2 id="controls-title">Change an assumption</h2>
      {import.meta.env.SSR && <p class="hint waking">The controls are loading…</p>}
      {includesTown(request.areas) && (
        <p class="hint">
          Births and length of life apply to all of {formatList(place.flowAreas.map(areaName))}. Moves apply
          to {name} itself.
        </p>
      )}
      <RunningTotal projected={projected} />
      <Births place={place} />
      <LengthOfLife place={place} />
      <PeopleMoving place={place} areas={request.areas} name={name} />
    </section>
  );
}
