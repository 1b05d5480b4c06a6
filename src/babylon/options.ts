import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { between } from "../asset/fields.js";
import type { GaborAsset } from "../asset/types.js";
import { NOISE_SCHEMAS, type NoiseOptions } from "../synthesis/options.js";

/** How an asset is drawn on the GPU. Each option is also a live property of what it is passed to. */
export interface GaborOptions extends NoiseOptions<BaseTexture> {
  /** How strongly the relief tilts normals. Default 1 for an asset with a height, else 0. */
  bump?: number;
}

/** The live properties of a Gabor material, texture, plugin or terrain layer. A wrong value throws and changes nothing. */
export interface GaborProperties extends Required<GaborOptions> {
  /** Assign it again after changing it in place. */
  asset: GaborAsset;
}

export const OPTION_SCHEMAS = { ...NOISE_SCHEMAS, bump: between(-100, 100) };

export const OPTION_NAMES = Object.keys(OPTION_SCHEMAS) as (keyof GaborOptions)[];
