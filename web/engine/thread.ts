import { proxy, type Remote, wrap } from "comlink";
import { PopcastError } from "../../wasm/error.ts";
import type { Engine } from "../../wasm/types.ts";
import { asFailure, type WorkerApi } from "../../wasm/worker_api.ts";
import { readAsset } from "../platform/assets.ts";
import { once } from "./calls.ts";

const readBinary = once(readAsset);

export type AsyncEngine = {
  [Method in keyof Engine]: (...args: Parameters<Engine[Method]>) => Promise<ReturnType<Engine[Method]>>;
};

interface Thread<Api> {
  /** Starts the worker on first use. Rejects with a `PopcastError` if it refuses, and also rejects if it is lost or stopped. */
  ask<Answer>(question: (api: Remote<Api>) => Promise<Answer>): Promise<Answer>;
  stop(): void;
}

/** Only for what the worker throws: a file that could not be fetched is no fault in popcast. */
function rethrow(error: unknown): never {
  const { code, message, file } = asFailure(error);
  throw new PopcastError(code, message, file);
}

/** A worker that is handed the WebAssembly binary `binary`. One that fails to start is tried afresh next time. */
export function thread<Api extends Pick<WorkerApi, "start">>(
  create: () => Worker,
  binary: string,
): Thread<Api> {
  const waiting = new Set<(reason: unknown) => void>();
  let current: { worker: Worker; api: Remote<Api>; ready: Promise<void> } | undefined;

  function stop(reason: unknown = new Error("The work was cancelled.")): void {
    current?.worker.terminate();
    current = undefined;
    for (const reject of waiting) reject(reason);
  }

  function start(): NonNullable<typeof current> {
    const worker = create();
    const fail = (reason: unknown): void => {
      if (current?.worker === worker) stop(reason);
    };
    worker.onerror = () =>
      fail(new Error("The calculator could not start. Check your connection, then reload."));
    const api = wrap<Api>(worker);
    const ready = readBinary(binary).then((bytes) =>
      (api as Remote<Pick<WorkerApi, "start">>).start(bytes).catch(rethrow),
    );
    ready.catch(fail);
    return { worker, api, ready };
  }

  function ask<Answer>(question: (api: Remote<Api>) => Promise<Answer>): Promise<Answer> {
    return new Promise<Answer>((resolve, reject) => {
      current ??= start();
      const { api, ready } = current;
      waiting.add(reject);
      ready
        .then(() => question(api).catch(rethrow))
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  return { ask, stop: () => stop() };
}

export function asyncEngine({ ask }: Thread<WorkerApi>): AsyncEngine {
  const sendable = (value: unknown): unknown => (typeof value === "function" ? proxy(value) : value);
  return new Proxy({} as AsyncEngine, {
    get:
      (_, method: keyof Engine) =>
      (...args: unknown[]) =>
        ask((api) => api.call(method, ...args.map(sendable))),
  });
}
