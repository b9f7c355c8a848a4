import { batch, signal } from "@preact/signals";
import type { Change } from "../../wasm/types.ts";
import { finishRewrite, pushAddress, rewriteAddressSoon } from "./address.ts";
import { dismissRemarks } from "./messages.ts";
import { keepDraft } from "./storage.ts";
import { dataset, noChanges, partsOf, type View, view } from "./view.ts";

/** The part of a view that Undo restores. */
export type Assumptions = Pick<View, "scenario" | "match">;

export const undoStack = signal<Assumptions[]>([]);
export const redoStack = signal<Assumptions[]>([]);

/** A view whose data are on their way, and what the visitor has chosen meanwhile. */
export const pending = signal<{ data?: string; meanwhile: Partial<View> } | undefined>({ meanwhile: {} });

/** The last choice wins: a place or a change in the state still showing calls off the move to another. */
function noteWhilePending(patch: Partial<View>): void {
  const waiting = pending.peek();
  if (!waiting) return;
  const isLeaving = dataset.peek() && waiting.data !== view.peek().data;
  if (isLeaving && (patch.areas || patch.scenario)) pending.value = undefined;
  else Object.assign(waiting.meanwhile, patch);
}

let currentGesture: string | undefined;

/** Call when a drag ends, so that the next one is a step of its own. */
export function endGesture(): void {
  currentGesture = undefined;
  finishRewrite();
}

export function assumptionsOf({ scenario, match }: Assumptions): Assumptions {
  return { scenario, match };
}

export function sameAssumptions(one: Assumptions, other: Assumptions): boolean {
  return JSON.stringify(assumptionsOf(one)) === JSON.stringify(assumptionsOf(other));
}

export function rememberForUndo(before: Assumptions): void {
  undoStack.value = [...undoStack.peek().slice(-99), assumptionsOf(before)];
  redoStack.value = [];
}

function commit(patch: Partial<View>, continues: boolean): void {
  if (!continues) finishRewrite();
  const before = view.peek();
  const after = { ...before, ...patch };
  noteWhilePending(patch);
  view.value = after;
  // The address still holds the link that is being opened.
  if (!dataset.peek() && pending.peek()) return;
  if (!continues) dismissRemarks();
  if (continues) rewriteAddressSoon();
  else pushAddress();
  if (!after.embed && !sameAssumptions(before, after))
    keepDraft({ data: after.data, ...assumptionsOf(after) });
}

/**
 * Changes the view within its data set. Successive calls that name the same `gesture`, such as the ticks
 * of one slider, are one step for Back and Undo.
 */
export function update(patch: Partial<Omit<View, "data">>, gesture?: string): void {
  const continues = gesture !== undefined && gesture === currentGesture;
  currentGesture = gesture;
  const before = view.peek();
  batch(() => {
    if (!continues && !sameAssumptions(before, { ...before, ...patch })) rememberForUndo(before);
    commit(patch, continues);
  });
}

/** A part of a city in several counties opens the whole city. */
export function choosePlace(code: string): void {
  update({ areas: partsOf(code), region: "" });
}

export function chooseMethod(method: string): void {
  update({ method, parameters: {} });
}

/** An empty value restores the default. */
export function setOption(key: string, value: string | undefined, gesture?: string): void {
  const others = Object.entries(view.peek().options).filter(([other]) => other !== key);
  update({ options: Object.fromEntries(value ? [...others, [key, value]] : others) }, gesture);
}

/** An edited scenario is no longer the one that was named, so it loses the name. */
export function setChanges(changes: Change[], gesture?: string): void {
  update({ scenario: { version: 1, changes } }, gesture);
}

export function addChange(change: Change): void {
  setChanges([...view.peek().scenario.changes, change]);
}

/** Puts `replacements` where the first change that `matches` stood, or last, and drops all that match. */
export function replaceChanges(
  matches: (change: Change) => boolean,
  replacements: Change[],
  gesture?: string,
): void {
  const { changes } = view.peek().scenario;
  const position = changes.findIndex(matches);
  const others = changes.filter((change) => !matches(change));
  others.splice(position < 0 ? others.length : position, 0, ...replacements);
  setChanges(others, gesture);
}

export function removeChange(change: Change): void {
  replaceChanges((other) => other === change, []);
}

export function resetChanges(): void {
  update({ scenario: noChanges, match: undefined });
}

function step(from: typeof undoStack, onto: typeof undoStack): void {
  const restored = from.peek().at(-1);
  if (!restored) return;
  currentGesture = undefined;
  batch(() => {
    from.value = from.peek().slice(0, -1);
    onto.value = [...onto.peek(), assumptionsOf(view.peek())];
    commit(restored, false);
  });
}

export function undo(): void {
  step(undoStack, redoStack);
}

export function redo(): void {
  step(redoStack, undoStack);
}
