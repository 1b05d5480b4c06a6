// Samples the shared noise maps on the CPU, as shaders/noise-maps.glsl does on the GPU.
import { drain } from "../../math/steps.js";
import { NOISE_MAP_LEVELS, NOISE_MAP_SIZE } from "../plan/noise-map-layout.js";
import { buildNoiseMaps } from "../plan/noise-maps.js";
import { Mipmaps } from "./mipmaps.js";
import { MIX_BIAS } from "../tuning.js";

let mipmaps: Mipmaps | undefined;

/** Samples four noises, which have unit variance before filtering. The position and the footprint are in map widths. */
export function readNoise(x: number, y: number, slice: number, footprint: number): Float64Array {
  const noise = new Float64Array(4);
  (mipmaps ??= new Mipmaps(drain(buildNoiseMaps()))).add(
    slice,
    x,
    y,
    footprint * NOISE_MAP_SIZE,
    1 / NOISE_MAP_LEVELS,
    noise,
  );
  return noise;
}

/**
 * Hides the repetition of a fine noise map by rotating its four channels as a 4D vector. The sample of a coarse noise
 * map sets the rotation.
 */
export function mixByCoarse([first, ...others]: Iterable<number>, [x, y, z, w]: Iterable<number>): number[] {
  const [a, b, c, d] = [first + MIX_BIAS, ...others].map(
    (part) => part / (Math.hypot(first + MIX_BIAS, ...others) || 1),
  );
  return [
    a * x + b * y + c * z + d * w,
    a * y - b * x + c * w - d * z,
    a * z - b * w - c * x + d * y,
    a * w + b * z - c * y - d * x,
  ];
}
