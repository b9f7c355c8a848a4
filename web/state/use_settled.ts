import { useEffect, useState } from "preact/hooks";

const pauseMilliseconds = 200;

/** Follows `value` once it pauses, so that secondary charts do not slow a slider. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), pauseMilliseconds);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
