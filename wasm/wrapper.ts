import {
  bytesOf,
  contents,
  dataSetName,
  inputFiles,
  reasonOf,
  requestText,
  wrongArgument,
} from "./arguments.ts";
import { PopcastError } from "./error.ts";
import type createModule from "./glue.d.ts";
import type { Bindings, Listener, Reply } from "./glue.d.ts";
import type { Engine, OnProgress } from "./types.ts";

export type WasmBinary = Uint8Array | ArrayBuffer;

function inFullModule<Call>(call: Call | undefined): Call {
  if (call) return call;
  throw new PopcastError("bad_request", "This module cannot import or save data. Use popcast-full.wasm.");
}

function typed(bindings: Bindings, memory: () => number): Engine {
  let inListener = false;
  let stoppedBy: PopcastError | undefined;

  function textOf(reply: Reply): string {
    const stopped = stoppedBy;
    stoppedBy = undefined;
    if (reply.code === "") return reply.text;
    throw (
      stopped ?? new PopcastError(reply.code, reply.text, reply.file, reply.table && JSON.parse(reply.table))
    );
  }

  /** A listener that throws stops the work, which has changed nothing until it is complete. */
  function listener(call: string, onProgress: unknown): Listener {
    if (onProgress === undefined || onProgress === null) return undefined;
    if (typeof onProgress !== "function")
      throw wrongArgument(`${call}: onProgress`, onProgress, "a function of (task, done), or leave it out");
    return (task, done) => {
      const wasInListener = inListener;
      inListener = true;
      try {
        onProgress(task, done);
        return false;
      } catch (cause) {
        const message = `${call}: onProgress threw (${reasonOf(cause)}), so the work was stopped and nothing has changed. Give a listener that does not throw.`;
        stoppedBy = Object.assign(new PopcastError("bad_request", message), { cause });
        return true;
      } finally {
        inListener = wasInListener;
      }
    };
  }

  /** The work that is reporting its progress is still reading the loaded data sets. */
  function requireIdle(call: string): void {
    if (!inListener) return;
    throw new PopcastError(
      "bad_request",
      `${call} cannot be called from onProgress. Call it after the work ends.`,
    );
  }

  const askText = (call: string, request: unknown, onProgress?: OnProgress): string =>
    textOf(bindings.ask(call, requestText(call, request), listener(call, onProgress)));
  const ask = <Answer>(call: string, request: unknown, onProgress?: OnProgress): Answer =>
    JSON.parse(askText(call, request, onProgress));

  return {
    version: () => bindings.version(),
    methods: () => ask("methods", {}),
    load(name, bytes) {
      requireIdle("load");
      textOf(bindings.load(dataSetName("load", name), contents("load: bytes", bytes, "a saved data set")));
    },
    unload(name) {
      requireIdle("unload");
      bindings.unload(dataSetName("unload", name));
    },
    save: (name) => textOf(inFullModule(bindings.save)(dataSetName("save", name))),
    describe: (name) => ask("describe", { data: dataSetName("describe", name) }),
    observations: (name) => textOf(bindings.observations(dataSetName("observations", name))),
    importFiles(files, request, onProgress) {
      requireIdle("importFiles");
      const reply = inFullModule(bindings.importFiles)(
        inputFiles(files),
        requestText("importFiles", request),
        listener("importFiles", onProgress),
      );
      return JSON.parse(textOf(reply));
    },
    readScenario: (json) =>
      JSON.parse(textOf(bindings.readScenario(contents("readScenario: json", json, "a scenario's JSON")))),
    project: (request) => ask("project", request),
    projectCsv: (request) => askText("projectCsv", request),
    place: (request) => ask("place", request),
    ages: (request) => ask("ages", request),
    planning: (request) => ask("planning", request),
    ranking: (request) => ask("ranking", request),
    townWorking: (request) => ask("townWorking", request),
    rates: (request) => ask("rates", request),
    seekGoal: (request) => ask("seekGoal", request),
    backtest: (request, onProgress) => ask("backtest", request, onProgress),
    memoryBytes: memory,
  };
}

/** Compiles the binary here, so that Emscripten's loader fetches nothing and a failure rejects. */
export function startEngine(create: typeof createModule, binary: WasmBinary): Promise<Engine> {
  const wanted = "the bytes of popcast.wasm, from the same release as this code";
  return new Promise((resolve, reject) => {
    const bytes = bytesOf(binary);
    if (!bytes) throw wrongArgument("createEngine: binary", binary, wanted);
    const refuse = (cause: unknown): void => {
      const message = `createEngine: binary cannot be started (${reasonOf(cause)}). Give ${wanted}.`;
      // A RangeError is a lack of memory, and no fault of the bytes.
      reject(cause instanceof RangeError ? cause : new PopcastError("bad_file", message));
    };
    let memory: WebAssembly.Memory | undefined;
    create({
      locateFile: (name) => name,
      instantiateWasm: (imports, ready) => {
        WebAssembly.instantiate(bytes as BufferSource, imports)
          .then(({ instance }) => {
            memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
            ready(instance);
          })
          .catch(refuse);
        return {};
      },
    }).then((bindings) => resolve(typed(bindings, () => memory?.buffer.byteLength ?? 0)), refuse);
  });
}
