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
