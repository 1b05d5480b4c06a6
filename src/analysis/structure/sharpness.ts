// Estimates how sharp a coded tile looks up close. Sharpness depends on the detail at a scale of about four pixels:
// noise can replace finer detail, and coarser detail survives any practical quantization step.
import { clamp, lerp, sum } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";
import type { Level } from "./components.js";
import { estimateBytes, histogramOf, retainedShare, stepWhere } from "./rate.js";

/**
 * The sharpness from which a tile's verdict is "good", and the sharpness at which the tile looks practically like its
 * photo.
 */
export const [GOOD_SHARPNESS, FULL_SHARPNESS] = [0.38, 0.87];
/**
 * The ratio of root mean square to mean magnitude: for Gaussian coefficients, and for detail with distinct outlines.
 */
const [GAUSSIAN, OUTLINED] = [1.253, 1.4];
/** The weight of lost detail that is Gaussian, which noise replaces well. Lost outlines have a weight of 1. */
const MIN_WEIGHT = 0.6;
/** The smallest standard deviation at which detail is visible. */
const FAINT = 2 / 255;

/** The subbands of one component at each octave, the finest first. */
type Octaves = Raster[][];

/**
 * Returns a function from a quantization step to the resulting sharpness, from 0 to 1. `texel` is the width of the
 * tile's texels, in texels of the source maps.
 */
export function sharpnessCurve(octaves: Octaves, texel: number): (step: number) => number {
  const curves = octaves.slice(0, 2).map((bands) => {
    const histogram = histogramOf(bands);
    const [size, spread] = momentsOf(bands);
    const outlines = clamp((spread / (size || 1) - GAUSSIAN) / (OUTLINED - GAUSSIAN), 0, 1);
    const weight = lerp(MIN_WEIGHT, 1, outlines) * Math.min(1, spread / FAINT);
    return (step: number): number => 1 - weight * (1 - retainedShare(histogram, step));
  });
  return (step) => lerp(curves[1](step), curves[0](step), clamp(Math.log2(texel), 0, 1));
}

/**
 * Returns a function from a quantization step to the sharpness of a whole tile. It averages `sharpnessCurve` over the
 * components, giving the most weight to those with the strongest detail.
 */
export function sharpnessOfMaps(levels: Level[], texel: number): (step: number) => number {
  const components = levels[0].components.map((_, index) => {
    const octaves = levels.toReversed().map((level) => level.components[index].bands);
    return { curve: sharpnessCurve(octaves, texel), energy: momentsOf(octaves[1])[1] ** 4 + 1e-30 };
  });
  return (step) =>
    sum(components.map(({ curve, energy }) => energy * curve(step))) / sum(components.map(({ energy }) => energy));
}

/** Estimates the coded size in bytes of the subbands, at the quantization step that gives the requested sharpness. */
export function bytesForSharpness(curve: (step: number) => number, bands: Raster[], sharpness: number): number {
  return estimateBytes(histogramOf(bands), stepWhere(curve, sharpness));
}

/** Returns the mean magnitude and the root mean square of a sample of the coefficients. */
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
