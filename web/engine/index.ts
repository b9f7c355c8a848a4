import type { DatasetInfo } from "../../wasm/types.ts";
import EngineWorker from "../../wasm/worker.ts?worker";
import type { WorkerApi } from "../../wasm/worker_api.ts";
import { keepForOffline } from "../platform/offline.ts";
import { once } from "./calls.ts";
import { datasetBytes } from "./datasets.ts";
import { type AsyncEngine, asyncEngine, thread } from "./thread.ts";

interface Calculator {
  engine: AsyncEngine;
  /** Fetches and loads a data set, and the national tables, the first time that it is asked for. */
  ensureDataset(name: string): Promise<DatasetInfo>;
}

function calculator(): Calculator {
  const engine = asyncEngine(thread<WorkerApi>(() => new EngineWorker(), "engine"));
  const load = once(async (name) => engine.load(name, await datasetBytes(name)));
  const ensureDataset = once(async (name) => {
    // Asking for the version starts the worker while the data are still on their way.
    await Promise.all([engine.version(), load("national"), load(name)]);
    return engine.describe(name);
  });
  return { engine, ensureDataset };
}

const main = calculator();

export const { engine } = main;

let keeping = false;

export async function ensureDataset(name: string): Promise<DatasetInfo> {
  const info = await main.ensureDataset(name);
  if (!keeping) keepForOffline();
  keeping = true;
  return info;
}

/** A second worker, started on first use, for slow work that must not hold up a slider. */
export const background = calculator();
