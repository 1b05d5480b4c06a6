import { Material } from "@babylonjs/core/Materials/material.pure.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { defaultsOf, withDefaults } from "../../synthesis/option-spec.js";
import { fillsVolume, NOISE_DEFAULTS } from "../../synthesis/options.js";
import type { ShapePlan } from "../../synthesis/plan/shapes/shape-plan.js";
import { warnOfUnknown } from "../../synthesis/unknown-options.js";
import { MAX_LAYERS } from "../gpu/parameters/declarations.js";
import type { NoiseStack } from "../gpu/stack.js";
import { addSliders, removeSliders } from "../inspectable.js";
import { checkNames } from "../options.js";
import { NoisePlugin } from "../plugin-base.js";
import type { NoiseLayer } from "../properties.js";
import { parseTextures, type Serialized, serializeTextures } from "../serialization.js";
import { LAYER_OPTION_NAMES, type RuledNoise, TerrainLayer, type TerrainLayerOptions } from "./layer.js";
import { SHARED_NAMES, TERRAIN_OPTION_NAMES, TERRAIN_OPTIONS, type TerrainSettings } from "./options.js";
import { type Preview, rulesOf } from "./write-rules.js";
import type { TerrainSampler } from "./sampler/sampler.js";

type SerializedTerrain = Serialized<{
  gabor: { assets: TerrainLayerOptions["asset"][]; layers: object } & Partial<TerrainSettings>;
}>;

class TerrainPlugin extends NoisePlugin {
  constructor(material: GaborTerrainMaterial) {
    super(material, "GaborTerrain", {
      startsCoarse: true,
      check: checkLayer,
      overrides: () => Object.fromEntries(SHARED_NAMES.map((name) => [name, material.settings[name]])),
      rulesOf: (layers) => rulesOf(layers as RuledNoise[], material),
    });
    // Skip serializing this plugin: `GaborTerrainMaterial.serialize` saves the layers.
    this.doNotSerialize = true;
    this.attach();
  }

  override getClassName(): string {
    return "GaborTerrainPlugin";
  }

  override copyTo(): void {
    // Nothing to copy: `GaborTerrainMaterial.clone` passes the layers to the clone's constructor.
  }
}

function checkLayer({ settings }: NoiseLayer): void {
  const shared = SHARED_NAMES.find((name) => `${settings[name]}` !== `${NOISE_DEFAULTS[name]}`);
  if (shared)
    throw new Error(`The option ${shared} belongs to the whole terrain, and not to a layer: set terrain.${shared}`);
  const { mapping } = settings;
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
  return layers.map((given, index) => {
    if (kept.has(given)) return given as TerrainLayer;
    const options = given instanceof TerrainLayer ? given.noise.toOptions() : given;
    try {
      const layer = new TerrainLayer(options);
      checkLayer(layer.noise);
      checkNames(options, LAYER_OPTION_NAMES, scene);
      return layer;
    } catch (error) {
      const name = options?.name ?? options?.asset?.name;
      (error as Error).message = `In layers[${index}]${name ? `, "${name}"` : ""}: ${(error as Error).message}`;
      throw error;
    }
  });
}

export interface GaborTerrainMaterial extends TerrainSettings {}

/**
 * A PBR material of up to 32 layers of noise. Each layer covers the earlier layers wherever its rule holds.
 *
 * @example
 * ground.material = new GaborTerrainMaterial("land", [{ asset: grass }, { asset: rock, rule: { slope: [0.6, 2] } }], scene);
 */
export class GaborTerrainMaterial extends PBRMaterial {
  static {
    for (const name of TERRAIN_OPTION_NAMES)
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: GaborTerrainMaterial) {
          return this.settings[name];
        },
        set(this: GaborTerrainMaterial, value) {
          this.setOptions({ ...this.settings, [name]: value });
        },
      });
    RegisterClass("BABYLON.GaborTerrainMaterial", this);
  }

  private readonly plugin: TerrainPlugin;
  private currentLayers: readonly TerrainLayer[] = [];
  /** @internal */
  settings = defaultsOf(TERRAIN_OPTIONS);
  private currentPreview: Preview = {};
  /**
   * Every layer that this terrain has ever had. These layer objects are reused, not copied, when they are assigned to
   * `layers` again.
   */
  private readonly ownLayers = new WeakSet<object>();

  constructor(
    name: string,
    layers: readonly TerrainLayerOptions[],
    scene: Scene,
    options: Partial<TerrainSettings> = {},
  ) {
    super(name, scene);
    this.metallic = 0;
    this.roughness = 1;
    this.plugin = new TerrainPlugin(this);
    try {
      warnOfUnknown(options, TERRAIN_OPTION_NAMES, scene, (message) => Logger.Warn(message));
      this.setOptions(options);
      this.layers = layers;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /**
   * The terrain's layers, each with live properties. To add, remove or reorder layers, assign a new list of layers or
   * of layer options.
   */
  get layers(): readonly TerrainLayer[] {
    return this.currentLayers;
  }

  set layers(given: readonly (TerrainLayerOptions | TerrainLayer)[]) {
    const layers = toLayers(given, this.ownLayers, this.getScene());
    this.stack.setLayers(layers.map((layer) => layer.noise));
    this.currentLayers = Object.freeze(layers);
    for (const layer of layers) this.ownLayers.add(layer);
    removeSliders(this);
    layers.forEach((layer, index) => addSliders(this, layer, `layer ${index + 1} `));
  }

  /**
   * The GPU memory of the layers' tiles, in bytes. A scene's terrains share texture arrays, so the figure includes the
   * other terrains' tiles.
   */
  get gpuBytes(): number {
    return this.stack.shown?.bytes ?? 0;
  }

  /** @internal Sets all terrain options; omitted ones take their defaults. Changes nothing if it throws. */
  setOptions(options: Partial<TerrainSettings>): void {
    const before = this.settings;
    this.settings = withDefaults(defaultsOf(TERRAIN_OPTIONS), TERRAIN_OPTIONS, options);
    try {
      this.stack.setLayers(this.stack.layers);
    } catch (error) {
      this.settings = before;
      throw error;
    }
  }

  /** @internal */
  get stack(): NoiseStack {
    return this.plugin.stack;
  }

  /** @internal */
  get preview(): Preview {
    return this.currentPreview;
  }

  /** @internal */
  set preview(preview: Preview) {
    this.currentPreview = preview;
    this.stack.setLayers(this.stack.layers);
  }

  /**
   * @internal Returns a layer's decoded tile of shapes and its layout, or undefined if the layer is not drawn as
   * shapes.
   */
  tileOf(layer: TerrainLayer): ShapePlan | undefined {
    const { shown } = this.stack;
    const placed = shown?.placed[shown.layers.findIndex(({ original }) => original === layer.noise)];
    return placed?.kind === "shapes" ? placed.plan : undefined;
  }

  /**
   * Creates a CPU sampler that tells which layers are drawn at a position, such as under a player's feet. It reads back
   * the pixels of the textures that the layers use.
   *
   * @example
   * const ground = await terrain.createSamplerAsync();
   * const [sand, grass] = ground.sharesAt(player.position);
   */
  async createSamplerAsync(): Promise<TerrainSampler> {
    const { createTerrainSampler } = await import("./sampler/sampler.js");
    await this.stack.whenBuilt();
    if (this.stack.error) throw this.stack.error;
    return createTerrainSampler(this);
  }

  override getClassName(): string {
    return "GaborTerrainMaterial";
  }

  override clone(name: string, cloneTexturesOnlyOnce = true, rootUrl = ""): GaborTerrainMaterial {
    const layers = this.layers.map(({ noise }) => noise.toOptions());
    const make = (): GaborTerrainMaterial => new GaborTerrainMaterial(name, layers, this.getScene(), this.settings);
    const clone = SerializationHelper.Clone(make, this, { cloneTexturesOnlyOnce });
    clone.name = clone.id = name;
    this.stencil.copyTo(clone.stencil);
    this._clonePlugins(clone, rootUrl);
    return clone;
  }

  override serialize(): SerializedTerrain {
    const assets = this.layers.map(({ noise }) => JSON.parse(noise.assetText));
    // Serialize the pixels of a `sharedPaint` map only once: every layer refers to the map, which may take many
    // megabytes.
    const hasSharedPaint = this.layers.some(({ rule }) => rule.sharedPaint);
    const layers = serializeTextures(
      this.layers.map(({ noise }) => noise.toSaved()),
      hasSharedPaint,
    );
    return {
      ...super.serialize(),
      customType: "BABYLON.GaborTerrainMaterial",
      gabor: { assets, layers, ...this.settings },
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
    material.setOptions(source.gabor);
    material.stencil.parse(source.stencil, scene, rootUrl);
    Material._ParsePlugins(source, material, scene, rootUrl);
    return material;
  }
}
