import type { JSX } from "preact";
import type { Run } from "../../wasm/types.ts";
import { settings } from "../platform/settings.ts";
import { update } from "../state/actions.ts";
import { methods, type View } from "../state/view.ts";

type Flag = [isSet: unknown, text: string, wayBack: string, patch: Partial<View>];

/** What makes the run on view unusual, each with a way back. */
export function RunFlags({
  run: { method, launch, match, parameters = {} },
}: {
  run: Run;
}): JSX.Element | null {
  const title = methods.value.find(({ id }) => id === method)?.title;
  const all: Flag[] = [
    [
      method !== settings.defaultMethod,
      `Another method: ${title}.`,
      "Use the standard one",
      { method: settings.defaultMethod, parameters: {} },
    ],
    [
      Object.keys(parameters).length > 0,
      "The method’s settings are changed.",
      "Restore them",
      { parameters: {} },
    ],
    [
      launch,
      `Run from ${launch}, on what was known then.`,
      "Start from today",
      { launch: undefined, to: undefined },
    ],
    [match, "Started from the official projection.", "Go back to ours", { match: undefined }],
  ];
  const flags = all.filter(([isSet]) => isSet);
  if (flags.length === 0) return null;
  return (
    <ul class="run-flags no-print" aria-label="What is unusual about this run">
      {flags.map(([, text, wayBack, patch]) => (
        <li key={wayBack}>
          {text}{" "}
          <button type="button" class="link" onClick={() => update(patch)}>
            {wayBack}
          </button>
        </li>
      ))}
    </ul>
  );
}
