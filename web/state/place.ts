import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Place, PlaceRequest, PlaceYear } from "../../wasm/types.ts";
import type { Answer } from "./use_answer.ts";

/** The chosen place's projection, with the name and request that go with it. */
export interface Projected {
  name: string;
  request: PlaceRequest;
  place: Place;
  last: PlaceYear;
  edited: boolean;
}

export const PlaceContext = createContext<Answer<unknown, Projected>>({ busy: true });

/** The shell asks once for the chosen place, and every page shares the answer. */
export function usePlace(): Answer<unknown, Projected> {
  return useContext(PlaceContext);
}

export function projected(name: string, request: PlaceRequest, place: Place): Projected {
  const last = place.years.at(-1);
  if (!last) throw new Error(`The projection of ${name} has no years.`);
  return { name, request, place, last, edited: (request.scenario?.changes.length ?? 0) > 0 };
}
