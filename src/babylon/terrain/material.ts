import { Material } from "@babylonjs/core/Materials/material.pure.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import * as v from "valibot";
import { checkOption } from "../../synthesis/option-spec.js";
import { fillsVolume } from "../../synthesis/options.js";
import type { Texels } from "../../synthesis/plan/texels.js";
import { MAX_LAYERS } from "../gpu/parameters/declarations.js";
import { addSliders, removeSliders } from "../inspectable.js";
import { checkNames } from "../options.js";
import { NoisePlugin } from "../plugin-base.js";
import type { NoiseLayer } from "../properties.js";
import { parseTextures, type Serialized, serializeTextures } from "../serialization.js";
import { LAYER_OPTION_NAMES, type RuledNoise, TerrainLayer, type TerrainLayerOptions } from "./layer.js";
import { type Preview, rulesOf, type TerrainBlend } from "./write-rules.js";
import type { TerrainSampler } from "./sampler/sampler.js";
import { terrainFunctions } from "./source.js";

type SerializedTerrain = Serialized<{
  gabor: { assets: TerrainLayerOptions["asset"][]; layers: object; blend?: TerrainBlend };
}>;

class TerrainPlugin extends NoisePlugin {
  constructor(material: GaborTerrainMaterial) {
    super(material, "GaborTerrain", {
      capacity: MAX_LAYERS,
      check: checkLayer,
      rulesOf: (layers) => rulesOf(layers as RuledNoise[], material),
    });
    // The material saves its layers itself.
    this.doNotSerialize = true;
    this.attach();
  }

  override getClassName(): string {
    return "GaborTerrainPlugin";
  }

  override getCustomCode(stage: string, language?: number): Record<string, string> {
    const hooks = super.getCustomCode(stage, language);
    if (stage === "fragment") hooks.CUSTOM_FRAGMENT_DEFINITIONS += terrainFunctions(language ? 1 : 0);
    return hooks;
  }

  override copyTo(): void {
    // A clone was given its layers when it was made.
  }
}

function checkLayer({ settings: { mapping } }: NoiseLayer): void {
  if (fillsVolume(mapping))
    throw new Error(`A terrain layer's mapping is "triplanar", "world" or "uv", not "${mapping}"`);
}

function toLayers(
  layers: readonly (TerrainLayerOptions | TerrainLayer)[],
  kept: WeakSet<object>,
  scene: Scene,
): TerrainLayer[] {
  if (!Array.isArray(layers) || layers.length < 1 || layers.length > MAX_LAYERS)
    throw new RangeError(`A GaborTerrainMaterial takes a list of 1 to ${MAX_LAYERS} layers, not ${layers?.length}`);
  return layers.map((given) => {
    if (kept.has(given)) return given as TerrainLayer;
    const options = given instanceof TerrainLayer ? given.noise.toOptions() : given;
    const layer = new TerrainLayer(options);
    checkNames(options, LAYER_OPTION_NAMES, scene);
    return layer;
  });
}

/**
 * A PBR material of up to eight layers of noise, each over those before it where its rule holds.
 *
 * @example
 * ground.material = new GaborTerrainMaterial("land", [{ asset: grass }, { asset: rock, rule: { slope: [0.6, 2] } }], scene);
 */
export class GaborTerrainMaterial extends PBRMaterial {
  static {
    RegisterClass("BABYLON.GaborTerrainMaterial", this);
  }

  private readonly plugin: TerrainPlugin;
  private currentLayers: readonly TerrainLayer[] = [];
  private currentBlend: TerrainBlend = "stack";
  private currentPreview: Preview = {};
  /** All that it has ever had. Those stay the same objects when they are put back. */
  private readonly ownLayers = new WeakSet<object>();

  constructor(name: string, layers: readonly TerrainLayerOptions[], scene: Scene) {
    super(name, scene);
    this.metallic = 0;
    this.roughness = 1;
    this.plugin = new TerrainPlugin(this);
    try {
      this.layers = layers;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** Each has live properties. Assign a new list, of these or of options, to add, remove or reorder layers. */
  get layers(): readonly TerrainLayer[] {
    return this.currentLayers;
  }

  set layers(given: readonly (TerrainLayerOptions | TerrainLayer)[]) {
    const layers = toLayers(given, this.ownLayers, this.getScene());
    this.plugin.stack.setLayers(layers.map((layer) => layer.noise));
    this.currentLayers = Object.freeze(layers);
    for (const layer of layers) this.ownLayers.add(layer);
    removeSliders(this);
    layers.forEach((layer, index) => addSliders(this, layer, `layer ${index + 1} `));
  }

  /** `"stack"`: each layer covers those before it. `"weights"`: the layers with a splat map or a vertex colour share the ground by those. */
  get blend(): TerrainBlend {
    return this.currentBlend;
  }

  set blend(blend: TerrainBlend) {
    checkOption("blend", v.picklist(["stack", "weights"]), blend);
    const before = this.currentBlend;
    this.currentBlend = blend;
    try {
      this.plugin.stack.setLayers(this.plugin.stack.layers);
    } catch (error) {
      this.currentBlend = before;
      throw error;
    }
  }

  /** @internal */
  get preview(): Preview {
    return this.currentPreview;
  }

  /** @internal */
  set preview(preview: Preview) {
    this.currentPreview = preview;
    this.plugin.stack.setLayers(this.plugin.stack.layers);
  }

  /** @internal The texels of a layer's shapes, if it shows any. */
  tileOf(layer: TerrainLayer): Texels | undefined {
    const { shown } = this.plugin.stack;
    const placed = shown?.placed[shown.layers.findIndex(({ original }) => original === layer.noise)];
    return placed?.kind === "shapes" ? placed.plan.texels : undefined;
  }

  /**
   * For asking what is underfoot. It reads the pixels of the textures that the layers follow.
   *
   * @example
   * const ground = await terrain.createSamplerAsync();
   * const [sand, grass] = ground.sharesAt(player.position);
   */
  async createSamplerAsync(): Promise<TerrainSampler> {
    const { createTerrainSampler } = await import("./sampler/sampler.js");
    await this.plugin.stack.whenBuilt();
    if (this.plugin.stack.error) throw this.plugin.stack.error;
    return createTerrainSampler(this, this.plugin.stack);
  }

  override getClassName(): string {
    return "GaborTerrainMaterial";
  }

  override clone(name: string, cloneTexturesOnlyOnce = true, rootUrl = ""): GaborTerrainMaterial {
    const layers = this.layers.map(({ noise }) => noise.toOptions());
    const make = (): GaborTerrainMaterial => new GaborTerrainMaterial(name, layers, this.getScene());
    const clone = SerializationHelper.Clone(make, this, { cloneTexturesOnlyOnce });
    clone.name = clone.id = name;
    clone.blend = this.blend;
    this.stencil.copyTo(clone.stencil);
    this._clonePlugins(clone, rootUrl);
    return clone;
  }

  override serialize(): SerializedTerrain {
    const assets = this.layers.map(({ noise }) => JSON.parse(noise.assetText));
    const layers = serializeTextures(this.layers.map(({ noise }) => noise.toSaved()));
    return {
      ...super.serialize(),
      customType: "BABYLON.GaborTerrainMaterial",
      gabor: { assets, layers, blend: this.blend },
    };
  }

  static override Parse(source: SerializedTerrain, scene: Scene, rootUrl: string): GaborTerrainMaterial {
    const options = parseTextures<TerrainLayerOptions[]>(source.gabor.layers, scene, rootUrl);
    const layers = options.map((layer, index) => ({ ...layer, asset: source.gabor.assets[index] }));
    const material = SerializationHelper.Parse(
      () => new GaborTerrainMaterial(source.name, layers, scene),
      source,
      scene,
      rootUrl,
    );
    material.blend = source.gabor.blend ?? "stack";
    material.stencil.parse(source.stencil, scene, rootUrl);
    Material._ParsePlugins(source, material, scene, rootUrl);
    return material;
  }
}
