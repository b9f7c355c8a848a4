import { createEngine } from "../engine-full.ts";
import { PopcastError } from "../error.ts";
import type { Engine } from "../types.ts";

export type BundledState = "maine" | "michigan" | "minnesota" | "north-carolina";

// Spelled out, so that a bundler finds each file. The paths are those of dist/lib/ in the package.
const wasmFile = new URL("./popcast-full.wasm", import.meta.url);
const nationalFile = new URL("../../data/national.json", import.meta.url);
const stateFiles: ReadonlyMap<string, URL> = new Map([
  ["maine", new URL("../../data/maine.json", import.meta.url)],
  ["michigan", new URL("../../data/michigan.json", import.meta.url)],
  ["minnesota", new URL("../../data/minnesota.json", import.meta.url)],
  ["north-carolina", new URL("../../data/north-carolina.json", import.meta.url)],
]);

function fileOf(state: string): URL {
  const file = stateFiles.get(state);
  if (file) return file;
  throw new PopcastError(
    "bad_request",
    `Unknown data set "${state}". Choose one of: ${[...stateFiles.keys()].join(", ")}.`,
  );
}

export async function openWith(
  read: (file: URL) => Promise<Uint8Array>,
  states: BundledState[],
): Promise<Engine> {
  const files: [string, URL][] = [
    ["national", nationalFile],
    ...states.map((state): [string, URL] => [state, fileOf(state)]),
  ];
  const [engine, loaded] = await Promise.all([
    read(wasmFile).then(createEngine),
    Promise.all(files.map(async ([name, file]) => ({ name, bytes: await read(file) }))),
  ]);
  for (const { name, bytes } of loaded) engine.load(name, bytes);
  return engine;
}
