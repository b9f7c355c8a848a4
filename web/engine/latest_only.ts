/**
 * Runs one call at a time. While one runs, only the newest waits; those that it displaces resolve to
 * undefined. The running call keeps its answer, so a chart follows a slider that never rests.
 */
export function latestOnly<Args extends unknown[], Answer>(
  run: (...args: Args) => Promise<Answer>,
): (...args: Args) => Promise<Answer | undefined> {
  let busy = false;
  let wakeWaiting: ((proceed: boolean) => void) | undefined;
  return async (...args) => {
    if (busy) {
      wakeWaiting?.(false);
      const proceed = await new Promise<boolean>((resolve) => {
        wakeWaiting = resolve;
      });
      if (!proceed) return undefined;
    }
    busy = true;
    try {
      return await run(...args);
    } finally {
      busy = wakeWaiting !== undefined;
      wakeWaiting?.(true);
      wakeWaiting = undefined;
    }
  };
}
