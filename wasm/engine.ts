import createModule from "#glue";
import type { Engine } from "./types.ts";
import { startEngine, type WasmBinary } from "./wrapper.ts";

export { PopcastError } from "./error.ts";

/** From popcast.wasm: every call but `importFiles` and `save`. */
export function createEngine(binary: WasmBinary): Promise<Engine> {
  return startEngine(createModule, binary);
}
