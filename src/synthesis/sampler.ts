import { between } from "../asset/fields.js";
import { FACTOR_MAPS, type FactorMap, MAPS } from "../asset/maps.js";
import type { GaborAsset } from "../asset/types.js";
import { validateAsset } from "../asset/validate.js";
import { checkOption } from "./option-spec.js";
import { NOISE_DEFAULTS, type NoiseOptions, resolveNoiseOptions } from "./options.js";
import { warnOfUnknown } from "./unknown-options.js";
import { Evaluator } from "./value/evaluator.js";
import type { PointEvaluator } from "./value/field.js";
import { createEvaluator } from "./value/layer.js";
import type { SurfacePoint } from "./value/local-parameters.js";

export interface SamplerOptions extends NoiseOptions {
  /** The width of a sample, in pixels. Finer detail is filtered away. Default 1. At 0, `slope` is exact. */
  footprint?: number;
}

/** The values of maps such as roughness and emission: a number for each greyscale map, and RGB for each colour map. */
type Factors = { [Map in FactorMap]: (typeof MAPS)[Map]["isColor"] extends true ? [number, number, number] : number };

/**
 * The noise at one point. Lengths are in pixels, with x to the right and y down. The asset's other maps, such as
 * `roughness` or the sRGB `emission`, range from 0 to 1. A missing map reads as 1, or as 0 for metalness and emission.
 */
export interface GaborSample extends Factors {
  /** The colour in sRGB, from 0 to 1. */
  color: [number, number, number];
  /** Brightness, from 0 to 1, before any tint. */
  value: number;
  /**
   * The gradient of `value`, per pixel. With the `"surface"` and `"solid"` mappings the gradient is taken along the
   * surface's right and down axes.
   */
  gradient: [number, number];
  /**
   * The height in pixels, derived from the brightness if the asset has no height. The option `scale` multiplies the
   * height.
   */
  height: number;
  /** The slope from which the shaders make normals: the gradient of `height`, ignoring the histogram's nonlinearity. */
  slope: [number, number];
}

export interface GaborSampler {
  /**
   * Evaluates the asset at a point, in pixels. `surface` gives the values that `vary` reads; its u and v default to the
   * point's position in the photo.
   */
  sample(x: number, y: number, surface?: SurfacePoint): GaborSample;
}

/** The step for finite-difference gradients, in pixels. */
const STEP = 1e-3;

/**
 * Evaluates an asset anywhere, with the pattern that `render` and the GPU draw.
 *
 * @example
 * const { value, gradient } = createSampler(asset, { seed: 7 }).sample(10.5, -3000);
 */
export function createSampler(asset: GaborAsset, options: SamplerOptions = {}): GaborSampler {
  const { footprint = 1 } = options;
  checkOption("footprint", between(0, 1e9), footprint);
  const settings = resolveNoiseOptions(options);
  const evaluator = createEvaluator(validateAsset(asset), settings, { withGradient: true, footprint });
  warnOfUnknown(options, [...Object.keys(NOISE_DEFAULTS), "footprint"], asset);
  const sample =
    evaluator instanceof Evaluator ? sampleNoise(evaluator, footprint) : sampleByDifferences(evaluator, footprint);
  return { sample: (x, y, given) => sample(x, y, { u: x / asset.size[0], v: 1 - y / asset.size[1], ...given }) };
}

type Sample = (x: number, y: number, surface: SurfacePoint) => GaborSample;

function factorsAt(evaluator: PointEvaluator): Factors {
  const factors: Record<string, number | number[]> = {};
  for (const map of FACTOR_MAPS) {
    const { isColor, planes } = MAPS[map];
    factors[map] = isColor ? planes.map((plane) => evaluator.factor(plane)) : evaluator.factor(planes[0]);
  }
  return factors as Factors;
}

function sampleByDifferences(evaluator: PointEvaluator, footprint: number): Sample {
  return (x, y, surface) => {
    evaluator.moveTo(x, y, surface);
    const { brightness: value, height } = evaluator;
    const factors = factorsAt(evaluator);
    const color: GaborSample["color"] = [evaluator.color(0), evaluator.color(1), evaluator.color(2)];
    if (footprint > 0) evaluator.softenTaper?.(footprint);
    const { slope } = evaluator;
    const towards = (stepX: number, stepY: number): number => {
      evaluator.moveTo(x + stepX, y + stepY, surface);
      return (evaluator.brightness - value) / STEP;
    };
    return { color, value, height, slope, ...factors, gradient: [towards(STEP, 0), towards(0, STEP)] };
  };
}

function sampleNoise(evaluator: Evaluator, footprint: number): Sample {
  const { plan, field } = evaluator;
  const { outputs } = plan;
  const nudged = new Float64Array(4);

  return (x, y, surface) => {
    evaluator.moveTo(x, y, surface);
    const { slope } = evaluator;
    const result = {
      color: [evaluator.color(0), evaluator.color(1), evaluator.color(2)] as [number, number, number],
      value: evaluator.read(outputs.brightness),
      height: evaluator.height,
      slope,
      ...factorsAt(evaluator),
    };
    const change = (): number => (evaluator.read(outputs.brightness) - result.value) / STEP;
    // Kernels have an analytic gradient, which is passed through the transfer curves. A precomputed noise tile has
    // none, so it is sampled again at nearby points.
    const along = (derivative: Float64Array): number => {
      for (let c = 0; c < 4; c++) nudged[c] = field.value[c] + STEP * derivative[c];
      evaluator.shade(nudged);
      return change();
    };
    const towards = (stepX: number, stepY: number): number => {
      evaluator.moveTo(x + stepX, y + stepY, surface);
      return change();
    };
    const gradient: [number, number] = plan.tile
      ? [towards(STEP, 0), towards(0, STEP)]
      : evaluator.callersGradient(along(field.alongX), along(field.alongY));
    // Recompute the slope with the softer kernel window (taper) that magnified normals use. A precomputed tile has no
    // taper, and without a tile the code above has left the evaluator at (x, y).
    if (footprint > 0 && !plan.tile) {
      evaluator.softenTaper(footprint);
      result.slope = evaluator.slope;
    }
    return { ...result, gradient };
  };
}
