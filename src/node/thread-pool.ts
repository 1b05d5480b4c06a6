import Tinypool from "tinypool";

/** Creates a pool of worker threads that run the function exported as `name` by `module`. Threads start on demand. */
export async function startPool(module: URL, name: string, maxThreads: number): Promise<Tinypool> {
  // sharp's native libraries must outlive the worker threads that use them, so load sharp in the main thread first.
  await import("sharp");
  return new Tinypool({ filename: module.href, name, minThreads: 1, maxThreads, idleTimeout: 60_000 });
}
