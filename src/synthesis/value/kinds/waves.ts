import { TAU } from "../../../math/numbers.js";
import { WAVE_ROUNDING } from "../../noise-tuning.js";
import type { Plan } from "../../plan/plan.js";
import { FIRST_WAVE_HEADER, firstOf, HEADER_ROW, secondOf, texelAt } from "../../plan/table.js";
import type { Field, Point } from "../field.js";

/**
 * Adds the asset's plain cosine waves at a point, like `gaborAddWaves` in the shaders. The seed translates all waves
 * together, so they keep their relative phases.
 */
export function addWaves({ table, waveCount }: Plan, point: Point, field: Field): void {
  const { blur, sides, seed } = point;
  for (let index = 0; index < waveCount; index++) {
    const at = texelAt(FIRST_WAVE_HEADER + 2 * index, HEADER_ROW);
    let [fx, fy] = [table[at], table[at + 1]];
    if (sides) {
      // Snap the frequency to the nearest one that fits a whole number of cycles into each wrap period.
      const [u, v] = sides;
      const [across, down] = sides.map(({ x, y, closes }) => {
        const cycles = fx * x + fy * y;
        return closes ? (Math.floor(cycles + WAVE_ROUNDING) - cycles) / (u.x * v.y - v.x * u.y) : 0;
      });
      [fx, fy] = [fx + across * v.y - down * u.y, fy - across * v.x + down * u.x];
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
