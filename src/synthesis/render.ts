import { whole } from "../asset/fields.js";
import type { GaborImage } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import type { GaborAsset } from "../asset/types.js";
import { validateAsset } from "../asset/validate.js";
import { checkOption } from "./option-spec.js";
import { fillsVolume, needsDirectMode, NOISE_DEFAULTS, type NoiseOptions, resolveNoiseOptions } from "./options.js";
import { warnOfUnknown } from "./unknown-options.js";
import type { PointEvaluator } from "./value/field.js";
import { createEvaluator } from "./value/layer.js";
import { seamlessClosing } from "./value/seams.js";

export interface RenderOptions extends NoiseOptions {
  width: number;
  height: number;
  /** The position of the image's top left corner in the endless noise, in pixels. Default `[0, 0]`. */
  origin?: [number, number];
  /** Makes the image tile without a seam, as a `GaborProceduralTexture` does. Needs `mode: "direct"`. */
  seamless?: boolean;
  /** A callback that is called after each row with the finished fraction, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/**
 * Draws an asset on the CPU, at one image pixel per pixel of the photo. For `vary`, u and v span the image. If the
 * asset has an opacity map, that map becomes the alpha channel.
 *
 * @example
 * const { data } = render(asset, { width: 512, height: 512, seed: 7 });
 */
export function render(
  asset: GaborAsset,
  options: RenderOptions,
): GaborImage & { data: Uint8ClampedArray<ArrayBuffer> } {
  const { width, height, origin = [0, 0], onProgress } = options;
  const evaluator = evaluatorFor(asset, options, false);
  warnOfUnknown(
    options,
    [...Object.keys(NOISE_DEFAULTS), "width", "height", "origin", "seamless", "onProgress"],
    asset,
  );
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      evaluator.moveTo(origin[0] + x + 0.5, origin[1] + y + 0.5, { u: (x + 0.5) / width, v: 1 - (y + 0.5) / height });
      for (let c = 0; c < 3; c++) data[4 * (y * width + x) + c] = 255 * evaluator.color(c);
      if (asset.outputs.opacity) data[4 * (y * width + x) + 3] = 255 * evaluator.factor("opacity");
    }
    onProgress?.((y + 1) / height);
  }
  return { width, height, data };
}

/**
 * Validates the render options and creates an evaluator. Without `withMaps` the evaluator gives only colour and
 * opacity.
 */
export function evaluatorFor(asset: GaborAsset, options: RenderOptions, withMaps: boolean): PointEvaluator {
  const { width, height, seamless } = options;
  checkOption("width", whole(1, LIMITS.imagePixels), width);
  checkOption("height", whole(1, Math.floor(LIMITS.imagePixels / width)), height);
  const settings = resolveNoiseOptions(options);
  if (seamless && settings.mode === "cached") throw needsDirectMode("seamless");
  if (seamless && fillsVolume(settings.mapping)) throw new Error(`The ${settings.mapping} mapping cannot be seamless`);
  const closing = seamless ? seamlessClosing([width, height]) : undefined;
  return createEvaluator(validateAsset(asset), settings, { withGradient: withMaps, footprint: 1, closing });
}
