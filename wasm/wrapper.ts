import { PopcastError } from "./error.ts";
import type createModule from "./glue.d.ts";
import type { Bindings, Reply } from "./glue.d.ts";
import type { Engine, OnProgress } from "./types.ts";

export type WasmBinary = Uint8Array | ArrayBuffer;

function textOf(reply: Reply): string {
  if (reply.code !== "") throw new PopcastError(reply.code, reply.text, reply.file);
  return reply.text;
}

/** JSON has no NaN or Infinity: they would become null, and pass for a field that was left out. */
function requestText(request: unknown): string {
  return JSON.stringify(request ?? null, (_key: string, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value,
  );
}

function inFullModule<Call>(call: Call | undefined): Call {
  if (call) return call;
  throw new PopcastError("bad_request", "This module cannot import or save data. Use popcast-full.wasm.");
}

function typed(bindings: Bindings, memory: () => number): Engine {
  const ask = <Answer>(operation: string, request: unknown, onProgress?: OnProgress): Answer =>
    JSON.parse(textOf(bindings.ask(operation, requestText(request), onProgress)));
  return {
    version: () => bindings.version(),
    methods: () => ask("methods", {}),
    load: (name, bytes) => void textOf(bindings.load(name, bytes)),
    unload: (name) => bindings.unload(name),
    save: (name) => textOf(inFullModule(bindings.save)(name)),
    describe: (data) => ask("describe", { data }),
    observations: (name) => textOf(bindings.observations(name)),
    importFiles: (files, request, onProgress) =>
      JSON.parse(textOf(inFullModule(bindings.importFiles)(files, requestText(request), onProgress))),
    readScenario: (json) => JSON.parse(textOf(bindings.readScenario(json))),
    project: (request) => ask("project", request),
    projectCsv: (request) => textOf(bindings.ask("projectCsv", requestText(request), undefined)),
    place: (request) => ask("place", request),
    ages: (request) => ask("ages", request),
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
  return new Promise((resolve, reject) => {
    let memory: WebAssembly.Memory | undefined;
    create({
      locateFile: (name) => name,
      instantiateWasm: (imports, ready) => {
        WebAssembly.instantiate(binary as BufferSource, imports)
          .then(({ instance }) => {
            memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
            ready(instance);
          })
          .catch(reject);
        return {};
      },
    }).then((bindings) => resolve(typed(bindings, () => memory?.buffer.byteLength ?? 0)), reject);
  });
}
