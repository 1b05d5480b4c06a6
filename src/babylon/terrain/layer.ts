import type { GaborAsset } from "../../asset/types.js";
import { checkOption } from "../../synthesis/options.js";
import type { SlotWriter, SourceMap } from "../gpu/uniforms.js";
import type { GaborOptions, GaborProperties } from "../options.js";
import { exposeProperties, NoiseLayer } from "../properties.js";
import { ruleSchema, type TerrainRule, writeRule } from "./rule.js";

/** A layer of a terrain. Its mode is `"cached"` and its mapping `"triplanar"` unless asked otherwise. */
export interface TerrainLayerOptions extends GaborOptions {
  asset: GaborAsset;
  rule?: TerrainRule;
}

/** @internal */
export class RuledNoise extends NoiseLayer {
  rule: TerrainRule = {};

  setRule(rule: TerrainRule = {}): void {
    checkOption("rule", ruleSchema, rule);
    this.change<RuledNoise>({ rule });
  }

  splatMap(): SourceMap | undefined {
    return this.rule.splat;
  }

  writeRule(writer: SlotWriter): void {
    writeRule(this.rule, writer);
  }
}

/** Rule fields that are easily put beside the options, where they would do nothing. */
const MISPLACED = ["height", "slope", "splat"];

export interface TerrainLayer extends GaborProperties {}

/** The live properties of one layer of a `GaborTerrainMaterial`. */
export class TerrainLayer {
  static {
    exposeProperties(this.prototype);
  }

  /** @internal */
  readonly noise: RuledNoise;

  /** @internal */
  constructor(options: TerrainLayerOptions) {
    const misplaced = MISPLACED.find((name) => name in options);
    if (misplaced)
      throw new TypeError(`A terrain layer's ${misplaced} belongs in its rule: { asset, rule: { ${misplaced} } }`);
    this.noise = new RuledNoise(options.asset, options, { mode: "cached", mapping: "triplanar" });
    this.rule = options.rule;
  }

  get rule(): TerrainRule {
    return this.noise.rule;
  }

  set rule(rule: TerrainRule | undefined) {
    this.noise.setRule(rule);
  }
}
