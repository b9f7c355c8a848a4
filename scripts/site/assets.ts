import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { constants, gzipSync } from "node:zlib";
import { bundledStates } from "../../web/platform/bundled_states.ts";
import { outlinesByState } from "./outlines.ts";
import { fromRoot } from "./paths.ts";

/** Gzipped here and named `.bin`, so that no host needs to compress it or to know its type. */
export interface Asset {
  name: string;
  path: string;
  bytes: Buffer;
}

export const shortHash = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 8);

function pack(name: string, content: string | Buffer): Asset {
  // Text that is mostly digits has few long repeats, which the filtered strategy suits.
  const strategy = name.startsWith("engine") ? constants.Z_DEFAULT_STRATEGY : constants.Z_FILTERED;
  return {
    name,
    path: `assets/${name}-${shortHash(content)}.bin`,
    bytes: gzipSync(content, { level: 9, memLevel: 7, strategy }),
  };
}

function packFile(name: string, file: string): Asset {
  if (!existsSync(fromRoot(file))) throw new Error(`${file} is missing. Run scripts/build to make it.`);
  return pack(name, readFileSync(fromRoot(file)));
}

export function packAssets(): Asset[] {
  return [
    packFile("engine", "build/wasm/popcast.wasm"),
    packFile("engine-full", "build/wasm/popcast-full.wasm"),
    ...["national", ...bundledStates.map(({ id }) => id)].map((id) => packFile(id, `data/${id}.json`)),
    ...[...outlinesByState()].map(([state, json]) => pack(`outlines-${state}`, json)),
  ];
}
