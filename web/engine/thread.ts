import { proxy, transfer, wrap } from "comlink";
import type { Engine, ErrorCode } from "../../wasm/types.ts";
import { asFailure, type WorkerApi } from "../../wasm/worker_api.ts";
import { readAsset } from "../platform/assets.ts";

export type AsyncEngine = {
  [Method in keyof Engine]: (...args: Parameters<Engine[Method]>) => Promise<ReturnType<Engine[Method]>>;
};

export class EngineError extends Error {
  readonly code: ErrorCode;

  constructor(cause: unknown) {
    const { code, message } = asFailure(cause);
    super(message);
    this.code = code;
  }
}

export interface Thread<Api> {
  /** Starts the worker on first use. Rejects with an `EngineError`, also if the worker is lost or stopped. */
  ask<Answer>(question: (api: ReturnType<typeof wrap<Api>>) => Promise<Answer>): Promise<Answer>;
  stop(): void;
}

/** A worker that is handed the WebAssembly binary `binary`. One that fails to start is tried afresh next time. */
export function thread<Api extends Pick<WorkerApi, "start">>(
  create: () => Worker,
  binary: string,
): Thread<Api> {
  const waiting = new Set<(reason: unknown) => void>();
  let worker: Worker | undefined;
  let started: Promise<Worker> | undefined;

  function stop(reason: unknown = new Error("The work was cancelled.")): void {
    worker?.terminate();
    worker = started = undefined;
    for (const reject of waiting) reject(reason);
  }

  async function start(): Promise<Worker> {
    const created = create();
    worker = created;
    created.onerror = () =>
      stop(new Error("The calculator could not be started. Reload the page to try again."));
    const bytes = await readAsset(binary);
    await wrap<WorkerApi>(created).start(transfer(bytes, [bytes.buffer]));
    return created;
  }

  let api: ReturnType<typeof wrap<Api>>;
  function ask<Answer>(question: (remote: typeof api) => Promise<Answer>): Promise<Answer> {
    return new Promise<Answer>((resolve, reject) => {
      waiting.add(reject);
      if (!started) {
        started = start();
        started.then((ready) => void (api = wrap<Api>(ready)), stop);
      }
      started
        .then(() => question(api))
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    }).catch((error: unknown) => {
      throw new EngineError(error);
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
