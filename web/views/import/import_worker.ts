import { expose, transfer } from "comlink";
import { gzipSync, strToU8 } from "fflate";
import { createEngine } from "../../../wasm/engine-full.ts";
import type { Engine, ImportReport, OnProgress } from "../../../wasm/types.ts";
import { asFailure, type Failure } from "../../../wasm/worker_api.ts";
import { unpack } from "./unpack.ts";

export interface ImportJob {
  files: File[];
  /** Files, members of archives and sheets to leave out, by name. */
  omitted: string[];
  vintages: Record<string, number>;
  state?: string;
  national: Uint8Array;
  base?: Uint8Array;
}

export interface Imported {
  report: ImportReport;
  /** The saved data set, gzipped. */
  bytes: Uint8Array<ArrayBuffer>;
}

export interface Refused extends Failure {
  /** The chosen file that holds `file`: itself, or an archive or workbook. */
  origin?: string;
}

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
    const request = { as: "import", base: job.base && "base", state: job.state, vintages: job.vintages };
    const report = engine.importFiles(files, request, (task, done) => void onProgress(task, done));
    const bytes = gzipSync(strToU8(engine.save("import")), { level: 3 });
    return transfer({ report, bytes }, [bytes.buffer]);
  } catch (error) {
    const failure = asFailure(error);
    return { ...failure, origin: failure.file && origins.get(failure.file) };
  }
}

expose({
  async start(wasmBinary) {
    engine = await createEngine(wasmBinary);
  },
  read,
} satisfies ImportWorkerApi);
