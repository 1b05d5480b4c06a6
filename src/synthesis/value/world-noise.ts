import { STRIDE_LEVEL } from "../plan/strides.js";
import { FAST_COSINE, FAST_FREQUENCY, FAST_LEAN, FAST_OCTAVE, FAST_SINE } from "../tuning.js";
import { LOGISTIC_SLOPE, SLOW_LEAN_X, SLOW_LEAN_Z, SLOW_OCTAVE } from "../tuning.js";
import { fadeOf, latticeNoise } from "./lattice.js";
import { planesAt } from "./planes.js";

/** A plane on which noise in space is laid. Its `position` counts in axes in which that plane is level ground. */
export interface LevelledPoint {
  position: number[];
  weight: number;
}

/** For each side of `PLANE_AXES`, the axes that become x, y and z. */
const LEVELLED = [
  [0, 1, 2],
  [2, 0, 1],
  [0, 2, 1],
];

/** Noise lies on walls from the side, so that it is not stretched there. The twin of `gaborLevelled` in the shaders. */
export function levelledAt(position: readonly number[], facing: readonly number[] = [0, 1, 0]): LevelledPoint[] {
  const planes = planesAt(position, facing, [0, 0]);
  return planes.map(({ side, weight }) => ({ position: LEVELLED[side].map((axis) => position[axis]), weight }));
}

/**
 * Two octaves of endless noise of this size, as `vary` and terrain rules follow it. The twin of `gaborWorldNoise` in
 * the shaders.
 */
export function worldNoise(points: readonly LevelledPoint[], size: number, seed: number, footprint = 0): number {
  const first = SLOW_OCTAVE * fadeOf(footprint / size);
  const second = FAST_OCTAVE * fadeOf((FAST_FREQUENCY * footprint) / size);
  let value = 0;
  for (const { position, weight } of points) {
    const [x, y, z] = position.map((along) => along / size);
    // Each octave leans its own way, so that the pattern changes with the height too.
    const slow = latticeNoise(x + SLOW_LEAN_X * y, z + SLOW_LEAN_Z * y, seed | 0);
    const fast = latticeNoise(
      FAST_COSINE * x - FAST_SINE * z - FAST_LEAN * y,
      FAST_SINE * x + FAST_COSINE * z + FAST_LEAN * y,
      (seed + STRIDE_LEVEL) | 0,
    );
    value += weight * (first * slow + second * fast);
  }
  return value;
}

/** Spreads Gaussian noise evenly from 0 to 1. The logistic curve stands in for the normal distribution. */
export function evenly(noise: number): number {
  return 1 / (1 + Math.exp(-LOGISTIC_SLOPE * noise));
}
