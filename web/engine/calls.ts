/** Remembers each key's answer, but not a failure, so that a dropped connection can be tried again. */
export function once<Answer>(find: (key: string) => Promise<Answer>): (key: string) => Promise<Answer> {
  const answers = new Map<string, Promise<Answer>>();
  return (key) => {
    let answer = answers.get(key);
    if (!answer) {
      answer = find(key);
      answers.set(key, answer);
      answer.catch(() => answers.delete(key));
    }
    return answer;
  };
}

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
