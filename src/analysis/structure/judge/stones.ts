// Paving is a mosaic: compact stones, each with a joint all round it. Copies that overlap leave L-shapes and slivers.
import { clamp } from "../../../math/numbers.js";
import { blur, type Raster } from "../../../math/raster.js";

/** Joints are tried as the darkest of these shares of the picture, and then as the lightest. */
const JOINT_SHARES = [0.2, 0.3, 0.4];
/** A stone has at least this many pixels of the survey, and at most this share of it. */
const [SMALLEST, LARGEST] = [80, 0.08];
/** How well a region fills the ellipse of its own spread: 1 for an ellipse, 0.95 for a rectangle, about 0.75 for an L. */
const [MISSHAPEN, COMPACT] = [0.8, 0.9];

/** What tells the joints from the stones. */
export interface Joints {
  share: number;
  areLight: boolean;
}

/** The joints that part a picture into the most stones, and the share of the rest that then lies in whole stones. */
export function findMosaic(survey: Raster): { joints: Joints; whole: number } {
  const smooth = blur(survey, 1);
  const sorted = smooth.values.toSorted();
  return [false, true]
    .flatMap((areLight) => JOINT_SHARES.map((share) => ({ share, areLight })))
    .map((joints) => ({ joints, whole: shareInStones(smooth, sorted, joints) }))
    .reduce((best, next) => (next.whole > best.whole ? next : best));
}

/** The same share for a drawing, whose joints may be a little wider or narrower than the photo's. */
export function wholeStonesIn(survey: Raster, { share, areLight }: Joints): number {
  const smooth = blur(survey, 1);
  const sorted = smooth.values.toSorted();
  return Math.max(...[0.7, 1].map((factor) => shareInStones(smooth, sorted, { share: factor * share, areLight })));
}

function shareInStones({ width, height, values }: Raster, sorted: Float32Array, { share, areLight }: Joints): number {
  const limit = sorted[Math.floor((areLight ? 1 - share : share) * values.length)];
  const isOpen = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) isOpen[at] = Number(areLight ? values[at] < limit : values[at] > limit);
  const stack = new Int32Array(values.length);
  let whole = 0;
  for (let start = 0; start < values.length; start++) {
    if (!isOpen[start]) continue;
    let [count, area, sumX, sumY, xx, yy, xy] = [0, 0, 0, 0, 0, 0, 0];
    const visit = (at: number): void => {
      if (isOpen[at]) stack[count++] = at;
      isOpen[at] = 0;
    };
    for (visit(start); count > 0; area++) {
      const at = stack[--count];
      const x = at % width;
      const y = (at - x) / width;
      sumX += x;
      sumY += y;
      xx += x * x;
      yy += y * y;
      xy += x * y;
      if (x > 0) visit(at - 1);
      if (x + 1 < width) visit(at + 1);
      if (y > 0) visit(at - width);
      if (y + 1 < height) visit(at + width);
    }
    if (area < SMALLEST || area > LARGEST * values.length) continue;
    const spread = (xx - (sumX * sumX) / area) * (yy - (sumY * sumY) / area) - (xy - (sumX * sumY) / area) ** 2;
    const filling = (area * area) / (4 * Math.PI * Math.sqrt(Math.max(1, spread)));
    whole += area * clamp((filling - MISSHAPEN) / (COMPACT - MISSHAPEN), 0, 1);
  }
  return whole / ((1 - share) * values.length);
}
