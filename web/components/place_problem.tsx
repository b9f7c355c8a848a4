import type { JSX } from "preact";
import { settings } from "../platform/settings.ts";
import { update } from "../state/actions.ts";
import { view } from "../state/view.ts";
import { Message } from "./message.tsx";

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
