import Tinypool from "tinypool";

/** Threads that run the export `name` of a module. They start as they are needed. */
export async function startPool(module: URL, name: string, maxThreads: number): Promise<Tinypool> {
  // sharp's libraries must outlive the threads that use them, so the main thread loads it first.
  await import("sharp");
  return new Tinypool({ filename: module.href, name, minThreads: 1, maxThreads, idleTimeout: 60_000 });
}
