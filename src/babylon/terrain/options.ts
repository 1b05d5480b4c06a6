// The options of a whole terrain. Each is a live property of `GaborTerrainMaterial`, and is saved with it.
import * as v from "valibot";
import { type OptionTable, specsOf } from "../../synthesis/option-spec.js";
import { NOISE_OPTIONS, type SharedSettings } from "../../synthesis/options.js";

const BLENDS = ["stack", "weights"] as const;
export type TerrainBlend = (typeof BLENDS)[number];
const QUALITIES = ["high", "low"] as const;
export type TerrainQuality = (typeof QUALITIES)[number];

export interface TerrainSettings extends SharedSettings {
  /**
   * How layers combine. `"stack"`: each layer covers the earlier layers. `"weights"`: layers with a splat map or a
   * vertex colour share the ground in proportion to those values.
   */
  blend: TerrainBlend;
  /**
   * The rendering quality. `"low"` is for phones: it draws the same layers in the same places, still with their shapes,
   * at about 60% of the cost of `"high"`.
   */
  quality: TerrainQuality;
}

const SHARED = specsOf(NOISE_OPTIONS).filter(([, { isShared }]) => isShared);
export const SHARED_NAMES = SHARED.map(([name]) => name as keyof SharedSettings);

export const TERRAIN_OPTIONS: OptionTable<TerrainSettings> = {
  blend: {
    schema: v.picklist(BLENDS),
    default: "stack",
    control: { kind: "choice", words: BLENDS },
    help: "Stack: each layer covers those below it. Weights: splat map channels are weights that sum to one, as other terrain tools export them.",
  },
  quality: {
    schema: v.picklist(QUALITIES),
    default: "high",
    control: { kind: "choice", words: QUALITIES },
    help: "Low is for phones. It keeps the layers, their places and their shapes, and turns off variation, detail and triplanar blending.",
  },
  ...(Object.fromEntries(SHARED) as OptionTable<SharedSettings>),
};

export const TERRAIN_OPTION_NAMES = Object.keys(TERRAIN_OPTIONS) as (keyof TerrainSettings)[];
