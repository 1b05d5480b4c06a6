import { hash } from "../../math/hash.js";
import { STRIDE_LEVEL } from "../plan/table.js";
import { FAST_COSINE, FAST_FREQUENCY, FAST_LEAN, FAST_OCTAVE, FAST_SINE } from "../tuning.js";
import { LOGISTIC_SLOPE, SLOW_LEAN_X, SLOW_LEAN_Z, SLOW_OCTAVE } from "../tuning.js";
import { fadeOf, latticeNoise } from "./lattice.js";

/** A seed in as many bits as a float holds. */
export function worldSeed(seed = 0): number {
  return hash(seed + 1) >>> 8;
}

/**
 * Two octaves of endless noise, as `vary` and terrain rules follow it: its value, and how much of its unit variance
 * the footprint has taken. Both arguments count in the noise's size. The twin of `gaborWorldNoise` in the shaders.
 */
export function worldNoise([x, y, z]: readonly number[], seed: number, footprint: number): [number, number] {
  const [first, second] = [SLOW_OCTAVE * fadeOf(footprint), FAST_OCTAVE * fadeOf(FAST_FREQUENCY * footprint)];
  // Each octave looks at the world from a side of its own, so that walls have patches too.
  const slow = latticeNoise(x + SLOW_LEAN_X * y, z + SLOW_LEAN_Z * y, seed);
  const fast = latticeNoise(
    FAST_COSINE * x - FAST_SINE * z - FAST_LEAN * y,
    FAST_SINE * x + FAST_COSINE * z + FAST_LEAN * y,
    (seed + STRIDE_LEVEL) | 0,
  );
  return [first * slow + second * fast, Math.max(0, 1 - first * first - second * second)];
}

/** Spreads Gaussian noise evenly from 0 to 1. The logistic curve stands in for the normal distribution. */
export function evenly(noise: number): number {
  return 1 / (1 + Math.exp(-LOGISTIC_SLOPE * noise));
}
