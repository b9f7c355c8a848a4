import { createContext } from "preact";
import { useContext, useRef } from "preact/hooks";
import type { Place, PlaceRequest, PlaceYear } from "../../wasm/types.ts";
import type { Answer } from "./use_answer.ts";
import { view } from "./view.ts";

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
  if (!last || last.year <= place.lastKnownYear) {
    throw new Error(
      `The population up to ${place.lastKnownYear} is already estimated. Choose a later year to project to.`,
    );
  }
  return { name, request, place, last, edited: (request.scenario?.changes.length ?? 0) > 0 };
}

/** The place's last good projection. Controls outlive an error, so that what caused it can be put back. */
export function useLastGood({ value }: Answer<unknown, Projected>): Projected | undefined {
  const lastGood = useRef<Projected | undefined>(undefined);
  if (value) lastGood.current = value;
  else if (String(lastGood.current?.request.areas) !== String(view.value.areas)) lastGood.current = undefined;
  return lastGood.current;
}
