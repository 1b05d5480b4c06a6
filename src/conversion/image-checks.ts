// What an image that is laid once must be like, for an endless pattern to stand for it: seamless, and alike all over.
import { unevennessOf } from "../analysis/structure/judge/evenness.js";
import { fullScale, type GaborImage } from "../asset/image.js";
import type { MapName } from "../asset/maps.js";
import { sum } from "../math/numbers.js";
import { createRaster, type Raster, shrink } from "../math/raster.js";

export type ImageFault = "landmark" | "uneven" | "border" | "seam";

/** Images are looked at with so many pixels a side, and compared in a grid of so many blocks a side. */
const [SURVEY_SIDE, BLOCKS] = [256, 32];
/** A block stands out if it is so many robust standard deviations from the median, and at least so many levels. */
const [OUTLIER, VISIBLE] = [5, 8 / 255];
/** A block that stands out lies in one place if fewer than so many of the image's nine regions have anything half as strong. */
const EVERYWHERE = 7;
/** See `unevennessOf`: real ground reaches about 0.7. */
const MOST_UNEVEN = 0.8;

/** The first thing that ties the image to its place on a mesh, if anything does. */
export function faultOf(image: GaborImage, map: MapName): ImageFault | undefined {
  const [red, green, blue] = surveyOf(image);
  const blocks = [red, green, blue].map((plane) => shrink(plane, SURVEY_SIDE / BLOCKS));
  if (blocks.some(hasLandmark)) return "landmark";
  // Glowing veins on black are few, so their regions differ by chance. That they lie all over has just been checked.
  const isVeined = map === "emission" && [red, green, blue].every(({ values }) => quantile(values, 2 / 3) < VISIBLE);
  if (!isVeined && unevennessOf({ red, green, blue }) > MOST_UNEVEN) return "uneven";
  if ([0, 1].some((axis) => hasSeam(image, axis))) return "seam";
  return [red, green, blue].some((plane) => hasBorder(plane, 0) || hasBorder(plane, 1)) ? "border" : undefined;
}

/** Red, green and blue from 0 to 1. Each value is the mean of up to 16 pixels. */
function surveyOf(image: GaborImage): Raster[] {
  const { width, height, data } = image;
  const parts = Math.min(4, Math.ceil(Math.max(width, height) / SURVEY_SIDE));
  const [side, gain] = [SURVEY_SIDE * parts, 1 / (fullScale(image) * parts ** 2)];
  const planes = [0, 1, 2].map(() => createRaster(SURVEY_SIDE, SURVEY_SIDE));
  for (let y = 0; y < side; y++)
    for (let x = 0; x < side; x++) {
      const from = 4 * (Math.floor((y * height) / side) * width + Math.floor((x * width) / side));
      const to = Math.floor(y / parts) * SURVEY_SIDE + Math.floor(x / parts);
      for (let channel = 0; channel < 3; channel++) planes[channel].values[to] += gain * data[from + channel];
    }
  return planes;
}

function quantile(values: ArrayLike<number>, share: number): number {
  return Float32Array.from(values).sort()[Math.floor(share * (values.length - 1))];
}

/** How far each value is from the median. */
function deviationsOf(values: Float32Array): Float32Array {
  const median = quantile(values, 0.5);
  return values.map((value) => Math.abs(value - median));
}

/** A lamp or a baked shadow, as against veins or stones that lie all over. */
function hasLandmark({ values }: Raster): boolean {
  const deviations = deviationsOf(values);
  // For a normal distribution, the median deviation is 0.6745 standard deviations.
  const limit = Math.max(VISIBLE, (OUTLIER * quantile(deviations, 0.5)) / 0.6745);
  const most = Math.max(...deviations);
  const regions = new Set<number>();
  deviations.forEach((deviation, at) => {
    const [column, row] = [at % BLOCKS, Math.floor(at / BLOCKS)].map((block) => Math.floor((3 * block) / BLOCKS));
    if (deviation > most / 2) regions.add(3 * row + column);
  });
  return most > limit && regions.size < EVERYWHERE;
}

/** A frame or a margin: the lines near the edges differ from the rest far more than any inner line does. */
function hasBorder({ values }: Raster, axis: number): boolean {
  const lines = new Float32Array(SURVEY_SIDE);
  values.forEach((value, at) => (lines[axis ? Math.floor(at / SURVEY_SIDE) : at % SURVEY_SIDE] += value / SURVEY_SIDE));
  const [deviations, margin] = [deviationsOf(lines), SURVEY_SIDE / 8];
  const outer = Math.max(...deviations.subarray(0, margin), ...deviations.subarray(-margin));
  return outer > VISIBLE + 2 * Math.max(...deviations.subarray(margin, -margin));
}

/** Whether the step from the last line to the first is larger than the steps between other lines. */
function hasSeam(image: GaborImage, axis: number): boolean {
  const { width, height, data } = image;
  const [count, length] = axis ? [height, width] : [width, height];
  const samples = Array.from({ length: 128 }, (_, i) => Math.floor((i * length) / 128));
  const offsetOf = (line: number, along: number): number => 4 * (axis ? line * width + along : along * width + line);
  const stepAfter = (line: number): number =>
    sum(
      samples.map((along) => {
        const [here, next] = [offsetOf(line, along), offsetOf((line + 1) % count, along)];
        return sum([0, 1, 2].map((channel) => Math.abs(data[here + channel] - data[next + channel])));
      }),
    ) /
    (3 * samples.length * fullScale(image));
  const inner = Array.from({ length: 127 }, (_, i) => stepAfter(Math.floor((i * (count - 1)) / 127)));
  return stepAfter(count - 1) > 1.5 * quantile(inner, 0.98) + VISIBLE / 4;
}
