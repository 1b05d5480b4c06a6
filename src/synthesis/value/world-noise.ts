import { hash } from "../../math/hash.js";
import { STRIDE_LEVEL } from "../plan/table.js";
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
  const [first, second] = [0.89 * fadeOf(footprint), 0.456 * fadeOf(2.3 * footprint)];
  // Each octave looks at the world from a side of its own, so that walls have patches too.
  const slow = latticeNoise(x + 0.5 * y, z + 0.2 * y, seed);
  const fast = latticeNoise(1.9 * x - 1.3 * z - 0.9 * y, 1.3 * x + 1.9 * z + 0.9 * y, (seed + STRIDE_LEVEL) | 0);
  return [first * slow + second * fast, Math.max(0, 1 - first * first - second * second)];
}

/** Spreads Gaussian noise evenly from 0 to 1. The logistic curve stands in for the normal distribution. */
export function evenly(noise: number): number {
  return 1 / (1 + Math.exp(-1.7 * noise));
}
