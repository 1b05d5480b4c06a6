import { sum } from "../../math/numbers.js";
import { sampleAt } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";
import { describeCells, detailOf } from "./cells.js";
import type { Source } from "./source.js";
import { findStrangers, type Suspicion } from "./strangers.js";

/** A photo with fewer cells along a side is too small to tell a shadow from a stone. */
const FEWEST_CELLS = 40;
/** Where a smaller share of the photo would be left, it has no main texture, and nothing is left out. */
const LEAST_LEFT = 0.25;

export interface Cleaned {
  /** Whether a place shows the main texture. Places outside the source's area do. Absent if nothing is to be left out. */
  isClean?: (x: number, y: number) => boolean;
  /** The share of the photo's detail that is unlike its main texture. */
  strangeness?: number;
}

/** Finds the texture that most of the source shows. */
export function cleanSource(source: Source, suspicion: Suspicion): Cleaned {
  const cells = describeCells(source);
  const { width, height, step, weights } = cells;
  const strangers = Math.min(width, height) >= FEWEST_CELLS ? findStrangers(cells, suspicion) : undefined;
  if (!strangers) return {};
  // By detail and not by area, so that the plain backdrop of a portrait or a screenshot does not pass for its main texture.
  const details = detailOf(cells);
  const strangeness = dot(details, strangers) / (sum(details) || 1);
  if (dot(weights, strangers) > (1 - LEAST_LEFT) * sum(weights)) return { strangeness: 1 };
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
