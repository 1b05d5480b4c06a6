/** Gives a function that runs tasks in their order, so many at once. */
export function createQueue(
  atOnce: number,
  signal?: AbortSignal,
): <Result>(task: () => Promise<Result>) => Promise<Result> {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (task) => {
    if (running < atOnce) running++;
    else await new Promise<void>((start) => waiting.push(start));
    try {
      signal?.throwIfAborted();
      return await task();
    } finally {
      // The next task takes over this one's place.
      if (waiting.length > 0) waiting.shift()!();
      else running--;
    }
  };
}
