import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { between } from "../asset/fields.js";
import type { GaborAsset } from "../asset/types.js";
import type { OptionTable } from "../synthesis/option-spec.js";
import { NOISE_OPTIONS, type NoiseOptions, type NoiseSettings, type Scale } from "../synthesis/options.js";
import { warnOfUnknown } from "../synthesis/unknown-options.js";

/** How an asset is drawn on the GPU. Each option is also a live property of what it is passed to. */
export interface GaborOptions extends NoiseOptions<BaseTexture> {
  /** How strongly the relief tilts normals. Default 1 for an asset with a height, else 0. */
  bump?: number;
}

/** The live properties of a Gabor material, texture, plugin or terrain layer. A wrong value throws and changes nothing. */
export interface GaborProperties extends Required<Omit<GaborOptions, "scale">> {
  /** It reads back as it was set, a pair too. Its type is a number's, so that `scale *= 2` compiles. */
  get scale(): number;
  set scale(value: Scale);
  /** Assign it again after changing it in place. */
  asset: GaborAsset;
}

export type LayerSettings = NoiseSettings<BaseTexture> & Pick<GaborOptions, "bump">;

/** The options of the CPU, and those that only the GPU has. */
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

/** Warns of options that are neither those of drawing nor among `own`, once for each `scope`. */
export function checkNames(options: object, own: readonly string[], scope: object): void {
  warnOfUnknown(options, [...own, ...OPTION_NAMES], scope, (message) => Logger.Warn(message));
}
