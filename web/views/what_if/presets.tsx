import type { JSX } from "preact";
import type { Change } from "../../../wasm/types.ts";
import { replaceChanges, update } from "../../state/actions.ts";
import type { Projected } from "../../state/answers.ts";
import { scenario, view } from "../../state/view.ts";
import { describedName } from "../../words/answer.ts";

interface ToggleProps {
  title: string;
  hint: string;
  on: boolean;
  onToggle: () => void;
}

function Toggle({ title, hint, on, onToggle }: ToggleProps): JSX.Element {
  return (
    <button type="button" class="preset" aria-pressed={on} onClick={onToggle}>
      <strong>{title}</strong> <span>{hint}</span>
    </button>
  );
}

export function Presets({ projected: { place, name, request } }: { projected: Projected }): JSX.Element {
  const known = place.lastKnownYear;
  const repeat =
    (first: number, last: number) =>
    (area: string): Change => ({ kind: "past_migration", area, first, last });
  const presets = [
    {
      title: "No migration",
      hint: "Only births and deaths count",
      change: (area: string): Change => ({ kind: "no_migration", area }),
    },
    ...(known >= 2020
      ? [{ title: "The 2010s again", hint: "People move as they did then", change: repeat(2011, 2020) }]
      : []),
    {
      title: "The last five years go on",
      hint: `People move as in ${known - 4} to ${known}`,
      change: repeat(known - 4, known),
    },
  ];
  // The three are rival stories about the same moves, so each replaces the others.
  const isPreset = (change: Change): boolean =>
    (change.kind === "no_migration" || change.kind === "past_migration") &&
    place.flowAreas.includes(change.area);
  const isApplied = (wanted: Change): boolean =>
    scenario.value.changes.some((change) =>
      Object.entries({ ...change, ...wanted }).every(
        ([key]) => Reflect.get(change, key) === Reflect.get(wanted, key),
      ),
    );
  const { match } = view.value;
  const official = place.references.find(({ points }) => points.some(({ year }) => year > known));

  return (
    <section class="tight" aria-labelledby="presets-title">
      <h2 id="presets-title">
        Try a different future for {describedName(name, request.areas, place.flowAreas)}
      </h2>
      <div class="presets">
        {presets.map(({ title, hint, change }) => {
          const changes = place.flowAreas.map(change);
          const on = changes.every(isApplied);
          return (
            <Toggle
              key={title}
              {...{ title, hint, on }}
              onToggle={() => replaceChanges(isPreset, on ? [] : changes)}
            />
          );
        })}
        {(official || match) && (
          <Toggle
            title="Start from the official projection"
            hint="Moves are set so as to reach its totals"
            on={match !== undefined}
            onToggle={() => update({ match: match ? undefined : official?.id })}
          />
        )}
      </div>
    </section>
  );
}
