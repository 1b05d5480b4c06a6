// A texture without lines shows its slant by growing finer and flatter with distance (Super and Bovik 1995). This looks
// for the view in which all parts of a picture have the same spectrum.
import { NormalEquations } from "../../math/normal-equations.js";
import { createRaster, type Raster, sampleAt, shrink } from "../../math/raster.js";
import { dot, meanOf } from "../../math/statistics.js";
import { structureTensor } from "./vanishing-points.js";

/** The picture is compared in so many patches a side, of which some may be lost to its holes. */
const [PATCHES, FEWEST_PATCHES] = [5, 12];
const OCTAVES = 3;
/** How far the view is moved to see what that does to the features. */
const NUDGE = 0.15;
/** No feature is trusted to less than this standard deviation. */
const LEAST_DOUBT = 0.015;

export interface Gradient {
  /**
   * At a place `p`, counted from the middle in halves of the longer side, the surface is `1 / (1 − receding · p)` times as
   * far from the camera as in the middle.
   */
  receding: number[];
  /** Its length in standard errors. */
  certainty: number;
}

/**
 * By Gauss and Newton's method, in so many rounds from a first guess. NaN pixels are left out. Interpolation blurs what is
 * magnified, which hides a third of the slant unless the picture is `oversampled`: twice as large as the features need.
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
    const views = [gradient.receding, [x + NUDGE, y], [x, y + NUDGE]];
    const measured = places
      .map((place) => ({
        place,
        views: views.map((receding) => featuresOf(shrink(patchAt(picture, place, side, receding), unit / 8))),
      }))
      .filter((patch) => patch.views.flat().every(Number.isFinite));
    if (measured.length < FEWEST_PATCHES) return round > 0 ? gradient : undefined;
    gradient = improved(gradient.receding, measured);
    if (Math.hypot(...gradient.receding) > 1) break;
  }
  return gradient;
}

/** A square of the surface around a place, at the scale that the surface has in the middle of the picture. */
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

/** For each octave: how the gradients' directions lean, and their energy against that of the octave before. */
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

/** Each patch has its features in the view, and in the views that are nudged along x and along y. */
function improved(receding: number[], patches: { place: number[]; views: number[][] }[]): Gradient {
  const centred = (values: number[]): number[] => values.map((value) => value - meanOf(values));
  const places = [0, 1].map((axis) => centred(patches.map(({ place }) => place[axis])));
  // A nudge changes a feature in proportion to the patch's place. The rest is chance, which would bias the estimate.
  const linearPart = (values: number[]): number[] => {
    const equations = new NormalEquations(2);
    values.forEach((value, patch) => {
      equations.row.set([places[0][patch], places[1][patch]]);
      equations.add(value);
    });
    const [alongX, alongY] = equations.solve();
    return values.map((_, patch) => alongX * places[0][patch] + alongY * places[1][patch]);
  };
  // By feature: how each patch differs from their mean, and how fast that changes with the view.
  const tables = patches[0].views[0].map((_, feature) => {
    const [now, ...nudged] = [0, 1, 2].map((view) => centred(patches.map(({ views }) => views[view][feature])));
    return {
      now,
      slopes: nudged.map((values) => linearPart(values.map((value, patch) => (value - now[patch]) / NUDGE))),
    };
  });
  let [step, equations] = [[0, 0], new NormalEquations(2)];
  // Each feature is weighed by how well the step before has explained it.
  for (let pass = 0; pass < 3; pass++) {
    equations = new NormalEquations(2);
    for (const { now, slopes } of tables) {
      const left = now.map((value, patch) => value + step[0] * slopes[0][patch] + step[1] * slopes[1][patch]);
      const doubt = Math.hypot(LEAST_DOUBT, Math.sqrt(dot(left, left) / left.length));
      now.forEach((value, patch) => {
        equations.row.set([slopes[0][patch] / doubt, slopes[1][patch] / doubt]);
        equations.add(-value / doubt);
      });
    }
    step = equations.solve();
  }
  const next = receding.map((part, axis) => part + step[axis]);
  return { receding: next, certainty: Math.sqrt(equations.energyOf(next)) };
}
