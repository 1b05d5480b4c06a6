import { Material } from "@babylonjs/core/Materials/material.pure.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import glsl from "../../../shaders/glsl/terrain.glsl";
import wgsl from "../../../shaders/wgsl/terrain.wgsl";
import { fillsVolume } from "../../synthesis/options.js";
import { MAX_LAYERS } from "../gpu/slots.js";
import { addSliders, removeSliders } from "../inspectable.js";
import { NoisePlugin } from "../plugin-base.js";
import type { NoiseLayer } from "../properties.js";
import { mapTextures, parseTextures, type Serialized, serializeTextures } from "../serialization.js";
import { TerrainLayer, type TerrainLayerOptions } from "./layer.js";
import { finiteRule } from "./rule.js";

type SerializedTerrain = Serialized<{ gabor: { assets: TerrainLayerOptions["asset"][]; layers: object } }>;

class TerrainPlugin extends NoisePlugin {
  constructor(material: Material) {
    super(material, "GaborTerrain", { capacity: MAX_LAYERS, check: checkLayer });
    // The material saves its layers itself.
    this.doNotSerialize = true;
    this.attach();
  }

  override getClassName(): string {
    return "GaborTerrainPlugin";
  }

  override getCustomCode(stage: string, language?: number): Record<string, string> {
    const hooks = super.getCustomCode(stage, language);
    if (stage === "fragment") hooks.CUSTOM_FRAGMENT_DEFINITIONS += language ? wgsl : glsl;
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
  kept: readonly TerrainLayer[] = [],
): TerrainLayer[] {
  if (!Array.isArray(layers) || layers.length < 1 || layers.length > MAX_LAYERS)
    throw new RangeError(`A GaborTerrainMaterial takes a list of 1 to ${MAX_LAYERS} layers, not ${layers?.length}`);
  return layers.map((layer) => (kept.includes(layer) ? layer : new TerrainLayer(layer)));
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
    const layers = toLayers(given, this.currentLayers);
    this.plugin.stack.setLayers(layers.map((layer) => layer.noise));
    this.currentLayers = Object.freeze(layers);
    removeSliders(this);
    layers.forEach((layer, index) => addSliders(this, layer, `layer ${index + 1} `));
  }

  override getClassName(): string {
    return "GaborTerrainMaterial";
  }

  override clone(name: string, cloneTexturesOnlyOnce = true, rootUrl = ""): GaborTerrainMaterial {
    const layers = this.layers.map(({ asset, rule, noise }) => ({
      asset,
      ...mapTextures({ ...noise.settings, rule }),
    }));
    const make = (): GaborTerrainMaterial => new GaborTerrainMaterial(name, layers, this.getScene());
    const clone = SerializationHelper.Clone(make, this, { cloneTexturesOnlyOnce });
    clone.name = clone.id = name;
    this.stencil.copyTo(clone.stencil);
    this._clonePlugins(clone, rootUrl);
    return clone;
  }

  override serialize(): SerializedTerrain {
    const assets = this.layers.map(({ noise }) => JSON.parse(noise.assetText));
    const layers = serializeTextures(
      this.layers.map(({ rule, noise }) => ({ ...noise.settings, rule: finiteRule(rule) })),
    );
    return { ...super.serialize(), customType: "BABYLON.GaborTerrainMaterial", gabor: { assets, layers } };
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
    material.stencil.parse(source.stencil, scene, rootUrl);
    Material._ParsePlugins(source, material, scene, rootUrl);
    return material;
  }
}
