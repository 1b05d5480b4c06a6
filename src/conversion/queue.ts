/** Returns a function that queues async tasks and starts them in order, with at most `atOnce` running at a time. */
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
      // Hand this task's slot directly to the next waiting task, if there is one.
      if (waiting.length > 0) waiting.shift()!();
      else running--;
    }
  };
}
