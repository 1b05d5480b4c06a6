/** The delays before each retry of a failed import, in milliseconds. */
const WAITS_MS = [200, 800, 2000];

/**
 * Matches Chrome's error for a failed dynamic import, and captures the URL. Chrome may cache the failure until reload.
 */
const FAILED_URL = /^Failed to fetch dynamically imported module: (https?:\S+)$/;

/** Thrown when one of this package's on-demand modules could not be downloaded. */
export class ModuleError extends Error {}

/**
 * Imports a module on demand and returns one of its exports. A failed download is retried for three seconds in all.
 *
 * @example
 * const source = await fetchModule(() => import("./glsl.js"), "GLSL");
 */
export async function fetchModule<Module, Name extends keyof Module>(
  load: () => Promise<Module>,
  name: Name,
): Promise<Module[Name]> {
  try {
    return (await load())[name];
  } catch (error) {
    const url = FAILED_URL.exec((error as Error)?.message)?.[1];
    for (const wait of WAITS_MS) {
      await new Promise((resolve) => setTimeout(resolve, wait));
      const module = await load().catch(() => (url ? importUncached<Module>(url) : undefined));
      if (module?.[name] !== undefined) return module[name];
    }
    throw new ModuleError(String(error), { cause: error });
  }
}

/** Imports a module with a new query string, which bypasses the browser's cached failure for the original URL. */
function importUncached<Module>(url: string): Promise<Module | undefined> {
  const fresh = new URL(url);
  fresh.searchParams.set("retry", String(Date.now()));
  return import(/* webpackIgnore: true */ /* @vite-ignore */ fresh.href).catch(() => undefined);
}
