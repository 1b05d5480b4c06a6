import { addScaled, blur, createRaster, type Raster, transposed } from "../../../math/raster.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";

/** From this share on, a photo has long lines, and a drawing without them looks broken. Natural ground stays well below. */
export const LONG_LINES = 0.2;
/** The same for bands. Large patches of any shape reach about half of this by chance. */
export const BOLD_BANDS = 0.45;
/** Detail is what is finer than a blur of this radius. */
const DETAIL_RADIUS = 2;

/**
 * For lines along x and for lines along y: how much of a picture's detail runs right across it. That is the standard
 * deviation that is left of the detail, or of its edges, when it is averaged along the lines.
 */
export function lineShares(survey: Raster): number[] {
  return [survey, transposed(survey)].map((picture) => {
    const { width, height, values } = picture;
    const [detail, edges] = [values.slice(), createRaster(width, height).values];
    addScaled(detail, blur(picture, DETAIL_RADIUS).values, -1);
    for (let at = width; at < values.length; at++) edges[at] = Math.abs(values[at] - values[at - width]);
    // The blur wraps around, which would draw a line along the edge of a photo that does not.
    const margin = Math.min(2 * DETAIL_RADIUS, height >> 2);
    const shares = [detail, edges].map((feature) => {
      const inner = feature.subarray(margin * width, (height - margin) * width);
      return deviationOf(rowMeans(inner, width)) / (deviationOf(inner) + 1e-4);
    });
    // In a narrow picture, rows differ by chance.
    return Math.max(0, meanOf(shares) - Math.max(0, 1.5 / Math.sqrt(width) - 0.1));
  });
}

/**
 * For bands along x and along y: the share of the variance of some small images that is the same right across them.
 * A contrast of `faint` is too weak to make bands.
 */
export function bandShares(images: Raster[], faint: number): number[] {
  const total = Math.hypot(faint, ...images.map(({ values }) => deviationOf(values)));
  return [images, images.map(transposed)].map((turned) => {
    const bands = Math.hypot(...turned.map(({ width, values }) => deviationOf(rowMeans(values, width))));
    // In a narrow picture, rows differ by chance.
    return Math.max(0, (bands / total) ** 2 - Math.max(0, 4 / turned[0].width - 0.125));
  });
}

function rowMeans(values: Float32Array, width: number): Float32Array {
  return Float32Array.from({ length: values.length / width }, (_, y) =>
    meanOf(values.subarray(y * width, (y + 1) * width)),
  );
}
