import { signal } from "@preact/signals";
import type { Scenario } from "../../wasm/types.ts";
import { notify } from "./messages.ts";

export interface SavedScenario {
  data: string;
  scenario: Scenario;
  match?: string;
}

export interface SavedRegion {
  data: string;
  name: string;
  areas: string[];
}

/** What this browser keeps between visits. */
export interface Saved {
  version: 1;
  /** The latest edits to each data set, named or not. */
  drafts: SavedScenario[];
  scenarios: SavedScenario[];
  regions: SavedRegion[];
}

const key = "popcast";
const nothingSaved: Saved = { version: 1, drafts: [], scenarios: [], regions: [] };

export const kept = signal<Saved>(nothingSaved);
/** False once the browser has refused to store; edits then last for the visit, and in the address. */
export const storageWorks = signal(true);

function isSavedScenario(item: SavedScenario | null): boolean {
  const changes = item?.scenario?.changes;
  return (
    typeof item?.data === "string" &&
    typeof (item.scenario?.name ?? "") === "string" &&
    Array.isArray(changes) &&
    changes.every((change) => typeof change?.kind === "string")
  );
}

function isSavedRegion(item: SavedRegion | null): boolean {
  return typeof item?.data === "string" && typeof item.name === "string" && Array.isArray(item.areas);
}

function parseSaved(text: string): Saved | undefined {
  try {
    const stored: Saved = JSON.parse(text);
    const sound =
      [...stored.drafts, ...stored.scenarios].every(isSavedScenario) && stored.regions.every(isSavedRegion);
    return stored.version === 1 && sound ? stored : undefined;
  } catch {
    return undefined;
  }
}

function readSaved(): void {
  try {
    const text = localStorage.getItem(key);
    const stored = text === null ? nothingSaved : parseSaved(text);
    if (stored) kept.value = stored;
    else {
      localStorage.setItem(`${key}-unread`, text ?? "");
      localStorage.removeItem(key);
      notify(
        "warning",
        "The scenarios kept in this browser are damaged, or come from a newer version of this page. They were set aside, not erased. Links and scenario files still open.",
      );
    }
  } catch {
    // Said at the first attempt to keep something, since a visitor who only reads need not know.
  }
}

export function startStorage(): void {
  readSaved();
  // Another tab may save too; without this, our next write would erase its work.
  addEventListener("storage", (event) => event.key === key && readSaved());
}

export function keep(patch: Partial<Saved>): void {
  kept.value = { ...kept.peek(), ...patch };
  try {
    localStorage.setItem(key, JSON.stringify(kept.peek()));
  } catch {
    if (!storageWorks.peek()) return;
    storageWorks.value = false;
    notify(
      "warning",
      "This browser will not let the page store anything. Your changes are safe in the page's address: bookmark it, or save them to a file under “What if”.",
    );
  }
}

export function draftOf(data: string): SavedScenario | undefined {
  return kept.peek().drafts.find((draft) => draft.data === data);
}

export function keepDraft(draft: SavedScenario): void {
  keep({ drafts: [...kept.peek().drafts.filter(({ data }) => data !== draft.data), draft] });
}
