import type { Note } from "../../wasm/types.ts";
import { inPlainWords } from "../state/plain_words.ts";
import { areaName } from "../state/view.ts";
import { formatList } from "./numbers.ts";

const isImplausible = ({ code }: Note): boolean => code.startsWith("implausible_");

const isWeakTown = ({ code }: Note): boolean =>
  [
    "town_very_small",
    "town_from_survey",
    "town_share_carried",
    "town_match_scaled",
    "town_ages_from_county",
  ].includes(code);

/** A result that is not to be relied on, or a figure of the user's that did not count. These stand beside the answer. */
export const isSerious = (note: Note): boolean =>
  isWeakTown(note) || (note.kind === "warning" && (isImplausible(note) || note.code.startsWith("input_")));

/** The names of at most `most` areas, then a count of the others. */
export function someNames(codes: string[], most: number): string {
  const names = codes.map(areaName);
  return formatList(
    names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names,
  );
}

/** A note says "the county" or "this place", and the one on view may be larger or smaller. */
export const noteText = (note: Note): string =>
  isImplausible(note) || isWeakTown(note)
    ? `${someNames(note.areas, 3)}: ${inPlainWords(note.text)}`
    : inPlainWords(note.text);
