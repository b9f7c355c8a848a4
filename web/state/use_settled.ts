import { useEffect, useState } from "preact/hooks";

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
