// What was done to a photo before its fit, as the asset records it. Nothing that draws reads this.
import { createRaster, type Raster } from "../math/raster.js";
import type { GaborAsset, Preparation } from "./types.js";

/** The sides that the record of the unused part may have, and at how many places along each side a square of it is looked up. */
const [GRID_SIDES, LOOKS] = [[64, 48, 32, 16, 8, 4], 3];

/** The finest record with at most `mostRuns` numbers. `isUsed` takes shares of the photo's width and height. */
export function recordUnused(isUsed: (u: number, v: number) => boolean, mostRuns: number): Preparation["unused"] {
  for (const side of GRID_SIDES) {
    const runs = [0];
    for (let at = 0; at < side * side; at++) {
      let used = 0;
      for (let look = 0; look < LOOKS * LOOKS; look++) {
        const [x, y] = [(at % side) * LOOKS + (look % LOOKS), Math.floor(at / side) * LOOKS + Math.floor(look / LOOKS)];
        if (isUsed((x + 0.5) / (side * LOOKS), (y + 0.5) / (side * LOOKS))) used++;
      }
      const isUsedRun = runs.length % 2 === 1;
      if (2 * used > LOOKS * LOOKS !== isUsedRun) runs.push(0);
      runs[runs.length - 1]++;
    }
    if (runs.length <= mostRuns) return { side, runs };
  }
  return undefined;
}

/** A square that is stretched over the photo: 1 where the photo was used, and 0 where it was left out. */
export function usedPartOf({ side, runs }: NonNullable<Preparation["unused"]>): Raster {
  const used = createRaster(side, side);
  runs.reduce((start, length, index) => {
    used.values.fill(1 - (index % 2), start, start + length);
    return start + length;
  }, 0);
  return used;
}

/** The record of a shrunk copy, for the photo that is `by` times as wide. */
export function magnified(record: Preparation | undefined, by: number): Preparation | undefined {
  return record?.corners ? { ...record, corners: record.corners.map((place) => Math.round(by * place)) } : record;
}

/** In lines of text, for people. */
export function describePreparation({ preparation = {} }: Pick<GaborAsset, "preparation">): string[] {
  const { leftOut, corners, heightConvention } = preparation;
  return [
    ...(corners ? [`rectified between the corners ${corners.join()}`] : []),
    ...(leftOut ? [`left out ${Math.max(1, Math.round(100 * leftOut))}% of the photo`] : []),
    ...(heightConvention === "depth" ? ["read the height map as a depth, in which white is low"] : []),
  ];
}
