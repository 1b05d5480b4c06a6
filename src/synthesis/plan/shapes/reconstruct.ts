import type { Subband } from "../../../asset/structure/activity.js";
import type { Decoded } from "../../../asset/structure/decode.js";
import { addDequantized } from "../../../asset/structure/dequantize.js";
import { grainTerms } from "../../../asset/structure/grain.js";
import type { Maps } from "../../../asset/structure/maps.js";
import { addEachScaled, createRaster, type Raster } from "../../../math/raster.js";
import type { Steps } from "../../../math/steps.js";
import { mergeOctave, type Pyramid } from "../../../math/wavelet-transform.js";
import { spreadNoise } from "./grain-noise.js";

/**
 * Rebuilds the tile's maps, without their means, by an inverse wavelet transform of all levels in `coefficients`.
 * `gains` multiply the subbands. If given, `noise` replaces the lost detail where coefficients were quantized to zero.
 */
export function* reconstruct(
  { planes, coefficients, scalings }: Decoded,
  gains: number[],
  noise?: Pyramid,
): Steps<Maps> {
  const lows: Raster[] = [];
  for (const [level, components] of coefficients.entries()) {
    const { width, height } = components[0][0];
    const termsOf = noise && level > 0 ? grainTerms(components, lows[1].values) : undefined;
    // The rebuilt subbands, indexed by orientation, then by component. Subbands with neither coefficients nor added
    // noise are skipped.
    const rebuilt = components[0].map((): Float32Array[] => []);
    for (const [component, subbands] of components.entries())
      for (const [side, subband] of subbands.entries()) {
        const { grain, offset, spill } = scalings[level][component];
        const hasGrain = termsOf && grain[side].some(Boolean);
        if (!hasGrain && !subband.values) continue;
        const own = createRaster(width, height);
        if (hasGrain) spreadNoise(noise![level][side], own, component);
        if (hasGrain) modulate(own.values, Float64Array.from(grain[side]), termsOf(subband), subband);
        addDequantized(own.values, subband, offset, spill[side] ?? []);
        rebuilt[side][component] = own.values;
        yield 0;
      }
    const bands = rebuilt.map(() => createRaster(width, height));
    for (const map of planes.keys()) {
      rebuilt.forEach((own, side) => {
        const gain = gains[level && 3 * level - 2 + side];
        const steps = scalings[level].map((scaling, component) => (own[component] ? gain * scaling.steps[map] : 0));
        addEachScaled(bands[side].values.fill(0), own, steps);
      });
      lows[map] = level > 0 ? mergeOctave([lows[map], ...bands]) : { width, height, values: bands[0].values.slice() };
      yield 0;
    }
  }
  return Object.fromEntries(planes.map((name, map) => [name, lows[map]])) as Maps;
}

function modulate(noise: Float32Array, weights: Float64Array, terms: Float32Array[], { places }: Subband): void {
  const { 0: constant, 1: a, 2: b, 3: c } = weights;
  const { 0: first, 1: second, 2: third } = terms;
  for (let i = 0; i < places.length; i++) noise[places[i]] = 0;
  for (let at = 0; at < noise.length; at++) {
    const strength = constant + a * first[at] + b * second[at] + c * third[at];
    // Multiply by max(strength, 0), computed without a branch.
    noise[at] *= 0.5 * (strength + Math.abs(strength));
  }
}
