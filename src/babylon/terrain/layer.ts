import * as v from "valibot";
import { between } from "../../asset/fields.js";
import type { GaborAsset } from "../../asset/types.js";
import { withDefaults } from "../../synthesis/options.js";
import type { GaborOptions, GaborProperties } from "../options.js";
import { exposeProperties, NoiseLayer } from "../properties.js";
import { mapTextures } from "../serialization.js";
import { finiteRule, ruleSchema, type TerrainRule } from "./rule.js";

/** What a terrain's layer has beside an asset and its options. */
export interface LayerTraits {
  rule: TerrainRule;
  /** For people. Default: the asset's name. */
  name: string;
  /** `false` leaves the layer out, at no new shader. The first that is enabled lies under everything. */
  enabled: boolean;
  /** Multiplies the asset's roughness, which is 1 if it has none. */
  roughness: number;
  /** From 0 to 1. Default: the material's `metallic`. */
  metallic: number | undefined;
}

/** A layer of a terrain. Its mode is `"cached"` and its mapping `"triplanar"` unless asked otherwise. */
export interface TerrainLayerOptions extends GaborOptions, Partial<LayerTraits> {
  asset: GaborAsset;
}

type Traits = Omit<LayerTraits, "name"> & { name?: string };

const TRAIT_SCHEMAS: Record<keyof LayerTraits, v.GenericSchema> = {
  rule: ruleSchema,
  name: v.string(),
  enabled: v.boolean(),
  roughness: between(0, 100),
  metallic: between(0, 1),
};

export const TRAIT_NAMES = Object.keys(TRAIT_SCHEMAS) as (keyof LayerTraits)[];
export const LAYER_OPTION_NAMES = ["asset", ...TRAIT_NAMES];

/** @internal */
export class RuledNoise extends NoiseLayer {
  declare traits: Traits;

  setTraits(traits: Partial<Traits>): void {
    const defaults = { rule: {}, enabled: true, roughness: 1, metallic: undefined };
    this.change<RuledNoise>({ traits: withDefaults<Traits>(defaults, TRAIT_SCHEMAS, { ...this.traits, ...traits }) });
  }

  /** For a copy that shares the asset and the textures. */
  toOptions(): TerrainLayerOptions {
    return { asset: this.asset, ...mapTextures({ ...this.settings, ...this.traits }) };
  }

  /** All but the asset, in numbers that JSON can hold. */
  toSaved(): Omit<TerrainLayerOptions, "asset"> {
    return { ...this.settings, ...this.traits, rule: finiteRule(this.traits.rule) };
  }
}

/** Rule fields that are easily put beside the options, where they would do nothing. */
const MISPLACED = ["height", "slope", "splat"];

export interface TerrainLayer extends GaborProperties, Omit<LayerTraits, "rule"> {
  get rule(): TerrainRule;
  set rule(rule: TerrainRule | undefined);
}

/** The live properties of one layer of a `GaborTerrainMaterial`. */
export class TerrainLayer {
  static {
    exposeProperties(this.prototype);
    for (const name of TRAIT_NAMES)
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: TerrainLayer) {
          return this.noise.traits[name] ?? (name === "name" ? (this.asset.name ?? "") : undefined);
        },
        set(this: TerrainLayer, value) {
          this.noise.setTraits({ [name]: value });
        },
      });
  }

  /** @internal */
  readonly noise: RuledNoise;

  /** @internal */
  constructor(options: TerrainLayerOptions) {
    const misplaced = MISPLACED.find((name) => name in options);
    if (misplaced)
      throw new TypeError(`A terrain layer's ${misplaced} belongs in its rule: { asset, rule: { ${misplaced} } }`);
    this.noise = new RuledNoise(options.asset, options, { mode: "cached", mapping: "triplanar" });
    this.noise.setTraits(options);
  }
}
