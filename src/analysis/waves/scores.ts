import { curve, sampleCurve } from "../../asset/curves.js";
import type { Wave } from "../../asset/types.js";
import { randomStream } from "../../math/hash.js";
import { sum, TAU } from "../../math/numbers.js";
import { meanOf, normalCdf } from "../../math/statistics.js";
import { scoreOf, type ScoreCurve } from "../histograms/distribution.js";

const SAMPLES = 2048;

/**
 * Returns the curve that maps a value of waves plus noise, which have unit variance together but are not Gaussian, to
 * the normal score of its percentile.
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
