// Measures how much of an image is paving: compact stones, each surrounded by a joint. Overlapping copies of a tile
// lower this measure, because they cut stones into L-shapes and slivers.
import { clamp } from "../../../math/numbers.js";
import { blur, type Raster } from "../../../math/raster.js";

/**
 * The fractions of the image's darkest pixels, and then of its lightest, that are tried as the joints between stones.
 */
const JOINT_SHARES = [0.2, 0.3, 0.4];
/** The smallest area of a stone, in pixels of the thumbnail, and the largest, as a fraction of the thumbnail. */
const [SMALLEST, LARGEST] = [80, 0.08];
/**
 * The compactness at which a region starts to count as a stone, and at which it counts fully. Compactness is the
 * region's area divided by the area of its covariance ellipse: 1 for an ellipse, 0.95 for a rectangle, about 0.75 for
 * an L.
 */
const [MISSHAPEN, COMPACT] = [0.8, 0.9];

/**
 * A brightness threshold that separates joints from stones: joints are the darkest or lightest `share` of the pixels.
 */
export interface Joints {
  share: number;
  areLight: boolean;
}

/**
 * Finds the joint threshold that best splits an image into stones. `whole` is the fraction of the non-joint area that
 * then lies in compact stones.
 */
export function findMosaic(survey: Raster): { joints: Joints; whole: number } {
  const smooth = blur(survey, 1);
  const sorted = smooth.values.toSorted();
  return [false, true]
    .flatMap((areLight) => JOINT_SHARES.map((share) => ({ share, areLight })))
    .map((joints) => ({ joints, whole: shareInStones(smooth, sorted, joints) }))
    .reduce((best, next) => (next.whole > best.whole ? next : best));
}

/**
 * Returns the fraction of a rendering's non-joint area that lies in compact stones. It tries two thresholds, because
 * the rendering's joints may differ a little in width from the photo's.
 */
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
