import { curve, sampleCurve } from "../../asset/curves.js";
import type { PowerGrid } from "../../asset/kinds/kind.js";
import { fft2d } from "../../math/fft.js";
import { bisect, clamp, lerp, sum } from "../../math/numbers.js";
import { dot } from "../../math/statistics.js";
import { blockSums, evenBlocks, rescaleBlocks } from "./frequency-blocks.js";

const ORDERS = 32;
const SCORES = sampleCurve((score) => score, 257);
/**
 * The correction for the histogram curve varies smoothly with frequency, so it is computed on a coarse spectrum of this
 * many bins a side.
 */
const COARSE = 128;
const TABLE = 256;
/** The minimum gain that the correction may apply to any frequency's power. */
const MIN_GAIN = 0.1;

/**
 * Returns the fractions of a histogram curve's variance in the Hermite polynomials of order 1, 2 and so on. The curve
 * turns noise with correlation ρ into noise with correlation Σ shares[k] ρ^(k+1) (Mehler's formula).
 */
export function hermiteShares(histogram: readonly number[]): number[] {
  const transfer = curve(histogram);
  const weighted = SCORES.map((score) => transfer(score) * Math.exp(-0.5 * score * score));
  const centre = sum(weighted) / sum(SCORES.map((score) => Math.exp(-0.5 * score * score)));
  const centred = weighted.map((value, i) => value - centre * Math.exp(-0.5 * SCORES[i] ** 2));
  let [previous, current] = [SCORES.map(() => 1), SCORES];
  const energies = Array.from({ length: ORDERS }, (_, k) => {
    const energy = dot(centred, current) ** 2;
    const next = current.map((value, i) => (SCORES[i] * value - Math.sqrt(k + 1) * previous[i]) / Math.sqrt(k + 2));
    [previous, current] = [current, next];
    return energy;
  });
  const total = sum(energies);
  return total > 1e-12 ? energies.map((energy) => energy / total) : [1];
}

/**
 * Converts a measured unit-variance spectrum, in place, into the spectrum that the noise needs before the histogram
 * transfer. The transfer adds harmonics that widen a spectrum, so this function inverts the transfer's effect on the
 * autocorrelation.
 */
export function correctForHistogram(grid: PowerGrid, shares: readonly number[]): void {
  if (shares[0] > 0.995) return;
  const side = Math.min(grid.size, COARSE);
  const blocks = evenBlocks(grid.size, side);
  const sums = blockSums(grid, blocks);
  const data = new Float64Array(2 * side * side);
  sums.forEach((power, at) => (data[2 * at] = power));
  const before = blurred(data, side);

  const transferred = (rho: number): number => shares.reduceRight((total, share) => (total + share) * rho, 0);
  const inverse = Array.from({ length: 2 * TABLE + 2 }, (_, i) =>
    bisect((rho) => i / TABLE - 1 - transferred(rho), -1, 1, 24),
  );
  fft2d(data, side, side);
  for (let at = 0; at < data.length; at += 2) {
    const place = (clamp(data[at], -1, 1) + 1) * TABLE;
    data[at] = lerp(inverse[Math.floor(place)], inverse[Math.floor(place) + 1], place % 1) / (side * side);
    data[at + 1] = 0;
  }
  fft2d(data, side, side);

  const gains = blurred(data, side).map((after, at) => clamp(after / before[at] || 1, MIN_GAIN, 1 / shares[0]));
  rescaleBlocks(grid, blocks, sums, gains);
}

/** Returns the 3×3 box sums of a complex grid's real parts, wrapping at the edges. */
function blurred(data: Float64Array, side: number): Float64Array {
  const sums = new Float64Array(side * side);
  for (let y = 0; y < side; y++)
    for (let dy = -1; dy <= 1; dy++) {
      const row = ((y + dy) & (side - 1)) * side;
      for (let x = 0; x < side; x++)
        sums[y * side + x] +=
          data[2 * (row + ((x - 1) & (side - 1)))] + data[2 * (row + x)] + data[2 * (row + ((x + 1) & (side - 1)))];
    }
  return sums;
}
