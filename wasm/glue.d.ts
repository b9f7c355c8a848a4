/** What bindings.cpp and import_bindings.cpp declare. */

export interface Reply {
  /** Empty on success; otherwise `text` is the message. */
  code: import("./types.ts").ErrorCode | "";
  text: string;
  /** The input file at fault; empty if there is none. */
  file: string;
  /** The JSON of what was understood of that file; empty unless it is a table. */
  table: string;
}

/** Returns true to stop the work. An exception thrown through the module would leak its stack. */
export type Listener = ((task: string, done: number) => boolean) | undefined;

export interface Bindings {
  version(): string;
  ask(operation: string, request: string, listener: Listener): Reply;
  load(name: string, bytes: Uint8Array): Reply;
  unload(name: string): void;
  save?(name: string): Reply;
  observations(name: string): Reply;
  readScenario(json: Uint8Array): Reply;
  importFiles?(files: import("./types.ts").InputFile[], request: string, listener: Listener): Reply;
}

export default function createModule(hooks: {
  locateFile(name: string): string;
  instantiateWasm(imports: WebAssembly.Imports, ready: (instance: WebAssembly.Instance) => void): object;
}): Promise<Bindings>;
