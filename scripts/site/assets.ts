import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { constants, gzipSync } from "node:zlib";
import zopfli from "@gfx/zopfli";
import { bundledStates } from "../../web/platform/bundled_states.ts";
import { outlinesByState } from "./outlines.ts";
import { fromRoot } from "./paths.ts";

/** Gzipped here and named `.bin`, so that no host needs to compress it or to know its type. */
export interface Asset {
  name: string;
  path: string;
  bytes: Buffer;
  /** Needed whatever the visitor opens. The others are fetched when they are used. */
  everyVisit: boolean;
}

export const shortHash = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 8);

/** Zopfli's gzip is a twentieth smaller, but slow, so it is kept for what a first visit downloads. */
async function gzip(name: string, content: string | Buffer, forFirstVisit: boolean): Promise<Buffer> {
  if (forFirstVisit)
    return Buffer.from(await zopfli.gzipAsync(content, { numiterations: 5, blocksplittingmax: 60 }));
  // Text that is mostly digits has few long repeats, which the filtered strategy suits.
  const strategy = name.startsWith("engine") ? constants.Z_DEFAULT_STRATEGY : constants.Z_FILTERED;
  return gzipSync(content, { level: 9, memLevel: 7, strategy });
}

async function pack(name: string, content: string | Buffer): Promise<Asset> {
  const everyVisit = name === "engine" || name === "national";
  const bytes = await gzip(name, content, everyVisit || name === bundledStates[0]?.id);
  return { name, path: `assets/${name}-${shortHash(content)}.bin`, bytes, everyVisit };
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

/** How to read each asset, by name. */
export function assetReaders(): Map<string, () => string | Buffer> {
  const readers = new Map<string, () => string | Buffer>();
  for (const [name, file] of assetFiles()) readers.set(name, () => readFileSync(file));
  for (const [state, json] of outlinesByState()) readers.set(`outlines-${state}`, () => json);
  return readers;
}

export const packAssets = (): Promise<Asset[]> =>
  Promise.all([...assetReaders()].map(([name, read]) => pack(name, read())));
