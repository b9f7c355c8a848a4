import createModule from "#glue-full";
import type { Engine } from "./types.ts";
import { startEngine, type WasmBinary } from "./wrapper.ts";

export { PopcastError } from "./error.ts";

/** From popcast-full.wasm, which has the agency file readers too. */
export function createEngine(binary: WasmBinary): Promise<Engine> {
  return startEngine(createModule, binary);
}
