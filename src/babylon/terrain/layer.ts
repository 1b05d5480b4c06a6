import * as v from "valibot";
import { between } from "../../asset/fields.js";
import type { GaborAsset } from "../../asset/types.js";
import { defaultsOf, type OptionTable, withDefaults } from "../../synthesis/option-spec.js";
import type { GaborOptions, GaborProperties } from "../options.js";
import { exposeProperties, NoiseLayer } from "../properties.js";
import { mapTextures } from "../serialization.js";
import { finiteRule, ruleSchema, type TerrainRule } from "./rule.js";

/** The properties of a terrain layer other than its asset and drawing options. */
export interface LayerTraits {
  rule: TerrainRule;
  /** The layer's display name. Default: the asset's name. */
  name: string;
  /** `false` hides the layer without recompiling the shader. The first enabled layer is the base, under all others. */
  enabled: boolean;
  /**
   * The softness of the layer's borders, from 0 (a crisp edge that follows the height maps) to 1 (a plain cross-fade).
   */
  softness: number;
  /** The layer's opacity where it fully covers the ground. Use less than 1 for thin moss or a dusting of snow. */
  opacity: number;
  /** Multiplies the asset's roughness, which is 1 if the asset has no roughness map. */
  roughness: number;
  /**
   * The layer's metalness from 0 to 1, multiplied by any metalness map of the asset. Default: the material's
   * `metallic`.
   */
  metallic: number | undefined;
}

/** The options of a terrain layer. The default mode is `"cached"`, and the default mapping is `"triplanar"`. */
export interface TerrainLayerOptions extends GaborOptions, Partial<LayerTraits> {
  asset: GaborAsset;
}

type Traits = Omit<LayerTraits, "name"> & { name?: string };

const OWN_EDITOR = { kind: "other" } as const;

export const TRAITS: OptionTable<Traits> = {
  rule: {
    schema: ruleSchema,
    default: {},
    control: OWN_EDITOR,
    help: "The conditions under which the layer covers the layers below it.",
  },
  name: { schema: v.string(), default: undefined, control: OWN_EDITOR, help: "The layer's display name in editors." },
  enabled: { schema: v.boolean(), default: true, control: OWN_EDITOR, help: "Whether the layer is drawn." },
  softness: {
    schema: between(0, 1),
    default: 0,
    control: { kind: "number", slider: [0, 1, 0.01] },
    label: "Border softness",
    help: "0 gives a crisp border along the relief, and 1 a plain cross-fade.",
    section: "border",
  },
  opacity: {
    schema: between(0, 1),
    default: 1,
    control: { kind: "number", slider: [0, 1, 0.01] },
    help: "Less than 1 lets the layers below show through.",
    section: "border",
  },
  roughness: {
    schema: between(0, 100),
    default: 1,
    control: { kind: "number", slider: [0, 4, 0.01] },
    help: "Multiplies the asset's roughness.",
  },
  metallic: { schema: between(0, 1), default: undefined, control: OWN_EDITOR, help: "The layer's own metalness." },
};

export const TRAIT_NAMES = Object.keys(TRAITS) as (keyof LayerTraits)[];
export const LAYER_OPTION_NAMES = ["asset", ...TRAIT_NAMES];

/** @internal */
export class RuledNoise extends NoiseLayer {
  declare traits: Traits;

  setTraits(traits: Partial<Traits>): void {
    const defaults = { ...defaultsOf(TRAITS), rule: {} };
    this.change<RuledNoise>({ traits: withDefaults<Traits>(defaults, TRAITS, { ...this.traits, ...traits }) });
  }

  /** Returns options that create a copy of this layer, which shares the asset and the textures. */
  toOptions(): TerrainLayerOptions {
    return { asset: this.asset, ...mapTextures({ ...this.settings, ...this.traits }) };
  }

  /** Returns the layer's options without the asset, with infinite range ends made finite for JSON. */
  toSaved(): Omit<TerrainLayerOptions, "asset"> {
    return { ...this.settings, ...this.traits, rule: finiteRule(this.traits.rule) };
  }
}

/** Rule fields that users may mistakenly put in a layer's options, where they would have no effect. */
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
