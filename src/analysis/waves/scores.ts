import { curve, sampleCurve } from "../../asset/curves.js";
import type { Wave } from "../../asset/types.js";
import { randomStream } from "../../math/hash.js";
import { sum, TAU } from "../../math/numbers.js";
import { meanOf, normalCdf } from "../../math/statistics.js";
import { scoreOf, type ScoreCurve } from "../histograms/distribution.js";

const SAMPLES = 2048;

/**
 * The sum of a channel's cosine waves and noise has unit variance but is not Gaussian. Returns the curve that maps a
 * value of that sum to the z-score with the same percentile in a standard normal distribution.
 */
export function scoresWith(waves: readonly Wave[]): ScoreCurve {
  if (waves.length === 0) return (z) => z;
  const random = randomStream(4);
  const values = new Float64Array(SAMPLES).map(() => {
    const [x, y] = [4096 * random(), 4096 * random()];
    return sum(
      waves.map(([fx, fy, amplitude, phase]) => Math.SQRT2 * amplitude * Math.cos(TAU * (fx * x + fy * y) + phase)),
    );
  });
  const centre = meanOf(values);
  const noise = Math.sqrt(Math.max(1e-4, 1 - sum(waves.map((wave) => wave[2] ** 2))));
  return curve(sampleCurve((z) => scoreOf(meanOf(values.map((value) => normalCdf((z + centre - value) / noise)))), 65));
}
