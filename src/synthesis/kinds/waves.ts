import type { WavesBand } from "../../asset/types.js";
import { TAU } from "../../math/numbers.js";
import type { Field, Point } from "../field.js";
import type { Placed } from "../plan/grids.js";
import type { Plan } from "../plan/plan.js";
import { mixed, type Mixing } from "../plan/slots.js";
import { ANCHOR, FIRST_WAVE_HEADER, firstOf, HEADER_ROW, packPair, secondOf, texelAt } from "../plan/table.js";

/**
 * Two texels for each distinct frequency: that frequency and its cosine's packed amplitudes; then its sine's,
 * and their gain. Returns how many there are.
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

/** The twin of `gaborAddWaves` in the shaders. A seed shifts all waves alike, so they keep their phases. */
export function addWaves({ table, waveCount }: Plan, point: Point, field: Field): void {
  const { blur, sides, seed } = point;
  for (let index = 0; index < waveCount; index++) {
    const at = texelAt(FIRST_WAVE_HEADER + 2 * index, HEADER_ROW);
    let [fx, fy] = [table[at], table[at + 1]];
    if (sides) {
      // The nearest wave that fits a whole number of times along both sides.
      const [across, down] = sides.map(([x, y]) => Math.floor(fx * x + fy * y + 0.51) / (x * x + y * y));
      [fx, fy] = [0, 1].map((axis) => across * sides[0][axis] + down * sides[1][axis]);
    }
    const lost = blur[0] * fx * fx + 2 * blur[1] * fx * fy + blur[2] * fy * fy;
    const gain = table[at + 6] * Math.exp(-2 * Math.PI ** 2 * lost);
    const phase = TAU * (fx * (point.x + (seed & 255)) + fy * (point.y + ((seed >>> 8) & 255)));
    const [cosine, sine] = [gain * Math.cos(phase), gain * Math.sin(phase)];
    for (let channel = 0; channel < 4; channel++) {
      const unpack = channel & 1 ? secondOf : firstOf;
      const [even, odd] = [unpack(table[at + 2 + (channel >> 1)]), unpack(table[at + 4 + (channel >> 1)])];
      field.value[channel] += even * cosine + odd * sine;
      field.alongX[channel] += TAU * fx * (odd * cosine - even * sine);
      field.alongY[channel] += TAU * fy * (odd * cosine - even * sine);
    }
  }
}
