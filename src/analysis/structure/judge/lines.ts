import { addScaled, blur, createRaster, type Raster, transposed } from "../../../math/raster.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";

/**
 * The `lineShares` value from which a photo has long lines that a layout must preserve. Natural ground is well below
 * it.
 */
export const LONG_LINES = 0.2;
/**
 * The `bandShares` value from which a photo has stripes to preserve. Large random patches reach about half of it by
 * chance.
 */
export const BOLD_BANDS = 0.45;
/** The blur radius, in pixels, of the high-pass filter that extracts the detail in which lines are measured. */
const DETAIL_RADIUS = 2;

/**
 * Measures how much of an image's detail consists of lines that cross the whole image, along x and along y. Each result
 * is the fraction of the standard deviation of the detail, and of its edges, that survives averaging along that axis.
 */
export function lineShares(survey: Raster): number[] {
  return [survey, transposed(survey)].map((picture) => {
    const { width, height, values } = picture;
    const [detail, edges] = [values.slice(), createRaster(width, height).values];
    addScaled(detail, blur(picture, DETAIL_RADIUS).values, -1);
    for (let at = width; at < values.length; at++) edges[at] = Math.abs(values[at] - values[at - width]);
    // The blur wraps around, which creates a false line at the edge of a photo that is not seamless. Skip that margin.
    const margin = Math.min(2 * DETAIL_RADIUS, height >> 2);
    const shares = [detail, edges].map((feature) => {
      const inner = feature.subarray(margin * width, (height - margin) * width);
      return deviationOf(rowMeans(inner, width)) / (deviationOf(inner) + 1e-4);
    });
    // Subtract the part expected by chance in a narrow image, where each row's mean has few samples.
    return Math.max(0, meanOf(shares) - Math.max(0, 1.5 / Math.sqrt(width) - 0.1));
  });
}

/**
 * Measures broad stripes along x and along y: the fraction of the images' variance that survives averaging along that
 * axis. Contrast around `faint` or below is too weak to count.
 */
export function bandShares(images: Raster[], faint: number): number[] {
  const total = Math.hypot(faint, ...images.map(({ values }) => deviationOf(values)));
  return [images, images.map(transposed)].map((turned) => {
    const bands = Math.hypot(...turned.map(({ width, values }) => deviationOf(rowMeans(values, width))));
    // Subtract the part expected by chance in a narrow image, where each row's mean has few samples.
    return Math.max(0, (bands / total) ** 2 - Math.max(0, 4 / turned[0].width - 0.125));
  });
}

function rowMeans(values: Float32Array, width: number): Float32Array {
  return Float32Array.from({ length: values.length / width }, (_, y) =>
    meanOf(values.subarray(y * width, (y + 1) * width)),
  );
}
