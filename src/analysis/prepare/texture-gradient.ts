// Estimates the slant of a texture without lines from how the texture gets finer and more foreshortened with distance
// (Super and Bovik 1995). The method searches for the perspective under which all parts of the picture have the same
// spectrum.
import { NormalEquations } from "../../math/normal-equations.js";
import { createRaster, type Raster, sampleAt, shrink } from "../../math/raster.js";
import { dot, meanOf } from "../../math/statistics.js";
import { structureTensor } from "./vanishing-points.js";

/** The number of patches compared along each side, and the minimum total that must remain usable despite holes. */
const [PATCHES, FEWEST_PATCHES] = [5, 12];
const OCTAVES = 3;
/**
 * The finite-difference step in the perspective vector `receding`, used to differentiate each patch's gradient
 * statistics with respect to that vector.
 */
const DERIVATIVE_STEP = 0.15;
/** The minimum standard deviation assumed for a feature, which caps its weight in the least-squares fit. */
const MIN_SIGMA = 0.015;

export interface Gradient {
  /**
   * The perspective vector. At image position `p`, measured from the centre in units of half the longer side, the
   * surface is `1 / (1 − receding · p)` times as far from the camera as at the centre.
   */
  receding: number[];
  /** The significance of the slant: the length of `receding` in standard errors. */
  certainty: number;
}

/**
 * Estimates the perspective by `rounds` Gauss–Newton iterations from `guess`, ignoring NaN pixels. Interpolation blurs
 * magnified patches, which hides a third of the slant unless the picture is `oversampled`: twice as large as the
 * features need.
 */
export function findGradient(
  picture: Raster,
  guess: number[],
  rounds: number,
  oversampled: boolean,
): Gradient | undefined {
  const { width, height } = picture;
  const unit = oversampled ? 16 : 8;
  const side = unit * Math.floor(Math.sqrt(width * height) / (PATCHES + 1.5) / unit);
  if (side < 5 * unit) return undefined;
  const share = (index: number): number => (index + 1 - (PATCHES + 1) / 2) / (PATCHES + 1);
  const places = Array.from({ length: PATCHES ** 2 }, (_, i) => [
    share(i % PATCHES) * width,
    share(Math.floor(i / PATCHES)) * height,
  ]);
  let gradient = { receding: guess, certainty: 0 };
  for (let round = 0; round < rounds; round++) {
    const [x, y] = gradient.receding;
    const views = [gradient.receding, [x + DERIVATIVE_STEP, y], [x, y + DERIVATIVE_STEP]];
    const measured = places
      .map((place) => ({
        place,
        views: views.map((receding) => featuresOf(shrink(patchAt(picture, place, side, receding), unit / 8))),
      }))
      .filter((patch) => patch.views.flat().every(Number.isFinite));
    if (measured.length < FEWEST_PATCHES) return round > 0 ? gradient : undefined;
    gradient = gaussNewtonStep(gradient.receding, measured);
    if (Math.hypot(...gradient.receding) > 1) break;
  }
  return gradient;
}

/**
 * Samples a square patch around a position, undoing the local perspective so that the texture in the patch has the same
 * scale as at the image centre.
 */
function patchAt(picture: Raster, [x, y]: number[], side: number, [recedingX, recedingY]: number[]): Raster {
  const half = Math.max(picture.width, picture.height) / 2;
  const [u, v] = [x / half, y / half];
  const scale = Math.max(0.3, 1 - recedingX * u - recedingY * v);
  const [a, b, c, d] = [1 - u * recedingX, -u * recedingY, -v * recedingX, 1 - v * recedingY].map(
    (part) => scale * part,
  );
  const patch = createRaster(side, side);
  for (let row = -side / 2, at = 0; row < side / 2; row++)
    for (let column = -side / 2; column < side / 2; column++)
      patch.values[at++] = sampleAt(
        picture,
        picture.width / 2 + x + a * column + b * row,
        picture.height / 2 + y + c * column + d * row,
      );
  return patch;
}

/**
 * Returns a patch's features for each octave: its gradients' anisotropy, and their log energy relative to the next
 * finer octave.
 */
function featuresOf(patch: Raster): number[] {
  const features = [];
  for (let octave = 0, finer = 0; octave < OCTAVES; octave++) {
    if (octave > 0) patch = shrink(patch, 2);
    const inner = patch.width - 2;
    const [energy, cos, sin] = structureTensor(patch.values, patch.width, patch.width + 1, inner, inner);
    features.push(cos / energy, sin / energy);
    if (octave > 0) features.push(Math.log(energy / finer) / 2);
    finer = energy;
  }
  return features;
}

/**
 * Takes one Gauss–Newton step. Each patch's `views` are three lists of its features (gradient statistics): at the
 * current perspective vector `receding`, with the vector's x raised by `DERIVATIVE_STEP`, and with its y raised
 * likewise.
 */
function gaussNewtonStep(receding: number[], patches: { place: number[]; views: number[][] }[]): Gradient {
  const centred = (values: number[]): number[] => values.map((value) => value - meanOf(values));
  const places = [0, 1].map((axis) => centred(patches.map(({ place }) => place[axis])));
  // A feature's derivative is linear in the patch's position. Keep only the linear part of the measured derivatives,
  // since the rest is noise and would bias the estimate.
  const linearPart = (values: number[]): number[] => {
    const equations = new NormalEquations(2);
    values.forEach((value, patch) => {
      equations.row.set([places[0][patch], places[1][patch]]);
      equations.add(value);
    });
    const [alongX, alongY] = equations.solve();
    return values.map((_, patch) => alongX * places[0][patch] + alongY * places[1][patch]);
  };
  // For each feature: every patch's deviation from the mean, and its derivatives with respect to `receding`.
  const tables = patches[0].views[0].map((_, feature) => {
    const [now, ...nudged] = [0, 1, 2].map((view) => centred(patches.map(({ views }) => views[view][feature])));
    return {
      now,
      slopes: nudged.map((values) => linearPart(values.map((value, patch) => (value - now[patch]) / DERIVATIVE_STEP))),
    };
  });
  let [step, equations] = [[0, 0], new NormalEquations(2)];
  // Iteratively reweighted least squares: each feature is weighted by its inverse residual from the previous pass.
  for (let pass = 0; pass < 3; pass++) {
    equations = new NormalEquations(2);
    for (const { now, slopes } of tables) {
      const left = now.map((value, patch) => value + step[0] * slopes[0][patch] + step[1] * slopes[1][patch]);
      const sigma = Math.hypot(MIN_SIGMA, Math.sqrt(dot(left, left) / left.length));
      now.forEach((value, patch) => {
        equations.row.set([slopes[0][patch] / sigma, slopes[1][patch] / sigma]);
        equations.add(-value / sigma);
      });
    }
    step = equations.solve();
  }
  const next = receding.map((part, axis) => part + step[axis]);
  return { receding: next, certainty: Math.sqrt(equations.energyOf(next)) };
}
