import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.pure.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborAsset } from "../asset/types.js";
import { addSliders, removeSliders } from "./inspectable.js";
import { checkNames, type GaborOptions, type GaborProperties } from "./options.js";
import { NoisePlugin } from "./plugin-base.js";
import { exposeProperties, NoiseLayer } from "./properties.js";
import { mapTextures, parseOptions, type Serialized, type SerializedNoise, serializeNoise } from "./serialization.js";

export interface GaborPluginOptions extends GaborOptions {
  asset: GaborAsset;
}

export interface GaborMaterialPlugin extends GaborProperties {}

/**
 * Draws an asset on a PBRMaterial, StandardMaterial or OpenPBRMaterial, instead of textures: colour, and any normals,
 * roughness, occlusion, metalness, emission and opacity. The default mode is `"cached"`. Get the plugin back from a
 * material with `GaborMaterialPlugin.of(material)`.
 *
 * @example
 * new GaborMaterialPlugin(material, { asset: await loadGaborAsync("sand.jpg"), mapping: "world", scale: 2 });
 */
export class GaborMaterialPlugin extends NoisePlugin {
  static {
    exposeProperties(this.prototype);
    RegisterClass("BABYLON.GaborMaterialPlugin", this);
  }

  /** @internal */
  declare noise: NoiseLayer;

  constructor(material: Material, options: GaborPluginOptions);
  /** @internal Babylon makes a plugin without options when it parses or clones a material. */
  constructor(material: Material);
  constructor(material: Material, options?: GaborPluginOptions) {
    super(material, "Gabor");
    if (options && !options.asset) throw new TypeError("GaborMaterialPlugin takes its asset in the options: { asset }");
    if (options) this.draw(options.asset, options);
    checkNames(options ?? {}, ["asset"], material.getScene());
    this.attach();
    addSliders(material, this);
    // Turn on alpha testing if the asset has an opacity map and the material has no `transparencyMode`, as Babylon does
    // for a texture with `hasAlpha`.
    const { needAlphaTesting } = material;
    material.needAlphaTesting = () =>
      needAlphaTesting.call(material) ||
      (material.transparencyMode === null && Boolean(this.stack.defines.GABOR_OPACITY));
  }

  /** Returns a material's Gabor plugin, if it has one. */
  static of(material: Material | null | undefined): GaborMaterialPlugin | undefined {
    const plugin = material?.pluginManager?.getPlugin<GaborMaterialPlugin>("Gabor");
    return plugin?.stack.layers.length ? plugin : undefined;
  }

  override getClassName(): string {
    return "GaborMaterialPlugin";
  }

  override serialize(): Serialized<SerializedNoise> {
    return { name: this.name, ...serializeNoise(this.noise) };
  }

  override parse(source: SerializedNoise, scene: Scene, rootUrl: string): void {
    this.draw(source.asset, parseOptions(source, scene, rootUrl));
  }

  override copyTo(plugin: MaterialPluginBase): void {
    (plugin as GaborMaterialPlugin).draw(this.asset, mapTextures(this.noise.settings));
  }

  override dispose(forceDisposeTextures?: boolean): void {
    super.dispose(forceDisposeTextures);
    removeSliders(this._material);
  }

  private draw(asset: GaborAsset, options: GaborOptions): void {
    const noise = new NoiseLayer(asset, options, { mode: "cached" });
    this.stack.setLayers([noise]);
    this.noise = noise;
  }
}
