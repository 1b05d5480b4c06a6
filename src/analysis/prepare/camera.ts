// The camera that took a photo: a pinhole that looks at the photo's middle.
import type { GaborImage } from "../../asset/image.js";
import { columnsOf, squareTo } from "../../math/homography.js";
import { dot } from "../../math/statistics.js";

/** In millimetres. The main cameras of phones have 24 to 30 on such film. */
const [FILM_DIAGONAL, USUAL_FOCAL_LENGTH] = [43.27, 27];
/** Standard deviations of the focal length's logarithm: where the photo states the focal length, and where it does not. */
const [STATED_DOUBT, USUAL_DOUBT] = [0.03, 0.35];
/** The standard deviation of the cosine between the sides of a rectangle whose corners someone has placed. */
const CORNER_DOUBT = 0.02;

/** In pixels. */
export function focalLengthOf({ width, height, focalLength = USUAL_FOCAL_LENGTH }: GaborImage): number {
  return (focalLength / FILM_DIAGONAL) * Math.hypot(width, height);
}

/**
 * The width over the height of the rectangle that has these corners in a photo (Zhang and He 2007). Its right angle gives
 * the focal length, unless two of its sides are parallel in the photo. So that estimate is weighed against the usual one.
 */
export function proportionsOf(corners: readonly number[], photo: GaborImage): number {
  const middle = [photo.width / 2, photo.height / 2];
  const vanishingPoints = columnsOf(squareTo(corners.map((value, i) => value - middle[i & 1]))).slice(0, 2);
  const doubt = photo.focalLength ? STATED_DOUBT : USUAL_DOUBT;
  let best = { cost: Infinity, proportions: 1 };
  for (let deviations = -4; deviations <= 4; deviations += 1 / 32) {
    const focalLength = focalLengthOf(photo) * Math.exp(deviations * doubt);
    const sides = vanishingPoints.map(([x, y, z]) => [x, y, z * focalLength]);
    const [width, height] = sides.map((side) => Math.hypot(...side));
    // A cost that grows slowly, since corners on gravel are a guess and must not pull the focal length far.
    const cost = 6 * Math.log1p((dot(sides[0], sides[1]) / (width * height) / CORNER_DOUBT) ** 2 / 4) + deviations ** 2;
    if (cost < best.cost) best = { cost, proportions: width / height };
  }
  return best.proportions;
}
