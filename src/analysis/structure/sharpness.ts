// How sharp a coded tile looks from close by. That is decided by its detail of about four pixels: finer detail passes as
// grain, and coarser detail outlives any useful step.
import { clamp, lerp, sum } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";
import type { Level } from "./components.js";
import { estimateBytes, histogramOf, retainedShare, stepWhere } from "./rate.js";

/** The sharpness from which a tile is "good", and that at which it passes for its photo as well as any ground does. */
export const [GOOD_SHARPNESS, FULL_SHARPNESS] = [0.38, 0.87];
/** Root mean square over mean size: of Gaussian values, and of detail in which outlines are plain to see. */
const [GAUSSIAN, OUTLINED] = [1.253, 1.4];
/** Grain stands in well for Gaussian detail, so its loss counts only this much. */
const LEAST_WEIGHT = 0.6;
/** Detail of a smaller standard deviation does not show. */
const FAINT = 2 / 255;

/** The subbands of one component at each octave, the finest first. */
type Octaves = Raster[][];

/** For a quantization step: from 0 to 1. A texel of the octaves is `texel` of the sheet's wide. */
export function sharpnessCurve(octaves: Octaves, texel: number): (step: number) => number {
  const curves = octaves.slice(0, 2).map((bands) => {
    const histogram = histogramOf(bands);
    const [size, spread] = momentsOf(bands);
    const outlines = clamp((spread / (size || 1) - GAUSSIAN) / (OUTLINED - GAUSSIAN), 0, 1);
    const weight = lerp(LEAST_WEIGHT, 1, outlines) * Math.min(1, spread / FAINT);
    return (step: number): number => 1 - weight * (1 - retainedShare(histogram, step));
  });
  return (step) => lerp(curves[1](step), curves[0](step), clamp(Math.log2(texel), 0, 1));
}

/** The same for all of a tile's maps. The components with the strongest detail count most, whichever maps they are made of. */
export function sharpnessOfMaps(levels: Level[], texel: number): (step: number) => number {
  const components = levels[0].components.map((_, index) => {
    const octaves = levels.toReversed().map((level) => level.components[index].bands);
    return { curve: sharpnessCurve(octaves, texel), energy: momentsOf(octaves[1])[1] ** 4 + 1e-30 };
  });
  return (step) =>
    sum(components.map(({ curve, energy }) => energy * curve(step))) / sum(components.map(({ energy }) => energy));
}

/** About how many bytes some subbands take at the step that gives a sharpness. */
export function bytesForSharpness(curve: (step: number) => number, bands: Raster[], sharpness: number): number {
  return estimateBytes(histogramOf(bands), stepWhere(curve, sharpness));
}

/** The mean size and the root mean square. */
function momentsOf(bands: Raster[]): number[] {
  let sizes = 0;
  let squares = 0;
  for (const { values } of bands)
    for (let at = 0; at < values.length; at += 7) {
      sizes += Math.abs(values[at]);
      squares += values[at] * values[at];
    }
  const count = sum(bands.map(({ values }) => Math.ceil(values.length / 7)));
  return [sizes / count, Math.sqrt(squares / count)];
}
