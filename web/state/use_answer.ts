import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { latestOnly } from "../engine/index.ts";
import { messageOf } from "./messages.ts";
import { dataset } from "./view.ts";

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
  const key = request === undefined ? "" : JSON.stringify([dataset.value?.fingerprint, request]);
  const [result, setResult] = useState<Omit<Answer<Request, Value>, "busy"> & { key: string }>({ key: "" });
  const inTurn = useMemo(() => latestOnly((job: () => Promise<void>) => job()), []);

  useLayoutEffect(() => {
    if (request === undefined) return;
    void inTurn(() =>
      ask(request).then(
        (value) => setResult({ key, asked: request, value }),
        (error) => setResult({ key, error: messageOf(error) }),
      ),
    );
  }, [key]);

  return request === undefined ? { busy: false } : { ...result, busy: result.key !== key };
}
