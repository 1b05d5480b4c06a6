import { AS_AUTHORED, Converter, type Verdict } from "../../conversion/converter.js";
import { loadGaborAsync, type LoadGaborOptions } from "../../import/load.js";
import { clamp } from "../../math/numbers.js";
import { runInSlices } from "../../threads/slices.js";

export type ConverterOptions = Omit<LoadGaborOptions, "onProgress"> & { accept?: Verdict };

/** The maximum number of materials converted at once, which limits the memory for their pixels. */
const MAX_CONCURRENT = 4;

/**
 * Creates a converter that does not block rendering: fits run in workers and are cached, and all other work runs on the
 * main thread in time slices.
 */
export function createConverter({ accept, ...options }: ConverterOptions): Converter {
  return new Converter({
    fit: (maps, request) => loadGaborAsync(maps, { ...options, ...request, ...AS_AUTHORED }),
    run: runInSlices,
    atOnce: clamp(globalThis.navigator?.hardwareConcurrency ?? 2, 1, MAX_CONCURRENT),
    accept,
    maxBytes: options.maxBytes,
    signal: options.signal,
  });
}
