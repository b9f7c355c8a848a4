import type { Engine } from "../types.ts";
import { openWith, type StateFile } from "./open.ts";

export * from "./exports.ts";

async function download(file: URL): Promise<Uint8Array> {
  const response = await fetch(file);
  if (!response.ok)
    throw new Error(
      `Cannot load ${file} (${response.status}). Serve the package's dist/lib and data folders.`,
    );
  return new Uint8Array(await response.arrayBuffer());
}

/** A new engine with the national tables and these states, each loaded under its own name. */
export function open(...states: StateFile[]): Promise<Engine> {
  return openWith(download, states);
}
