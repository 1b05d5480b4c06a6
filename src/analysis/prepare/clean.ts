import { sum } from "../../math/numbers.js";
import { sampleAt } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";
import { describeCells, detailOf } from "./cells.js";
import type { Source } from "./source.js";
import { findStrangers, type Suspicion } from "./strangers.js";

/**
 * Shadows and objects are searched for only if the photo's grid of cells has at least this many cells along each side.
 * In a smaller photo, a shadow cannot be told from a stone.
 */
const FEWEST_CELLS = 40;
/**
 * If leaving out shadows and objects would keep less than this fraction of the photo, there is no main texture, and
 * nothing is left out.
 */
const MIN_LEFT = 0.25;

export interface Cleaned {
  /**
   * Tests whether a position shows the main texture, rather than a shadow or an object. The test is true outside the
   * source's area, and is absent if nothing is left out.
   */
  isClean?: (x: number, y: number) => boolean;
  /** The share of the photo's detail that is unlike its main texture. */
  strangeness?: number;
}

/** Finds the source's main texture, and the shadows and objects to leave out of the fit. */
export function cleanSource(source: Source, suspicion: Suspicion): Cleaned {
  const cells = describeCells(source);
  const { width, height, step, weights } = cells;
  const strangers = Math.min(width, height) >= FEWEST_CELLS ? findStrangers(cells, suspicion) : undefined;
  if (!strangers) return {};
  // Weight cells by detail, not area, so that a portrait's or screenshot's plain backdrop does not count as a texture.
  const details = detailOf(cells);
  const strangeness = dot(details, strangers) / (sum(details) || 1);
  if (dot(weights, strangers) > (1 - MIN_LEFT) * sum(weights)) return { strangeness: 1 };
  const [{ area }, grid] = [source, { width, height, values: Float32Array.from(strangers) }];
  const isClean = (x: number, y: number): boolean => {
    const left = x - area.x;
    const top = y - area.y;
    return (
      left < 0 || top < 0 || left > area.width || top > area.height || sampleAt(grid, left / step, top / step) < 0.5
    );
  };
  return { isClean, strangeness };
}
