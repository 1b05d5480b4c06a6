import { LUMA } from "../../asset/image.js";
import { jointDiagonalize } from "../../math/joint-diagonalize.js";
import { covarianceMatrix, dot } from "../../math/statistics.js";
import type { ColorSpace } from "../options.js";
import { sampled, type Windows } from "../windows/place-windows.js";

const LAGS = [1, 2, 4, 8, 16, 32, 64];
const PAIRS_PER_LAG = 2048;
const RGB_AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** A unit vector in RGB, and the standard deviation of the photo along it. */
export interface ColorAxis {
  direction: number[];
  deviation: number;
}

/** Returns the axes of a colour space for the photo, by descending variance, each pointing towards brighter colours. */
export function colorAxes(rgb: Float32Array[], windows: Windows, space: ColorSpace): ColorAxis[] {
  const overall = covarianceMatrix(rgb.map((plane) => sampled(plane, windows)));
  // Gabor noise by example, eq. 10. Each lag's matrix is normalized, so that low frequencies do not dominate.
  const matrices = space === "independent" ? [overall, ...laggedCovariances(rgb, windows)] : [overall];
  const directions = space === "rgb" ? RGB_AXES : jointDiagonalize(matrices.map(withUnitTrace));
  const varianceAlong = (direction: number[]): number =>
    dot(
      direction,
      overall.map((row) => dot(row, direction)),
    );
  return directions
    .map((direction) => ({
      direction: dot(direction, LUMA) < 0 ? direction.map((part) => -part) : direction,
      deviation: Math.sqrt(Math.max(0, varianceAlong(direction))),
    }))
    .sort((a, b) => b.deviation - a.deviation);
}

/**
 * Returns the RGB covariance matrix of pixel differences at each lag: 2 C(0) − C(lag) − C(−lag), with C as in eq. 9 of
 * Gabor noise by example.
 */
function laggedCovariances(rgb: Float32Array[], { width, height, mask, samples }: Windows): number[][][] {
  const stride = Math.ceil(samples.length / PAIRS_PER_LAG);
  const some = samples.filter((_, i) => i % stride === 0);
  const offsets = LAGS.flatMap((lag) => [
    { step: lag, fits: (at: number) => (at % width) + lag < width },
    { step: lag * width, fits: (at: number) => (Math.floor(at / width) % height) + lag < height },
  ]);
  return offsets.flatMap(({ step, fits }) => {
    const starts = some.filter((at) => fits(at) && (!mask || mask[at + step]));
    if (starts.length < 16) return [];
    return [covarianceMatrix(rgb.map((plane) => new Float32Array(starts).map((at) => plane[at + step] - plane[at])))];
  });
}

function withUnitTrace(matrix: number[][]): number[][] {
  const trace = matrix[0][0] + matrix[1][1] + matrix[2][2];
  return matrix.map((row) => row.map((entry) => (trace > 0 ? entry / trace : 0)));
}
