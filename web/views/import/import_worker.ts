import { expose, transfer } from "comlink";
import { gzipSync, strToU8 } from "fflate";
import { createEngine } from "../../../wasm/engine-full.ts";
import { PopcastError } from "../../../wasm/error.ts";
import type { Engine, ImportReport, OnProgress, TableMapping } from "../../../wasm/types.ts";
import { asFailure, type Failure } from "../../../wasm/worker_api.ts";
import { unpack } from "./unpack.ts";

export interface ImportJob {
  files: File[];
  /** Files, members of archives and sheets to leave out, by name. */
  omitted: string[];
  vintages: Record<string, number>;
  /** Corrections, by file name. */
  mappings: Record<string, TableMapping>;
  /** The one to keep. With none, a file of many states draws a question; with "", all are kept. */
  state?: string;
  national: Uint8Array;
  base?: Uint8Array;
}

interface Unpacked {
  /** By the name of each file that was read, the chosen file that holds it: itself, an archive or a workbook. */
  origins?: Map<string, string>;
}

export interface Imported extends Unpacked {
  report: ImportReport;
  /** The saved data set, gzipped. */
  bytes: Uint8Array<ArrayBuffer>;
}

export type Refused = Failure & Unpacked & Pick<PopcastError, "table">;

export interface ImportWorkerApi {
  start(wasmBinary: Uint8Array): Promise<void>;
  read(job: ImportJob, onProgress: OnProgress): Promise<Imported | Refused>;
}

let engine: Engine;

async function read(job: ImportJob, onProgress: OnProgress): Promise<Imported | Refused> {
  const origins = new Map<string, string>();
  try {
    onProgress("Opening the files", 0);
    const files = await unpack(job.files, job.omitted, origins);
    if (files.length === 0)
      return { code: "bad_request", message: "Every file was left out. Choose others." };
    engine.load("national", job.national);
    if (job.base) engine.load("base", job.base);
    const { state, vintages, mappings } = job;
    const base = job.base && "base";
    const request = { as: "import", base, state, vintages, mappings, askForState: state === undefined };
    const report = engine.importFiles(files, request, (task, done) => void onProgress(task, done));
    const bytes = gzipSync(strToU8(engine.save("import")), { level: 3 });
    return transfer({ report, bytes, origins }, [bytes.buffer]);
  } catch (error) {
    return { ...asFailure(error), origins, table: error instanceof PopcastError ? error.table : undefined };
  }
}

expose({
  async start(wasmBinary) {
    engine = await createEngine(wasmBinary);
  },
  read,
} satisfies ImportWorkerApi);
