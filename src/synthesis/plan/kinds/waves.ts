import type { WavesBand } from "../../../asset/types.js";
import type { Placed } from "../grids.js";
import { mixed, type Mixing } from "../slots.js";
import { ANCHOR } from "../strides.js";
import { FIRST_WAVE_HEADER, HEADER_ROW, packPair, texelAt } from "../table.js";

/**
 * Writes the waves to the table and returns their count. Each distinct frequency takes two texels: the frequency and
 * the cosine's packed amplitudes, then the sine's packed amplitudes and a gain for both.
 */
export function writeWaves(bands: readonly Placed<WavesBand>[], table: Float32Array, mixing: Mixing): number {
  const waves = new Map<string, { frequency: number[]; cosine: number[]; sine: number[] }>();
  for (const { band, channel } of bands)
    for (const [x, y, amplitude, phase] of band.waves) {
      const frequency = [x, y].map((along) => Math.round(along * ANCHOR) / ANCHOR);
      const wave = waves.get(`${frequency}`) ?? { frequency, cosine: [0, 0, 0, 0], sine: [0, 0, 0, 0] };
      wave.cosine[channel] += Math.SQRT2 * amplitude * Math.cos(phase);
      wave.sine[channel] -= Math.SQRT2 * amplitude * Math.sin(phase);
      waves.set(`${frequency}`, wave);
    }
  [...waves.values()].forEach(({ frequency, cosine, sine }, index) => {
    const parts = [...mixed(mixing, cosine), ...mixed(mixing, sine)];
    const gain = Math.max(1e-20, ...parts.map(Math.abs));
    const packed = [0, 2, 4, 6].map((i) => packPair(parts[i] / gain, parts[i + 1] / gain));
    table.set([...frequency, ...packed, gain], texelAt(FIRST_WAVE_HEADER + 2 * index, HEADER_ROW));
  });
  return waves.size;
}
