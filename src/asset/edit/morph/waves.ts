import { lerp, TAU } from "../../../math/numbers.js";
import type { Band, Wave, WavesBand } from "../../types.js";

/**
 * Blends the cosine waves of two channels. Two waves of the same frequency would interfere, unlike independent noises,
 * so such a pair becomes one wave with interpolated power and phase. Unpaired waves fade in or out.
 */
export function blendWaves(a: readonly Band[], b: readonly Band[], t: number): WavesBand[] {
  const [from, to] = [a, b].map((bands) => bands.filter((band) => band.kind === "waves"));
  const unpaired = to.map((band) => [...band.waves]);
  const takeTwin = ([x, y]: Wave): Wave | undefined => {
    for (const waves of unpaired)
      for (const side of [1, -1]) {
        const index = waves.findIndex((wave) => wave[0] === side * x && wave[1] === side * y);
        if (index < 0) continue;
        const [[, , amplitude, phase]] = waves.splice(index, 1);
        return [x, y, amplitude, side * phase];
      }
  };
  const blend = (wave: Wave): Wave => {
    const [x, y, amplitude, phase] = wave;
    const [, , twinAmplitude, twinPhase] = takeTwin(wave) ?? [x, y, 0, phase];
    const turn = twinPhase - phase - TAU * Math.round((twinPhase - phase) / TAU);
    return [x, y, Math.sqrt(lerp(amplitude ** 2, twinAmplitude ** 2, t)), (phase + t * turn) % TAU];
  };
  const fadeIn = ([x, y, amplitude, phase]: Wave): Wave => [x, y, Math.sqrt(t) * amplitude, phase];
  const leaving = from.map((band) => ({ ...band, waves: band.waves.map(blend) }));
  const coming = to.map((band, i) => ({ ...band, waves: unpaired[i].map(fadeIn) }));
  return [...leaving, ...coming].filter(({ waves }) => waves.length > 0);
}
