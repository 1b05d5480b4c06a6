import { STRIDE_LEVEL } from "../plan/strides.js";
import { FAST_COSINE, FAST_FREQUENCY, FAST_LEAN, HIGH_OCTAVE, FAST_SINE } from "../tuning.js";
import { LOGISTIC_SLOPE, SLOW_LEAN_X, SLOW_LEAN_Z, LOW_OCTAVE } from "../tuning.js";
import { fadeOf, latticeNoise } from "./lattice.js";
import { planesAt } from "./planes.js";

/**
 * A point on one projection plane of the world noise. The axes of `position` are permuted so the plane is horizontal.
 */
export interface LevelledPoint {
  position: number[];
  weight: number;
}

/** For each plane of `PLANE_AXES`, the indices of the world axes that become x, y and z. */
const LEVELLED = [
  [0, 1, 2],
  [2, 0, 1],
  [0, 2, 1],
];

/**
 * Returns a point's triplanar projections for the world noise, which keep the noise from stretching on walls.
 * Corresponds to `gaborLevelled` in the shaders.
 */
export function triplanarPointsAt(position: readonly number[], facing: readonly number[] = [0, 1, 0]): LevelledPoint[] {
  const planes = planesAt(position, facing, [0, 0]);
  return planes.map(({ side, weight }) => ({ position: LEVELLED[side].map((axis) => position[axis]), weight }));
}

/**
 * Evaluates the two-octave world noise that `vary` and terrain rules use, with patches of width `size`. The CPU version
 * of `gaborWorldNoise` in the shaders.
 */
export function worldNoise(points: readonly LevelledPoint[], size: number, seed: number, footprint = 0): number {
  const first = LOW_OCTAVE * fadeOf(footprint / size);
  const second = HIGH_OCTAVE * fadeOf((FAST_FREQUENCY * footprint) / size);
  let value = 0;
  for (const { position, weight } of points) {
    const [x, y, z] = position.map((along) => along / size);
    // Each octave is sheared differently along y, so that the pattern also changes with height.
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

/** Maps Gaussian noise to a uniform distribution from 0 to 1, with a logistic approximation of the normal CDF. */
export function toUniform(noise: number): number {
  return 1 / (1 + Math.exp(-LOGISTIC_SLOPE * noise));
}
