import { addScaled, blur, createRaster, type Raster, transposed } from "../../../math/raster.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";
import { broadPartOf, lineMeans } from "../stripes.js";

/**
 * The `lineShares` value from which a photo has long lines that a layout must preserve. Natural ground scores well
 * below this value.
 */
export const LONG_LINES = 0.2;
/**
 * The `bandShares` value from which a photo has stripes to preserve. Large random patches reach about half of this
 * value by chance.
 */
export const BOLD_BANDS = 0.45;
/** The blur radius, in pixels, of the high-pass filter that extracts the detail in which lines are measured. */
const DETAIL_RADIUS = 2;

/**
 * Measures how much of an image's detail consists of lines that cross the whole image, along x and along y. Each result
 * is the fraction of the standard deviation that survives averaging along that axis. The fraction is the mean over two
 * images: the high-pass detail and the edge strength.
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
      return (
        deviationOf(lineMeans({ width, height: inner.length / width, values: inner }, 0)) / (deviationOf(inner) + 1e-4)
      );
    });
    // Subtract the part expected by chance in a narrow image, where each row's mean has few samples.
    return Math.max(0, meanOf(shares) - Math.max(0, 1.5 / Math.sqrt(width) - 0.1));
  });
}

/**
 * Measures light and dark bands along x and along y: the fraction of the images' variance that survives averaging along
 * that axis. Contrast around `faint` or below is too weak to count, and stripes so broad that a photo shows only one or
 * two are ignored.
 */
export function bandShares(images: Raster[], faint: number): number[] {
  const total = Math.hypot(faint, ...images.map(({ values }) => deviationOf(values)));
  return [0, 1].map((axis) => {
    const deviations = images.map((image) => {
      const profile = lineMeans(image, axis);
      addScaled(profile, broadPartOf(profile, true), -1);
      return deviationOf(profile);
    });
    // Subtract the part expected by chance in a narrow image, where each line's mean has few samples.
    const chance = Math.max(0, 4 / (axis ? images[0].height : images[0].width) - 0.125);
    return Math.max(0, (Math.hypot(...deviations) / total) ** 2 - chance);
  });
}
