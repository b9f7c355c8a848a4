import { batch } from "@preact/signals";
import type { DatasetInfo } from "../../wasm/types.ts";
import { otherImports } from "../engine/datasets.ts";
import { engine, ensureDataset } from "../engine/index.ts";
import {
  assumptionsOf,
  endGesture,
  pending,
  redoStack,
  rememberForUndo,
  sameAssumptions,
  undoStack,
} from "./actions.ts";
import {
  cancelRewrite,
  finishRewrite,
  type Link,
  pushAddress,
  readAddress,
  rewriteAddress,
} from "./address.ts";
import { checkView } from "./check.ts";
import { messageOf, notices, notify } from "./messages.ts";
import { draftOf, startStorage } from "./storage.ts";
import { dataset, defaultView, methods, noChanges, type View, view } from "./view.ts";

let pageIds: string[] = [];

function withDraft(wanted: View): View {
  return { ...wanted, ...assumptionsOf(draftOf(wanted.data) ?? { scenario: noChanges }) };
}

function show(wanted: View, info: DatasetInfo): void {
  const [checked, problems] = checkView(wanted, info, methods.peek(), pageIds);
  batch(() => {
    for (const problem of problems) notify("error", `${problem} The standard choice is shown instead.`);
    if (checked.data !== view.peek().data || !dataset.peek()) {
      undoStack.value = [];
      redoStack.value = [];
    } else if (!sameAssumptions(view.peek(), checked)) rememberForUndo(view.peek());
    view.value = checked;
    dataset.value = info;
  });
}

/** Loads the view's data and shows it. Undefined if that failed, or if a later choice overtook this one. */
async function open(wanted: View | Promise<View>, data?: string): Promise<DatasetInfo | undefined> {
  const waiting = { data, meanwhile: {} };
  pending.value = waiting;
  try {
    const next = await wanted;
    const [info, known] = await Promise.all([ensureDataset(next.data), engine.methods()]);
    if (pending.peek() !== waiting) return undefined;
    methods.value = known;
    show({ ...next, ...waiting.meanwhile }, info);
    return info;
  } catch (error) {
    if (pending.peek() === waiting) notify("error", messageOf(error));
    return undefined;
  } finally {
    if (pending.peek() === waiting) pending.value = undefined;
  }
}

/** Switches to one of `offeredDatasets`, with the edits last made to it. The method and the years stay. */
export async function openDataset(id: string, patch: Partial<View> = {}): Promise<void> {
  endGesture();
  const { page, method, launch, to, parameters, embed } = view.peek();
  const fresh = withDraft({
    ...defaultView(),
    page,
    method,
    launch,
    to,
    parameters,
    embed,
    data: id,
    areas: [],
  });
  if (await open({ ...fresh, ...patch }, id)) pushAddress();
}

/**
 * An import's id is its fingerprint, and the same files get another when the engine or the national tables
 * change. So a link to an import that is not held opens on one that has its places, with a warning.
 */
async function datasetFor({ data, areas }: View): Promise<string> {
  const imports = areas.length > 0 ? await otherImports(data) : [];
  const showing = imports.filter(({ id }) => id === view.peek().data);
  for (const { id, name } of [...showing, ...imports]) {
    const info = await ensureDataset(id).catch(() => undefined);
    if (!areas.every((code) => info?.areas.some((area) => area.code === code))) continue;
    notify(
      "warning",
      `This link was made on another import. It is shown on your “${name}”, so the numbers are those its sender saw only if the files were the same.`,
    );
    return id;
  }
  return data;
}

async function viewOfLink({ view: linked, scenarioText, problems }: Link): Promise<View> {
  for (const problem of problems) notify("error", problem);
  const wanted = { ...linked, data: await datasetFor(linked) };
  try {
    await ensureDataset(wanted.data);
  } catch (error) {
    notify("error", messageOf(error));
    return dataset.peek() ? view.peek() : withDraft(defaultView());
  }
  if (scenarioText === undefined) return wanted;
  try {
    return { ...wanted, scenario: await engine.readScenario(scenarioText) };
  } catch (error) {
    notify(
      "error",
      `The changes in this link are damaged, so your own were kept instead. ${messageOf(error)}`,
    );
    const current = view.peek();
    return dataset.peek() && current.data === wanted.data
      ? { ...wanted, ...assumptionsOf(current) }
      : withDraft(wanted);
  }
}

function viewWithoutLink(): View {
  if (location.hash.length > 1) {
    notify(
      "error",
      "This link is damaged, or was made by a newer version of the page. Your own changes were kept.",
    );
    if (dataset.peek()) return view.peek();
  }
  const restored = withDraft(defaultView());
  if (location.hash.length <= 1 && (restored.scenario.changes.length > 0 || restored.match)) {
    notify("info", "Your changes from last time still apply. “Reset all” clears them.");
  }
  return restored;
}

async function followAddress(): Promise<void> {
  cancelRewrite();
  endGesture();
  const link = readAddress(location.hash);
  const info = await open(link ? viewOfLink(link) : viewWithoutLink(), link?.view.data);
  if (!info) return;
  if (link?.fingerprint && link.view.data === view.peek().data && link.fingerprint !== info.fingerprint) {
    notify(
      "warning",
      "This link was made on older or different data, or by an earlier version of the page. Its changes are applied to today's figures, so the numbers may not be those its sender saw.",
    );
  }
  // A link to data that is not loaded stays in the address bar, to be followed again once it is.
  if (!link || link.view.data === view.peek().data) rewriteAddress();
}

/** Follows the address from now on. `pages` are the ids that it may name. */
export function start(pages: string[]): void {
  pageIds = pages;
  startStorage();
  addEventListener("popstate", () => {
    notices.value = [];
    void followAddress();
  });
  addEventListener("pagehide", finishRewrite);
  void followAddress();
}
