import type { JSX } from "preact";
import type { Change } from "../../../wasm/types.ts";
import { replaceChanges, update } from "../../state/actions.ts";
import type { Projected } from "../../state/answers.ts";
import { useRefusals } from "../../state/can_run.ts";
import { noChanges, scenario, view } from "../../state/view.ts";
import { describedName } from "../../words/answer.ts";

interface ToggleProps {
  title: string;
  hint: string;
  on: boolean;
  /** Why it cannot be chosen. */
  refusal?: string;
  onToggle: () => void;
}

function Toggle({ title, hint, on, refusal, onToggle }: ToggleProps): JSX.Element {
  return (
    <button
      type="button"
      class="preset"
      aria-pressed={on}
      aria-disabled={!on && Boolean(refusal)}
      onClick={on || !refusal ? onToggle : undefined}
    >
      <strong>{title}</strong> <span>{refusal ?? hint}</span>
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
  // These and the official projection are rival stories about the same moves, so each replaces the others.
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
  const plain = { ...request, scenario: noChanges, match: undefined };
  const refusals = useRefusals({
    ...Object.fromEntries(
      presets.map(({ title, change }) => [
        title,
        { ...plain, scenario: { ...noChanges, changes: place.flowAreas.map(change) } },
      ]),
    ),
    ...(official && { official: { ...plain, match: official.id } }),
  });
  const choose = (changes: Change[], match?: string): void =>
    update({
      match,
      scenario: {
        version: 1,
        changes: [...scenario.value.changes.filter((old) => !isPreset(old)), ...changes],
      },
    });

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
              refusal={refusals[title]}
              onToggle={() => (on ? replaceChanges(isPreset, []) : choose(changes))}
            />
          );
        })}
        {(official || match) && (
          <Toggle
            title="Start from the official projection"
            hint="Moves are set so as to reach its totals"
            on={match !== undefined}
            refusal={refusals.official}
            onToggle={() => (match ? update({ match: undefined }) : choose([], official?.id))}
          />
        )}
      </div>
    </section>
  );
}
