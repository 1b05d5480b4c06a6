// Suitability tests for a texture that appears only once on its meshes, without tiling. An endless pattern can replace
// such a texture only if the texture is seamless and uniform.
import { unevennessOf } from "../analysis/structure/judge/evenness.js";
import { fullScale, type GaborImage } from "../asset/image.js";
import type { MapName } from "../asset/maps.js";
import { sum } from "../math/numbers.js";
import { createRaster, type Raster, shrink } from "../math/raster.js";

export type ImageFault = "landmark" | "uneven" | "border" | "seam";

/**
 * The side in pixels to which an image is resampled for the checks, and the number of blocks along each side when the
 * image is divided into blocks to find lone features.
 */
const [SURVEY_SIDE, BLOCKS] = [256, 32];
/**
 * A block of the image is an outlier if its mean differs from the median of all blocks by more than `OUTLIER` robust
 * standard deviations, and by more than `VISIBLE`, the smallest visible difference.
 */
const [OUTLIER, VISIBLE] = [5, 8 / 255];
/**
 * An outlier block is part of the pattern, not a lone feature, if at least this many of the image's 3 × 3 regions have
 * a block that deviates from the median by more than half as much as the outlier does.
 */
const WIDESPREAD_REGIONS = 7;
/** The largest `unevennessOf` score at which an image counts as uniform. Photos of real ground reach about 0.7. */
const MAX_UNEVEN = 0.8;

/** Returns the first reason found why an endless pattern cannot replace the image, or undefined if there is none. */
export function faultOf(image: GaborImage, map: MapName): ImageFault | undefined {
  const [red, green, blue] = surveyOf(image);
  const blocks = [red, green, blue].map((plane) => shrink(plane, SURVEY_SIDE / BLOCKS));
  if (blocks.some(hasLandmark)) return "landmark";
  // Sparse glowing veins on black make regions differ by chance, so skip the evenness test for such an emission map.
  // The test for lone features above has already shown that the veins are spread over the image.
  const isVeined = map === "emission" && [red, green, blue].every(({ values }) => quantile(values, 2 / 3) < VISIBLE);
  if (!isVeined && unevennessOf({ red, green, blue }) > MAX_UNEVEN) return "uneven";
  if ([0, 1].some((axis) => hasSeam(image, axis))) return "seam";
  return [red, green, blue].some((plane) => hasBorder(plane, 0) || hasBorder(plane, 1)) ? "border" : undefined;
}

/** Resamples an image to small red, green and blue planes from 0 to 1. Each value averages up to 16 pixels. */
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

/** Returns each value's absolute deviation from the median. */
function deviationsOf(values: Float32Array): Float32Array {
  const median = quantile(values, 0.5);
  return values.map((value) => Math.abs(value - median));
}

/**
 * Returns whether an image, averaged into blocks, shows a lone feature such as a lamp or a baked shadow. Features that
 * recur, such as veins or stones, do not count.
 */
function hasLandmark({ values }: Raster): boolean {
  const deviations = deviationsOf(values);
  // For a normal distribution, the median absolute deviation is 0.6745 standard deviations.
  const limit = Math.max(VISIBLE, (OUTLIER * quantile(deviations, 0.5)) / 0.6745);
  const most = Math.max(...deviations);
  const regions = new Set<number>();
  deviations.forEach((deviation, at) => {
    const [column, row] = [at % BLOCKS, Math.floor(at / BLOCKS)].map((block) => Math.floor((3 * block) / BLOCKS));
    if (deviation > most / 2) regions.add(3 * row + column);
  });
  return most > limit && regions.size < WIDESPREAD_REGIONS;
}

/**
 * Detects a frame or margin: rows or columns near the edges that deviate from the median far more than any inner row or
 * column.
 */
function hasBorder({ values }: Raster, axis: number): boolean {
  const lines = new Float32Array(SURVEY_SIDE);
  values.forEach((value, at) => (lines[axis ? Math.floor(at / SURVEY_SIDE) : at % SURVEY_SIDE] += value / SURVEY_SIDE));
  const [deviations, margin] = [deviationsOf(lines), SURVEY_SIDE / 8];
  const outer = Math.max(...deviations.subarray(0, margin), ...deviations.subarray(-margin));
  return outer > VISIBLE + 2 * Math.max(...deviations.subarray(margin, -margin));
}

/**
 * Detects a tiling seam: the last row or column differs from the first by clearly more than adjacent rows or columns
 * differ inside the image.
 */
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
