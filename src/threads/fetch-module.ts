/** The waits before the second and each later attempt, in milliseconds. */
const WAITS_MS = [200, 800, 2000];

/** Chrome's words for a module that did not arrive. It may remember the failure for as long as the page lives. */
const FAILED_URL = /^Failed to fetch dynamically imported module: (https?:\S+)$/;

/** A part of our own code did not arrive. */
export class ModuleError extends Error {}

/**
 * One export of a module that comes on demand. A server that fails for a moment is asked again, for three
 * seconds in all.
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
      const module = await load().catch(() => (url ? importAnew<Module>(url) : undefined));
      if (module?.[name] !== undefined) return module[name];
    }
    throw new ModuleError(String(error), { cause: error });
  }
}

/** Another query makes it another module to the browser, which has no failure to remember of that one. */
function importAnew<Module>(url: string): Promise<Module | undefined> {
  const fresh = new URL(url);
  fresh.searchParams.set("retry", String(Date.now()));
  return import(/* webpackIgnore: true */ /* @vite-ignore */ fresh.href).catch(() => undefined);
}
