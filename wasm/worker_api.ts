import { expose } from "comlink";
import type { Engine, ErrorCode } from "./types.ts";

export interface WorkerApi {
  start(wasmBinary: Uint8Array): Promise<void>;
  call(method: keyof Engine, ...args: unknown[]): unknown;
}

/** Thrown as a plain object, because an Error loses its `code` and `file` on the way out of a worker. */
export interface Failure {
  code: ErrorCode;
  message: string;
  file?: string;
}

export function asFailure(error: unknown): Failure {
  const { code, message, file } = Object(error) as Partial<Failure>;
  const text = message ?? String(error);
  if (typeof code === "string" && code !== "internal") return { code, message: text, file };
  console.error(text);
  return {
    code: "internal",
    message:
      "The calculation stopped on a fault in popcast. Reload the page: your changes are kept in its address.",
  };
}

export function exposeEngine(create: (wasmBinary: Uint8Array) => Promise<Engine>): void {
  let engine: Engine;
  const api: WorkerApi = {
    async start(wasmBinary) {
      engine = await create(wasmBinary);
    },
    call(method, ...args) {
      try {
        return Reflect.apply(engine[method], engine, args);
      } catch (error) {
        throw asFailure(error);
      }
    },
  };
  expose(api);
}
