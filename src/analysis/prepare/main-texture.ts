// The texture that most of a photo shows, as a Gaussian cloud of its cells' features, which may drift with the light.
import { inverse, Matrix } from "ml-matrix";
import { NormalEquations } from "../../math/normal-equations.js";
import { spreadIndex } from "../../math/numbers.js";
import { blurWeighted } from "../../math/raster.js";
import { complementOf, dilated, setWhere } from "../../math/regions.js";
import { covarianceMatrix } from "../../math/statistics.js";
import type { Cells } from "./cells.js";

/** For each feature, a standard deviation that the eye forgives in any texture. */
const FORGIVEN = [0.035, 0.014, 0.02, 0.22];
/** The search for the largest cluster starts with a cloud that is so many times as wide as that. */
const FIRST_WIDTH = 2.5;
/** Cells within so many standard deviations belong to the texture. */
const BELONGS = 3;
/** What a trend costs, against the variance of 1/3 that a place has along each axis. */
const DAMPING = 0.04;
const [SAMPLES, SEEDS, ROUNDS] = [1200, 48, 8];
/** The cloud has settled when its share of the samples changes by less than this. */
const SETTLED = 0.003;

/** How each cell differs from the main texture. */
export interface Departures {
  /** By feature: the cell's value less the texture's at that place. */
  residuals: Float32Array[];
  /** The length of those, in standard deviations of the texture. */
  distances: Float32Array;
}

/** The blur of the cells, as a radius, at which regions are told apart, and that at which their outlines are followed. */
const [COARSE, FINE] = [2, 1];
/** Cells beyond so many standard deviations are unlike the texture. */
export const UNLIKE = 3.3;
/** What holds no disc with a radius of so many cells is a line or a speck. */
const THIN = 5;
/** Lines and specks belong to the texture if they take this share of so many of the photo's 4×4 sectors. */
const [NOTICEABLE, WIDESPREAD] = [0.02, 7];

export function departuresOf(cells: Cells): { coarse: Departures; fine: Departures } {
  const [coarse, fine] = [COARSE, FINE].map((radius) =>
    cells.features.map((feature) => blurWeighted(feature, cells.weights, radius).values),
  );
  const used = [...cells.weights.keys()].filter((cell) => cells.weights[cell] > 0);
  const samples =
    used.length > SAMPLES ? Array.from({ length: SAMPLES }, (_, i) => used[spreadIndex(i, used.length)]) : used;
  const settle = (members: number[], own?: Uint8Array): number[] => {
    for (let round = 0; round < ROUNDS; round++) {
      const { distances } = departuresFrom(cells, coarse, members, samples);
      const next = samples.filter((cell) => distances[cell] < BELONGS || own?.[cell]);
      if (Math.abs(next.length - members.length) < SETTLED * samples.length || next.length === 0) break;
      members = next;
    }
    return members;
  };
  const core = settle(largestCluster(coarse, samples));
  const members = settle(core, ownMarksOf(cells, departuresFrom(cells, coarse, core, used)));
  return { coarse: departuresFrom(cells, coarse, members, used), fine: departuresFrom(cells, fine, members, used) };
}

/** Mortar, a plaid's stripes and fallen leaves are unlike the largest cluster too. But they are thin, and lie all over. */
function ownMarksOf({ width, height }: Cells, { distances, residuals: [brightness] }: Departures): Uint8Array {
  const own = new Uint8Array(distances.length);
  for (const isDark of [true, false]) {
    const unlike = setWhere(distances, (distance, cell) => distance > UNLIKE && brightness[cell] < 0 === isDark);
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

/** The samples around the one that has the most others near it. */
function largestCluster(features: Float32Array[], samples: number[]): number[] {
  const near = (seed: number): number[] =>
    samples.filter((cell) => {
      let squares = 0;
      for (let i = 0; i < features.length; i++) squares += ((features[i][cell] - features[i][seed]) / FORGIVEN[i]) ** 2;
      return squares < (BELONGS * FIRST_WIDTH) ** 2 / 2;
    });
  const clusters = samples.slice(0, SEEDS).map(near);
  return clusters.reduce((largest, cluster) => (cluster.length > largest.length ? cluster : largest));
}

/** The departures of the cells in `wanted` from the cloud of the `members`. */
function departuresFrom(cells: Cells, features: Float32Array[], members: number[], wanted: number[]): Departures {
  const residuals = features.map((values) => lessTrend(cells, values, members, wanted));
  const covariances = covarianceMatrix(residuals.map((values) => Float32Array.from(members, (cell) => values[cell])));
  const precision = inverse(new Matrix(covariances).add(Matrix.diag(FORGIVEN.map((least) => least ** 2)))).to2DArray();
  const distances = new Float32Array(cells.weights.length);
  for (const cell of wanted) {
    let squares = 0;
    for (let i = 0; i < residuals.length; i++)
      for (let j = 0; j < residuals.length; j++) squares += precision[i][j] * residuals[i][cell] * residuals[j][cell];
    distances[cell] = Math.sqrt(squares);
  }
  return { residuals, distances };
}

/** The trend is a gradient and a vignette. Both are damped, so that a cluster in one corner does not tilt them. */
function lessTrend({ width, height }: Cells, values: Float32Array, members: number[], wanted: number[]): Float32Array {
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
