import { signal } from "@preact/signals";
import { proxy } from "comlink";
import type { TableMapping } from "../../../wasm/types.ts";
import { datasetBytes } from "../../engine/datasets.ts";
import { thread } from "../../engine/thread.ts";
import { messageOf } from "../../state/messages.ts";
import type { Imported, ImportJob, ImportWorkerApi, Refused } from "./import_worker.ts";
import ImportWorker from "./import_worker.ts?worker";

/** What the visitor has chosen so far. `base` is the id of the data set to lay the files over. */
type Choices = Omit<ImportJob, "national" | "base"> & { base?: string };

type Stage =
  | { name: "idle"; cancelled?: boolean }
  | { name: "reading"; tasks: string[]; done: number }
  | { name: "refused"; refusal: Refused }
  | { name: "read"; imported: Imported };

const noFiles: Choices = { files: [], omitted: [], vintages: {}, mappings: {} };

/** Kept outside the view, so that an import survives a look at another page. */
export const choices = signal(noFiles);
export const stage = signal<Stage>({ name: "idle" });

/** Stopped after each import: that frees its memory, and is the only way to cancel work in WebAssembly. */
const worker = thread<ImportWorkerApi>(() => new ImportWorker(), "engine-full");
let latestAttempt = 0;
/** The chosen file in which each member or sheet lay. */
const origins = new Map<string, string>();

export function cancel(): void {
  latestAttempt++;
  worker.stop();
  stage.value = { name: "idle", cancelled: stage.value.name === "reading" };
}

async function read({ base, ...rest }: Choices, isCurrent: () => boolean): Promise<Imported | Refused> {
  const job = {
    ...rest,
    national: await datasetBytes("national"),
    base: base === undefined ? undefined : await datasetBytes(base),
  };
  if (!isCurrent()) throw new Error("Overtaken by a later import.");
  const onProgress = (task: string, done: number): void => {
    if (!isCurrent() || stage.value.name !== "reading") return;
    const { tasks } = stage.value;
    stage.value = { name: "reading", tasks: tasks.includes(task) ? tasks : [...tasks, task], done };
  };
  return worker.ask<Imported | Refused>((api) => api.read(job, proxy(onProgress)));
}

/** Changes the choices and reads the files again. Nothing that is loaded on the page is touched. */
export async function choose(patch: Partial<Choices>): Promise<void> {
  cancel();
  choices.value = { ...choices.value, ...patch };
  stage.value = { name: "idle" };
  if (choices.value.files.length === 0) return;
  const attempt = latestAttempt;
  const isCurrent = (): boolean => attempt === latestAttempt;
  stage.value = { name: "reading", tasks: [], done: 0 };
  const result = await read(choices.value, isCurrent).catch(
    (error): Refused => ({ code: "internal", message: messageOf(error) }),
  );
  if (!isCurrent()) return;
  worker.stop();
  for (const [part, origin] of result.origins ?? []) origins.set(part, origin);
  stage.value =
    "report" in result ? { name: "read", imported: result } : { name: "refused", refusal: result };
}

/** Puts `added` in the place of any files of these names, and forgets what was settled about those. */
function replaceFiles(names: string[], added: File[]): void {
  const { files, omitted, vintages, mappings, state } = choices.value;
  const stays = (part: string): boolean => !names.includes(origins.get(part) ?? part);
  const staying = <Value>(byFile: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(byFile).filter(([name]) => stays(name)));
  const kept = files.filter(({ name }) => !names.includes(name));
  void choose({
    files: [...kept, ...added],
    omitted: omitted.filter(stays),
    vintages: staying(vintages),
    mappings: staying(mappings),
    state: kept.length > 0 ? state : undefined,
  });
}

export const addFiles = (files: File[]): void =>
  replaceFiles(
    files.map(({ name }) => name),
    files,
  );
export const removeFile = (name: string): void => replaceFiles([name], []);

export function leaveOut(name: string): void {
  const { files, omitted } = choices.value;
  if (files.some((file) => file.name === name)) removeFile(name);
  else void choose({ omitted: [...omitted, name] });
}

/** Adds corrections to those of a table. An empty value takes one back. */
export function correct(file: string, patch: TableMapping): void {
  const { mappings } = choices.value;
  const mapping: TableMapping = {};
  for (const part of ["columns", "keep", "aliases", "answers"] as const) {
    const entries = Object.entries({ ...mappings[file]?.[part], ...patch[part] });
    mapping[part] = Object.fromEntries(entries.filter(([, value]) => value !== "" || part === "keep"));
  }
  void choose({ mappings: { ...mappings, [file]: mapping } });
}

export const undoCorrections = (file: string): void =>
  void choose({ mappings: { ...choices.value.mappings, [file]: {} } });

export const startOver = (): void => void choose({ ...noFiles, state: undefined });
