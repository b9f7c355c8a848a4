import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { constants, gzipSync } from "node:zlib";
import { bundledStates } from "../../web/platform/bundled_states.ts";
import { nameIndex } from "./name_index.ts";
import { outlinesByState } from "./outlines.ts";
import { packBinary, packDataset } from "./packing.ts";
import { fromRoot } from "./paths.ts";

/** Compressed here and named `.bin`, so that no host needs to compress it or to know its type. */
export interface Asset {
  name: string;
  path: string;
  bytes: Buffer;
  /** Needed whatever the visitor opens. The others are fetched when they are used. */
  everyVisit: boolean;
}

export const shortHash = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 8);

function compressed(name: string, content: Buffer): Buffer {
  if (name.startsWith("engine")) return packBinary(content);
  if (assetFiles().has(name)) return packDataset(content);
  // Text that is mostly digits has few long repeats, which the filtered strategy suits.
  const strategy = name.startsWith("outlines") ? constants.Z_FILTERED : constants.Z_DEFAULT_STRATEGY;
  return gzipSync(content, { level: 9, memLevel: 7, strategy });
}

function pack(name: string, content: string | Buffer): Asset {
  const bytes = compressed(name, Buffer.from(content));
  const everyVisit = name === "engine" || name === "national";
  return { name, path: `assets/${name}-${shortHash(bytes)}.bin`, bytes, everyVisit };
}

/** The engine and the data: each one's file, by the name under which the page asks for it. */
export function assetFiles(): Map<string, string> {
  const files = new Map([
    ["engine", "build/wasm/popcast.wasm"],
    ["engine-full", "build/wasm/popcast-full.wasm"],
  ]);
  for (const id of ["national", ...bundledStates.map(({ id }) => id)]) files.set(id, `data/${id}.json`);
  for (const file of files.values()) {
    if (!existsSync(fromRoot(file))) {
      throw new Error(`${file} is missing. Run scripts/dev or scripts/build to make it.`);
    }
  }
  return new Map([...files].map(([name, file]) => [name, fromRoot(file)]));
}

type Reader = () => string | Buffer | Promise<string>;

/** How to read each asset, by name. */
export function assetReaders(): Map<string, Reader> {
  const readers = new Map<string, Reader>();
  for (const [name, file] of assetFiles()) readers.set(name, () => readFileSync(file));
  for (const { id } of bundledStates) readers.set(`names-${id}`, () => nameIndex(id));
  for (const [state, json] of outlinesByState()) readers.set(`outlines-${state}`, () => json);
  return readers;
}

export const packAssets = (): Promise<Asset[]> =>
  Promise.all([...assetReaders()].map(async ([name, read]) => pack(name, await read())));
