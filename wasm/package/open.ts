import { wrongArgument } from "../arguments.ts";
import { createEngine } from "../engine-full.ts";
import type { Engine } from "../types.ts";

/** A saved data set and the name to load it under. "popcast/maine" and its like each export one. */
export interface StateFile {
  readonly id: string;
  readonly url: URL;
}

// Spelled out, so that a bundler finds each file. The paths are those of dist/lib/ in the package.
const wasmFile = new URL("./popcast-full.wasm", import.meta.url);
const national: StateFile = { id: "national", url: new URL("../../data/national.json", import.meta.url) };

function requireStateFile(state: Partial<StateFile> | undefined): void {
  if (typeof state?.id === "string" && state.url instanceof URL) return;
  throw wrongArgument("open: a state", state, 'the default export of a module such as "popcast/maine"');
}

export async function openWith(
  read: (url: URL) => Promise<Uint8Array>,
  states: StateFile[],
): Promise<Engine> {
  states.forEach(requireStateFile);
  const [engine, loaded] = await Promise.all([
    read(wasmFile).then(createEngine),
    Promise.all([national, ...states].map(async ({ id, url }) => ({ id, bytes: await read(url) }))),
  ]);
  for (const { id, bytes } of loaded) engine.load(id, bytes);
  return engine;
}
