import { createContext } from "preact";
import { useContext, useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Place, PlaceRequest, PlaceYear } from "../../wasm/types.ts";
import { latestOnly } from "../engine/calls.ts";
import { messageOf } from "./messages.ts";
import { dataset, view } from "./view.ts";

export interface Answer<Request, Value> {
  /** Stays while a newer answer is worked out, so that charts do not flicker. Cleared by an error. */
  value?: Value;
  /** The request that `value` answers. Take names and years from here, and they can never be mismatched. */
  asked?: Request;
  error?: string;
  busy: boolean;
}

/**
 * Asks the engine whenever `request` (compared as JSON) or the data set changes; undefined asks nothing.
 * One question is out at a time, and only the newest waits behind it, so a drag never builds a queue.
 */
export function useAnswer<Request, Value>(
  request: Request | undefined,
  ask: (request: Request) => Promise<Value>,
): Answer<Request, Value> {
  const data = dataset.value?.fingerprint;
  const key = request === undefined ? "" : JSON.stringify([data, request]);
  const [result, setResult] = useState<Omit<Answer<Request, Value>, "busy"> & { key: string; data?: string }>(
    { key: "" },
  );
  const inTurn = useMemo(() => latestOnly((job: () => Promise<void>) => job()), []);

  useLayoutEffect(() => {
    if (request === undefined) return;
    void inTurn(() =>
      ask(request).then(
        (value) => setResult({ key, data, asked: request, value }),
        (error) => setResult({ key, data, error: messageOf(error) }),
      ),
    );
  }, [key]);

  if (request === undefined) return { busy: false };
  // An answer from another data set names places that this one does not have.
  return result.data === data ? { ...result, busy: result.key !== key } : { busy: true };
}

const pauseMilliseconds = 200;

/** Follows `value` once it pauses, so that secondary charts do not slow a slider. A wait for the engine is no pause. */
export function useSettled<Value>(value: Value, busy = false): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    if (busy) return;
    const timer = setTimeout(() => setSettled(value), pauseMilliseconds);
    return () => clearTimeout(timer);
  }, [value, busy]);
  return settled;
}

/** The chosen place's projection, with the name and request that go with it. */
export interface Projected {
  name: string;
  request: PlaceRequest;
  place: Place;
  last: PlaceYear;
  edited: boolean;
  /** For a sheet that others will read, to whom the changes are not "yours". */
  handout?: boolean;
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
  const { data, areas } = view.value;
  const asked = lastGood.current?.request;
  if (!value && (asked?.data !== data || String(asked.areas) !== String(areas))) lastGood.current = undefined;
  return lastGood.current;
}
