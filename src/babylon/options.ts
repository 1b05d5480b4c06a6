import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { between } from "../asset/fields.js";
import type { GaborAsset } from "../asset/types.js";
import type { OptionTable } from "../synthesis/option-spec.js";
import { NOISE_OPTIONS, type NoiseOptions, type NoiseSettings, type Scale } from "../synthesis/options.js";
import { warnOfUnknown } from "../synthesis/unknown-options.js";

/** How an asset is drawn on the GPU. Each option is also a live property of the material, texture or layer. */
export interface GaborOptions extends NoiseOptions<BaseTexture> {
  /** How strongly the height map tilts normals. Default 1 for an asset with a height map, else 0. */
  bump?: number;
}

/**
 * The live properties of a Gabor material, texture, plugin or terrain layer. Assigning an invalid value throws and
 * changes nothing.
 */
export interface GaborProperties extends Required<Omit<GaborOptions, "scale">> {
  /**
   * The pattern's scale. The getter returns what was set, even a pair, but is typed as a number so that `scale *= 2`
   * compiles.
   */
  get scale(): number;
  set scale(value: Scale);
  /** The asset that is drawn. After editing it in place, assign it again to update the picture. */
  asset: GaborAsset;
}

export type LayerSettings = NoiseSettings<BaseTexture> & Pick<GaborOptions, "bump">;

/** The table of all drawing options: those of the CPU evaluator, and `bump`, which only the GPU has. */
export const OPTIONS: OptionTable<LayerSettings> = {
  ...NOISE_OPTIONS,
  bump: {
    schema: between(-100, 100),
    default: undefined,
    change: "amount",
    control: { kind: "number", slider: [0, 4, 0.01] },
    help: "How strongly the relief tilts normals.",
    isBasic: true,
    needsMesh: true,
  },
};

export const OPTION_NAMES = Object.keys(OPTIONS) as (keyof GaborOptions)[];

/** Warns about option names that are neither drawing options nor listed in `own`, once per `scope` object. */
export function checkNames(options: object, own: readonly string[], scope: object): void {
  warnOfUnknown(options, [...own, ...OPTION_NAMES], scope, (message) => Logger.Warn(message));
}
