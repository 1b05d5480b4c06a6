import { integrate, lerp, sum, TAU } from "../../../math/numbers.js";
import { kindOf } from "../../bands.js";
import { coverageOf } from "../../coverage.js";
import { curve, CURVE_REACH } from "../../curves.js";
import { LUMA } from "../../image.js";
import { spectralDeviation } from "../../kinds/gabor.js";
import type { Band, GaborAsset, Output, Outputs } from "../../types.js";
import { COLOR_NAMES, factorOf, type FactorPlane, OUTPUT_NAMES } from "../../maps.js";
import { roundForFile } from "../arguments.js";
import { STRAIGHT } from "./curves.js";

/** The root mean square slope of the relief that synthesis derives from brightness when an asset has no height. */
const DEFAULT_SLOPE = 0.3;
/**
 * The largest factor by which a blended colour axis (a channel's RGB weights) is scaled back up to full length. With
 * this limit, the blend of two opposite axes, which have no plane to rotate in, still passes through zero.
 */
const MAX_GAIN = 2;

/** Interpolates the outputs (means and channel weights) of two assets that have the same number of channels. */
export function blendOutputs(a: GaborAsset, b: GaborAsset, t: number): Outputs {
  const outputs = { ...b.outputs, ...a.outputs };
  for (const name of OUTPUT_NAMES) {
    if (!outputs[name]) continue;
    const [from, to] = [a, b].map((asset) => asset.outputs[name] ?? impliedOutput(asset, name));
    const weights = from.weights.map((weight, c) => lerp(weight, to.weights[c], t));
    outputs[name] = { ...to, ...from, mean: roundForFile(lerp(from.mean, to.mean, t)), weights };
  }
  if (outputs.opacity) {
    const [from, to] = [a, b].map((asset) => coverageOf(asset.outputs.opacity ?? impliedOutput(asset, "opacity")));
    outputs.opacity.coverage = from.map((share, i) => roundForFile(lerp(share, to[i], t)));
  }
  // Rescale each channel's colour axis (its RGB weights) so that the axis rotates instead of shrinking, like the colour
  // transform in "Isotropic textures by example", section 8.
  a.channels.forEach((_, c) => {
    const lengthIn = (each: Outputs): number => Math.hypot(...COLOR_NAMES.map((name) => each[name].weights[c]));
    const gain = Math.min(MAX_GAIN, lerp(lengthIn(a.outputs), lengthIn(b.outputs), t) / (lengthIn(outputs) || 1));
    for (const name of COLOR_NAMES) outputs[name].weights[c] = roundForFile(gain * outputs[name].weights[c]);
  });
  return outputs;
}

/**
 * Returns a stand-in for an output (such as roughness) that the asset lacks, which leaves the asset looking the same.
 * The stand-in is a constant or, for the height, a relief derived from brightness.
 */
function impliedOutput({ channels, outputs }: GaborAsset, name: keyof Outputs): Output {
  if (name !== "height") return { mean: factorOf(name as FactorPlane).absent, weights: channels.map(() => 0) };
  const brightness = channels.map((_, c) => sum(COLOR_NAMES.map((color, i) => LUMA[i] * outputs[color].weights[c])));
  const straight = channels.map(({ histogram }, c) => brightness[c] * steepnessOf(histogram ?? STRAIGHT));
  const squares = channels.map(({ bands }, from) => {
    const gain = sum(channels.map(({ mix }, to) => straight[to] * (to === from ? 1 : (mix?.[from] ?? 0))));
    return gain ** 2 * sum(bands.map(squaredSlopeOf));
  });
  const rise = DEFAULT_SLOPE / Math.max(Math.sqrt(sum(squares)), 1e-6);
  return { mean: 0, weights: brightness.map((weight) => Math.max(-1e6, Math.min(1e6, weight * rise))) };
}

/** Returns the slope of the least-squares line through a curve, for normally distributed input. */
function steepnessOf(knots: number[]): number {
  const value = curve(knots);
  return integrate((z) => z * value(z) * Math.exp((-z * z) / 2), -CURVE_REACH, CURVE_REACH) / Math.sqrt(TAU);
}

function squaredSlopeOf(band: Band): number {
  const { bandwidth, gaussians } = kindOf(band).asKernels(band);
  const width = 2 * spectralDeviation(bandwidth) ** 2;
  return TAU ** 2 * sum(gaussians.map(([x, y, amplitude]) => amplitude ** 2 * (x * x + y * y + width)));
}
