import { integrate, lerp, sum, TAU } from "../../../math/numbers.js";
import { kindOf } from "../../bands.js";
import { coverageOf } from "../../coverage.js";
import { curve, CURVE_REACH } from "../../curves.js";
import { LUMA } from "../../image.js";
import { spectralDeviation } from "../../kinds/gabor.js";
import type { Band, GaborAsset, Output, Outputs } from "../../types.js";
import { COLOR_NAMES, factorOf, type FactorPlane, OUTPUT_NAMES } from "../../maps.js";
import { tidy } from "../arguments.js";
import { STRAIGHT } from "./curves.js";

/** The root mean square slope of an asset that has no height, as synthesis draws it. */
const DEFAULT_SLOPE = 0.3;
/** Opposite colour axes have no plane to turn in, so they do pass through zero. */
const MOST_GAIN = 2;

/** Both assets have the same number of channels. */
export function blendOutputs(a: GaborAsset, b: GaborAsset, t: number): Outputs {
  const outputs = { ...b.outputs, ...a.outputs };
  for (const name of OUTPUT_NAMES) {
    if (!outputs[name]) continue;
    const [from, to] = [a, b].map((asset) => asset.outputs[name] ?? impliedOutput(asset, name));
    const weights = from.weights.map((weight, c) => lerp(weight, to.weights[c], t));
    outputs[name] = { ...to, ...from, mean: tidy(lerp(from.mean, to.mean, t)), weights };
  }
  if (outputs.opacity) {
    const [from, to] = [a, b].map((asset) => coverageOf(asset.outputs.opacity ?? impliedOutput(asset, "opacity")));
    outputs.opacity.coverage = from.map((share, i) => tidy(lerp(share, to[i], t)));
  }
  // A colour axis turns and keeps its length, as the colour transform of Isotropic textures by example, section 8, does.
  a.channels.forEach((_, c) => {
    const lengthIn = (each: Outputs): number => Math.hypot(...COLOR_NAMES.map((name) => each[name].weights[c]));
    const gain = Math.min(MOST_GAIN, lerp(lengthIn(a.outputs), lengthIn(b.outputs), t) / (lengthIn(outputs) || 1));
    for (const name of COLOR_NAMES) outputs[name].weights[c] = tidy(gain * outputs[name].weights[c]);
  });
  return outputs;
}

/** What is drawn for an output that an asset lacks. */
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

/** The slope of the line that fits a curve best under a normal distribution. */
function steepnessOf(knots: number[]): number {
  const value = curve(knots);
  return integrate((z) => z * value(z) * Math.exp((-z * z) / 2), -CURVE_REACH, CURVE_REACH) / Math.sqrt(TAU);
}

function squaredSlopeOf(band: Band): number {
  const { bandwidth, gaussians } = kindOf(band).asKernels(band);
  const width = 2 * spectralDeviation(bandwidth) ** 2;
  return TAU ** 2 * sum(gaussians.map(([x, y, amplitude]) => amplitude ** 2 * (x * x + y * y + width)));
}
