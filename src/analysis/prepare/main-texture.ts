// Models a photo's main texture as a Gaussian distribution of the features (brightness, hue and contrast) of the
// photo's grid cells. The distribution's mean may drift with the lighting.
import { inverse, Matrix } from "ml-matrix";
import { NormalEquations } from "../../math/normal-equations.js";
import { goldenRatioIndex } from "../../math/numbers.js";
import { blurWeighted } from "../../math/raster.js";
import { complementOf, dilated, maskWhere } from "../../math/regions.js";
import { covarianceMatrix } from "../../math/statistics.js";
import type { Cells } from "./cells.js";

/**
 * For each cell feature (brightness, two hues and contrast), a standard deviation too small to notice. Its square is
 * added to the main texture's measured variance.
 */
const MIN_DEVIATIONS = [0.035, 0.014, 0.02, 0.22];
/** The search for the largest cluster of similar cells uses standard deviations this many times `MIN_DEVIATIONS`. */
const FIRST_WIDTH = 2.5;
/** Cells within this many standard deviations (Mahalanobis distance) belong to the main texture. */
const INLIER_DISTANCE = 3;
/** The ridge penalty on the lighting trend. For scale, a cell's coordinate has a variance of 1/3 along each axis. */
const DAMPING = 0.04;
const [SAMPLES, SEEDS, ROUNDS] = [1200, 48, 8];
/**
 * Refining the main texture's cluster of cells stops when the fraction of samples in the cluster changes by less than
 * this.
 */
const CONVERGED = 0.003;

/** How each cell differs from the main texture. */
export interface Departures {
  /** For each feature and cell: the cell's value minus the main texture's expected value at that position. */
  residuals: Float32Array[];
  /** Each cell's Mahalanobis distance from the main texture, in standard deviations. */
  distances: Float32Array;
}

/** Blur radii in cells: the coarse one for detecting regions, and the fine one for following their outlines. */
const [COARSE, FINE] = [2, 1];
/** Cells more than this many standard deviations from the main texture are outliers. */
export const OUTLIER_DISTANCE = 3.3;
/** A region too thin to contain a disc of this radius, in cells, counts as a line or a speck. */
const THIN = 5;
/** Lines and specks belong to the texture if they cover over 2% of at least 7 of the photo's 4×4 sectors. */
const [NOTICEABLE, WIDESPREAD] = [0.02, 7];

export function departuresOf(cells: Cells): { coarse: Departures; fine: Departures } {
  const [coarse, fine] = [COARSE, FINE].map((radius) =>
    cells.features.map((feature) => blurWeighted(feature, cells.weights, radius).values),
  );
  const used = [...cells.weights.keys()].filter((cell) => cells.weights[cell] > 0);
  const samples =
    used.length > SAMPLES ? Array.from({ length: SAMPLES }, (_, i) => used[goldenRatioIndex(i, used.length)]) : used;
  const settle = (members: number[], own?: Uint8Array): number[] => {
    for (let round = 0; round < ROUNDS; round++) {
      const { distances } = departuresFrom(cells, coarse, members, samples);
      const next = samples.filter((cell) => distances[cell] < INLIER_DISTANCE || own?.[cell]);
      if (Math.abs(next.length - members.length) < CONVERGED * samples.length || next.length === 0) break;
      members = next;
    }
    return members;
  };
  const core = settle(largestCluster(coarse, samples));
  const members = settle(core, ownMarksOf(cells, departuresFrom(cells, coarse, core, used)));
  return { coarse: departuresFrom(cells, coarse, members, used), fine: departuresFrom(cells, fine, members, used) };
}

/**
 * Marks outlier cells that are still part of the texture, because they are thin and spread over the whole photo:
 * mortar, a plaid's stripes or fallen leaves.
 */
function ownMarksOf({ width, height }: Cells, { distances, residuals: [brightness] }: Departures): Uint8Array {
  const own = new Uint8Array(distances.length);
  for (const isDark of [true, false]) {
    const unlike = maskWhere(
      distances,
      (distance, cell) => distance > OUTLIER_DISTANCE && brightness[cell] < 0 === isDark,
    );
    const thick = dilated(complementOf(dilated(complementOf(unlike), width, THIN)), width, 1.5 * THIN);
    const marks = [...own.keys()].filter((cell) => unlike[cell] && !thick[cell]);
    const sectors = new Float32Array(16);
    for (const cell of marks)
      sectors[4 * Math.floor((4 * cell) / (width * height)) + Math.floor((4 * (cell % width)) / width)] +=
        16 / own.length;
    if (sectors.filter((share) => share > NOTICEABLE).length >= WIDESPREAD) for (const cell of marks) own[cell] = 1;
  }
  return own;
}

/** Returns the densest cluster in feature space: the samples near whichever seed sample has the most neighbours. */
function largestCluster(features: Float32Array[], samples: number[]): number[] {
  const near = (seed: number): number[] =>
    samples.filter((cell) => {
      let squares = 0;
      for (let i = 0; i < features.length; i++)
        squares += ((features[i][cell] - features[i][seed]) / MIN_DEVIATIONS[i]) ** 2;
      return squares < (INLIER_DISTANCE * FIRST_WIDTH) ** 2 / 2;
    });
  const clusters = samples.slice(0, SEEDS).map(near);
  return clusters.reduce((largest, cluster) => (cluster.length > largest.length ? cluster : largest));
}

/** Fits a Gaussian to the `members` cells, and returns the residuals and distances of the `wanted` cells from it. */
function departuresFrom(cells: Cells, features: Float32Array[], members: number[], wanted: number[]): Departures {
  const residuals = features.map((values) => detrend(cells, values, members, wanted));
  const covariances = covarianceMatrix(residuals.map((values) => Float32Array.from(members, (cell) => values[cell])));
  const precision = inverse(
    new Matrix(covariances).add(Matrix.diag(MIN_DEVIATIONS.map((least) => least ** 2))),
  ).to2DArray();
  const distances = new Float32Array(cells.weights.length);
  for (const cell of wanted) {
    let squares = 0;
    for (let i = 0; i < residuals.length; i++)
      for (let j = 0; j < residuals.length; j++) squares += precision[i][j] * residuals[i][cell] * residuals[j][cell];
    distances[cell] = Math.sqrt(squares);
  }
  return { residuals, distances };
}

/**
 * Subtracts a linear gradient and a vignette fitted to the `members` cells. The fit is regularized, so that a cluster
 * in one corner does not extrapolate wildly.
 */
function detrend({ width, height }: Cells, values: Float32Array, members: number[], wanted: number[]): Float32Array {
  const equations = new NormalEquations(4);
  const { row } = equations;
  const placeAt = (cell: number): void => {
    row[0] = 1;
    row[1] = (2 * (cell % width)) / width - 1;
    row[2] = (2 * Math.floor(cell / width)) / height - 1;
    row[3] = row[1] * row[1] + row[2] * row[2] - 2 / 3;
  };
  const origin = values[members[0]];
  for (const cell of members) {
    placeAt(cell);
    equations.add(values[cell] - origin);
  }
  for (const term of [1, 2, 3]) {
    row.fill(0)[term] = Math.sqrt(DAMPING * members.length);
    equations.add(0);
  }
  const weights = equations.solve();
  const residuals = new Float32Array(values.length);
  for (const cell of wanted) {
    placeAt(cell);
    residuals[cell] =
      values[cell] - origin - (weights[0] + weights[1] * row[1] + weights[2] * row[2] + weights[3] * row[3]);
  }
  return residuals;
}
