import type { Place, PlaceRequest } from "../../wasm/types.ts";
import { engine } from "../engine/index.ts";
import { messageOf } from "./messages.ts";
import { type Answer, useAnswer } from "./use_answer.ts";

export interface Entry {
  label: string;
  request: PlaceRequest;
}

export interface Compared {
  drawn: (Entry & { place: Place })[];
  failed: { label: string; reason: string }[];
}

/** Several projections at once. One that cannot be made is reported, and does not stop the rest. */
export function usePlaces(
  entries: Entry[] | undefined,
  ask: (request: PlaceRequest) => Promise<Place> = (request) => engine.place(request),
): Answer<Entry[], Compared> {
  return useAnswer(entries, async (asked) => {
    const compared: Compared = { drawn: [], failed: [] };
    for (const entry of asked) {
      try {
        compared.drawn.push({ ...entry, place: await ask(entry.request) });
      } catch (error) {
        compared.failed.push({ label: entry.label, reason: messageOf(error) });
      }
    }
    return compared;
  });
}
