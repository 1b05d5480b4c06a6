// Helpers for an asset's `preparation`, the record of what was done to the photo before the fit. The record has no
// effect on rendering.
import { createRaster, type Raster } from "../math/raster.js";
import type { GaborAsset, Preparation } from "./types.js";

/**
 * The grid sizes to try for the mask of the photo's area that the fit left out, and the number of samples along each
 * side of a grid cell.
 */
const [GRID_SIDES, CELL_SAMPLES] = [[64, 48, 32, 16, 8, 4], 3];

/**
 * Run-length encodes which parts of the photo the fit used, on the finest grid that needs at most `mostRuns` runs.
 * `isUsed` takes coordinates from 0 to 1 across the photo.
 */
export function recordUnused(isUsed: (u: number, v: number) => boolean, mostRuns: number): Preparation["unused"] {
  for (const side of GRID_SIDES) {
    const runs = [0];
    for (let at = 0; at < side * side; at++) {
      let used = 0;
      for (let look = 0; look < CELL_SAMPLES * CELL_SAMPLES; look++) {
        const [x, y] = [
          (at % side) * CELL_SAMPLES + (look % CELL_SAMPLES),
          Math.floor(at / side) * CELL_SAMPLES + Math.floor(look / CELL_SAMPLES),
        ];
        if (isUsed((x + 0.5) / (side * CELL_SAMPLES), (y + 0.5) / (side * CELL_SAMPLES))) used++;
      }
      const isUsedRun = runs.length % 2 === 1;
      if (2 * used > CELL_SAMPLES * CELL_SAMPLES !== isUsedRun) runs.push(0);
      runs[runs.length - 1]++;
    }
    if (runs.length <= mostRuns) return { side, runs };
  }
  return undefined;
}

/**
 * Decodes the run lengths into a square mask that spans the photo: 1 where the photo was used, 0 where it was left out.
 */
export function usedPartOf({ side, runs }: NonNullable<Preparation["unused"]>): Raster {
  const used = createRaster(side, side);
  runs.reduce((start, length, index) => {
    used.values.fill(1 - (index % 2), start, start + length);
    return start + length;
  }, 0);
  return used;
}

/**
 * Converts the perspective `corners` in a preparation record from a downscaled copy's pixels to the original photo's
 * pixels. The original is `by` times as wide as the copy.
 */
export function magnified(record: Preparation | undefined, by: number): Preparation | undefined {
  return record?.corners ? { ...record, corners: record.corners.map((place) => Math.round(by * place)) } : record;
}

/** Describes what was done to the photo before the fit, as human-readable lines. */
export function describePreparation({ preparation = {} }: Pick<GaborAsset, "preparation">): string[] {
  const { leftOut, corners, heightConvention } = preparation;
  return [
    ...(corners ? [`rectified between the corners ${corners.join()}`] : []),
    ...(leftOut ? [`left out ${Math.max(1, Math.round(100 * leftOut))}% of the photo`] : []),
    ...(heightConvention === "depth" ? ["read the height map as a depth, in which white is low"] : []),
  ];
}
