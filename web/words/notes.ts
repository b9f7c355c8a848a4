import type { Note } from "../../wasm/types.ts";
import { areaName } from "../state/view.ts";
import { formatList } from "./numbers.ts";

const isImplausible = ({ code }: Note): boolean => code.startsWith("implausible_");

/** A result that is not to be believed, or a figure of the user's that did not count. These stand beside the answer. */
export const isSerious = (note: Note): boolean =>
  note.kind === "warning" && (isImplausible(note) || note.code.startsWith("input_"));

/** The names of at most `most` areas, then a count of the others. */
export function someNames(codes: string[], most: number): string {
  const names = codes.map(areaName);
  return formatList(
    names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names,
  );
}

/** A note on a county's result says "the county", and the place on view may be its state or one of its towns. */
export const noteText = (note: Note): string =>
  isImplausible(note) ? `${someNames(note.areas, 3)}: ${note.text}` : note.text;
