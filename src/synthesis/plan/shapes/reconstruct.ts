import { decodeStructure } from "../../../asset/structure/decode.js";
import { addDequantized } from "../../../asset/structure/dequantize.js";
import { grainTerms } from "../../../asset/structure/grain.js";
import type { Maps } from "../../../asset/structure/maps.js";
import type { Subband } from "../../../asset/structure/payload.js";
import type { Structure } from "../../../asset/types.js";
import { addScaled, createRaster, type Raster } from "../../../math/raster.js";
import type { Steps } from "../../../math/steps.js";
import { mergeOctave, type Pyramid } from "../../../math/wavelet-transform.js";
import { spreadNoise } from "./grain-noise.js";

/** The tile's maps less their means, with `noise` as the grain where coding left zeros. `gains` multiply the subbands. */
export function* reconstruct(structure: Structure, noise: Pyramid, gains: number[]): Steps<Maps> {
  const { planes: names, coefficients, scalings } = yield* decodeStructure(structure);
  const lows: Raster[] = [];
  for (const [level, components] of coefficients.entries()) {
    const termsOf = level > 0 ? grainTerms(components, lows[1].values) : undefined;
    const bands = names.map(() => components[0].map(({ width, height }) => createRaster(width, height)));
    const scratch = createRaster(components[0][0].width, components[0][0].height);
    const { values } = scratch;
    for (const [component, subbands] of components.entries()) {
      const scaling = scalings[level][component];
      for (const [side, subband] of subbands.entries()) {
        const hasGrain = termsOf && scaling.grain[side].some(Boolean);
        if (!hasGrain && !subband.values) continue;
        if (hasGrain) spreadNoise(noise[level][side], scratch, component);
        else values.fill(0);
        if (hasGrain) modulate(values, scaling.grain[side], termsOf(subband), subband);
        addDequantized(values, subband, scaling.offset, scaling.spill[side] ?? []);
        const gain = gains[level && 3 * level - 2 + side];
        scaling.steps.forEach((step, map) => step && addScaled(bands[map][side].values, values, gain * step));
        yield 0;
      }
    }
    for (const [map, own] of bands.entries()) {
      lows[map] = level > 0 ? mergeOctave([lows[map], ...own]) : own[0];
      yield 0;
    }
  }
  return Object.fromEntries(names.map((name, map) => [name, lows[map]])) as Maps;
}

function modulate(
  noise: Float32Array,
  [constant, a, b, c]: number[],
  [first, second, third]: Float32Array[],
  { values }: Subband,
): void {
  for (let at = 0; at < noise.length; at++)
    noise[at] *=
      values && values[at] !== 0 ? 0 : Math.max(0, constant + a * first[at] + b * second[at] + c * third[at]);
}
