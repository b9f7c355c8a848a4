/** Checks of what JavaScript hands over. The engine checks the rest: what the text and the bytes say. */
import { PopcastError } from "./error.ts";
import type { InputFile } from "./types.ts";

/** "Map" or "ArrayBuffer". Unlike `instanceof`, this knows objects made in another frame. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function shown(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string")
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (typeof value === "bigint") return `the BigInt ${value}n`;
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "a list";
  return classOf(value) === "Object" ? "an object" : `an object of type ${classOf(value)}`;
}

export const reasonOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : shown(thrown);

/** `place` names the call and the argument, as in "load: bytes". */
export function wrongArgument(place: string, value: unknown, wanted: string): PopcastError {
  return new PopcastError("bad_request", `${place} is ${shown(value)}. Give ${wanted}.`);
}

export function dataSetName(call: string, name: unknown): string {
  if (typeof name === "string") return name;
  throw wrongArgument(`${call}: name`, name, 'the name of a data set as text, such as "maine"');
}

export function bytesOf(value: unknown): Uint8Array | undefined {
  const isView = ArrayBuffer.isView(value);
  const holdsBytes = isView
    ? /^(Uint8|Int8|DataView)/.test(classOf(value))
    : classOf(value) === "ArrayBuffer";
  if (!holdsBytes) return undefined;
  // A buffer that was transferred to a worker is empty, and throws if it is viewed.
  if ((value as ArrayBuffer).byteLength === 0) return new Uint8Array();
  return isView
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
}

export function contents(place: string, value: unknown, what: string): Uint8Array {
  const bytes = typeof value === "string" ? new TextEncoder().encode(value) : bytesOf(value);
  if (bytes) return bytes;
  throw wrongArgument(place, value, `${what} as a Uint8Array, an ArrayBuffer or text`);
}

export function inputFiles(files: unknown): InputFile[] {
  const example = '{ name: "births.csv", bytes }';
  const isList =
    typeof files === "object" && files !== null && "length" in files && !ArrayBuffer.isView(files);
  if (!isList) throw wrongArgument("importFiles: files", files, `a list such as [${example}]`);
  return Array.from(files as ArrayLike<Partial<InputFile> | null>, (file, index) => {
    const place = `importFiles: files[${index}]`;
    if (typeof file !== "object" || file === null)
      throw wrongArgument(place, file, `an object such as ${example}`);
    if (typeof file.name !== "string")
      throw wrongArgument(`${place}.name`, file.name, "the file's name as text");
    return { name: file.name, bytes: contents(`${place}.bytes`, file.bytes, "the file's contents") };
  });
}

/** JSON would drop these or write them as {}, and they would pass for a field that was left out. */
const lostInJson = new Set(["Function", "AsyncFunction", "Symbol", "BigInt", "Map", "Set", "Promise"]);

export function requestText(call: string, request: unknown): string {
  const root = `${call}: request`;
  if (typeof request !== "object" || request === null || Array.isArray(request))
    throw wrongArgument(root, request, "an object with the request's fields");

  const within: { object: unknown; place: string }[] = [];
  function checked(this: unknown, key: string, value: unknown): unknown {
    while (within.length > 0 && within.at(-1)?.object !== this) within.pop();
    const parent = within.at(-1)?.place;
    const place = parent === undefined ? root : parent + (Array.isArray(this) ? `[${key}]` : `.${key}`);
    if (lostInJson.has(classOf(value)))
      throw wrongArgument(place, value, "a plain number, text, list or object");
    // JSON has no NaN or Infinity. As text they reach the engine, which says what the field takes.
    if (typeof value === "number" && !Number.isFinite(value)) return String(value);
    if (typeof value !== "object" || value === null) return value;
    if (within.some(({ object }) => object === value))
      throw new PopcastError(
        "bad_request",
        `${place} is an object that contains it. Remove that circular reference.`,
      );
    within.push({ object: value, place });
    return value;
  }

  try {
    return JSON.stringify(request, checked) ?? "null";
  } catch (error) {
    if (error instanceof PopcastError) throw error;
    const message = `${root} cannot be written as JSON (${reasonOf(error)}). Give an object of plain fields.`;
    throw new PopcastError("bad_request", message);
  }
}
