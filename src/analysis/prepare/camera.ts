// Models the camera that took a photo as a pinhole camera aimed at the photo's centre.
import type { GaborImage } from "../../asset/image.js";
import { columnsOf, homographyFromUnitSquare } from "../../math/homography.js";
import { dot } from "../../math/statistics.js";

/** The diagonal of 35 mm film and the default focal length, in millimetres. Phones' main cameras have 24 to 30. */
const [FILM_DIAGONAL, USUAL_FOCAL_LENGTH] = [43.27, 27];
/**
 * The uncertainty of the focal length, as a standard deviation of its logarithm: when the photo's metadata states the
 * focal length, and when the default is assumed.
 */
const [STATED_SIGMA, USUAL_SIGMA] = [0.03, 0.35];
/** The standard deviation of the cosine between adjacent sides of a rectangle whose corners a user has placed. */
const CORNER_SIGMA = 0.02;

/** Returns the photo's focal length in pixels. */
export function focalLengthOf({ width, height, focalLength = USUAL_FOCAL_LENGTH }: GaborImage): number {
  return (focalLength / FILM_DIAGONAL) * Math.hypot(width, height);
}

/**
 * Estimates the true aspect ratio (width / height) of a rectangle from its corners in a photo (Zhang and He 2007). The
 * rectangle's right angles determine the focal length, except when two sides are parallel in the photo. So the focal
 * length estimated from the angles is combined with a prior.
 */
export function proportionsOf(corners: readonly number[], photo: GaborImage): number {
  const middle = [photo.width / 2, photo.height / 2];
  const vanishingPoints = columnsOf(homographyFromUnitSquare(corners.map((value, i) => value - middle[i & 1]))).slice(
    0,
    2,
  );
  const sigma = photo.focalLength ? STATED_SIGMA : USUAL_SIGMA;
  let best = { cost: Infinity, proportions: 1 };
  for (let deviations = -4; deviations <= 4; deviations += 1 / 32) {
    const focalLength = focalLengthOf(photo) * Math.exp(deviations * sigma);
    const sides = vanishingPoints.map(([x, y, z]) => [x, y, z * focalLength]);
    const [width, height] = sides.map((side) => Math.hypot(...side));
    // A robust (logarithmic) cost, since corners placed on a surface without lines, such as gravel, are a guess and
    // must not pull the focal length far.
    const cost = 6 * Math.log1p((dot(sides[0], sides[1]) / (width * height) / CORNER_SIGMA) ** 2 / 4) + deviations ** 2;
    if (cost < best.cost) best = { cost, proportions: width / height };
  }
  return best.proportions;
}
