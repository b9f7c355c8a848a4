// The site's first answer is drawn into index.html when it is built: see scripts/site/first_answer.ts.
import type { Settings } from "./settings_format.ts";

/** The settings that decide what the first answer is. */
export const firstAnswerKey = ({ states: [state], defaultPlace, defaultMethod }: Settings): string =>
  JSON.stringify([state.id, state.file, defaultPlace, defaultMethod]);

function hasKeptChanges(data: string): boolean {
  try {
    const { drafts } = JSON.parse(localStorage.getItem("popcast") ?? "");
    return drafts.some(
      (draft: { data: string; match?: string; scenario: { changes: unknown[] } }) =>
        draft.data === data && (draft.match || draft.scenario.changes.length > 0),
    );
  } catch {
    return false;
  }
}

/** Whether the engine would give what was drawn, with today's settings, this address and this visitor's changes. */
export function firstAnswerHolds(settings: Settings): boolean {
  const { key, address } = document.getElementById("app")?.dataset ?? {};
  if (key !== firstAnswerKey(settings)) return false;
  return location.hash.length > 1 ? location.hash === address : !hasKeptChanges(settings.states[0].id);
}

export function applyLook({ title, colors }: Settings): void {
  document.title = title;
  for (const [name, color] of Object.entries(colors))
    document.documentElement.style.setProperty(`--site-${name}`, color);
}
