import { AS_AUTHORED, Converter, type Verdict } from "../../conversion/converter.js";
import { loadGaborAsync, type LoadGaborOptions } from "../../import/load.js";
import { clamp } from "../../math/numbers.js";
import { runInSlices } from "../../threads/slices.js";

export type ConverterOptions = Omit<LoadGaborOptions, "onProgress"> & { accept?: Verdict };

/** The most materials that hold their pixels at one time. */
const MOST_AT_ONCE = 4;

/** It fits in workers and through the cache, and does the rest in slices, so that the page goes on drawing. */
export function createConverter({ accept, ...options }: ConverterOptions): Converter {
  return new Converter({
    fit: (maps, request) => loadGaborAsync(maps, { ...options, ...request, ...AS_AUTHORED }),
    run: runInSlices,
    atOnce: clamp(globalThis.navigator?.hardwareConcurrency ?? 2, 1, MOST_AT_ONCE),
    accept,
    maxBytes: options.maxBytes,
    signal: options.signal,
  });
}
