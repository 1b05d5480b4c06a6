import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { GLTFExporter } from "@babylonjs/serializers/glTF/2.0/glTFExporter.js";
import type { IGLTFExporterExtensionV2 } from "@babylonjs/serializers/glTF/2.0/glTFExporterExtension.js";
import { hasMap } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import {
  type GaborMaterialExtension,
  GLTF_EXTENSION,
  type GltfMaterial,
  type GltfTextureInfo,
  type GltfTextureName,
  holderOf,
  mapsIn,
  textureOf,
  texturesReplacedBy,
} from "../../gltf/extension.js";
import { NOISE_DEFAULTS } from "../../synthesis/options.js";
import { meanScale } from "../../synthesis/placement.js";
import type { GaborMaterial } from "../material.js";
import type { NoiseLayer } from "../properties.js";
import type { RuledNoise } from "../terrain/layer.js";
import type { GaborTerrainMaterial } from "../terrain/material.js";
import { metallicOf } from "../terrain/write-rules.js";
import { atUnitScale, bakeFallback, type FallbackImages, imageFor } from "./fallback-images.js";
import { findNoise, type FoundNoise, isGaborMaterial } from "./find-noise.js";
import { fallbackPlace, isIdentity, transformOf } from "./transforms.js";

/**
 * The internals of Babylon's glTF exporter that are used here. Its public hooks are not called for a `ShaderMaterial`.
 */
interface Exporter {
  _glTF: { extensionsUsed?: string[]; extensions?: Record<string, unknown> };
  _materials: GltfMaterial[];
  _materialMap: Map<Material, number>;
  _textures: object[];
  _materialNeedsUVsSet: Set<Material>;
  _materialExporter: { _exportImageAsync(name: string, image: Blob): Promise<number> };
  _exportMaterialAsync(material: Material, buffers: object, subMesh: unknown, primitive: Primitive): Promise<void>;
}
type Primitive = { material?: number };
type Textures = Partial<Record<keyof FallbackImages, number>>;

/** Returns a glTF texture's name for use in warnings, such as "colour texture". */
function labelOf(texture: GltfTextureName): string {
  const [{ map }] = mapsIn(texture);
  return `${{ albedo: "colour", emission: "emissive" }[map as string] ?? map} texture`;
}

let isRegistered = false;

/**
 * Makes Babylon's `GLTF2Export` write Gabor materials with their assets and baked maps. Calling it again is harmless.
 */
export function registerGaborGltfExporter(): void {
  if (isRegistered) return;
  isRegistered = true;
  GLTFExporter.RegisterExtension(GLTF_EXTENSION, (exporter) => new GaborExport(exporter as unknown as Exporter));
}

class GaborExport implements IGLTFExporterExtensionV2 {
  readonly name = GLTF_EXTENSION;
  readonly required = false;
  enabled = true;
  private readonly assetTexts: string[] = [];
  /** The names of the Khronos extensions that the exported materials use, for the file's `extensionsUsed`. */
  private readonly others = new Set<string>();
  private readonly textures = new Map<string, Textures>();
  /** The glTF index of each exported material. A material is exported twice if only some of its meshes have UVs. */
  private readonly written = new Map<string, number>();

  constructor(private readonly exporter: Exporter) {
    const exportPlain = exporter._exportMaterialAsync.bind(exporter);
    exporter._exportMaterialAsync = async (material, buffers, subMesh, primitive) => {
      const found = this.enabled && findNoise(material);
      if (!found) return exportPlain(material, buffers, subMesh, primitive);
      const { set } = found.placement;
      const hasUvs = `uv${set ? set + 1 : ""}` in buffers;
      const key = `${material.uniqueId} ${hasUvs}`;
      if (!this.written.has(key)) {
        if (isGaborMaterial(material)) primitive.material = exporter._materials.push(this.describe(material)) - 1;
        else await exportPlain(material, buffers, subMesh, primitive);
        // Remove the material from Babylon's cache, so that it is exported again for a mesh with different UV sets.
        exporter._materialMap.delete(material);
        await this.addNoise(exporter._materials[primitive.material!], material, found, hasUvs);
        this.written.set(key, primitive.material!);
      }
      primitive.material = this.written.get(key);
    };
  }

  get wasUsed(): boolean {
    return this.assetTexts.length > 0;
  }

  onExporting(): void {
    const { _glTF: file } = this.exporter;
    file.extensions![GLTF_EXTENSION] = { assets: this.assetTexts.map((text) => JSON.parse(text) as GaborAsset) };
    file.extensionsUsed = [...new Set([...file.extensionsUsed!, ...this.others])];
  }

  dispose(): void {
    this.textures.clear();
  }

  private describe(material: GaborMaterial): GltfMaterial {
    const { name, alpha, alphaCutOff, lit, backFaceCulling } = material;
    if (!lit) this.others.add("KHR_materials_unlit");
    return {
      name,
      pbrMetallicRoughness: { metallicFactor: 0, ...(alpha < 1 && { baseColorFactor: [1, 1, 1, alpha] }) },
      ...(material.needAlphaBlending()
        ? { alphaMode: "BLEND" }
        : material.needAlphaTesting() && { alphaMode: "MASK", alphaCutoff: alphaCutOff }),
      ...(!backFaceCulling && { doubleSided: true }),
      ...(!lit && { extensions: { KHR_materials_unlit: {} } }),
    };
  }

  private async addNoise(json: GltfMaterial, material: Material, found: FoundNoise, hasUvs: boolean): Promise<void> {
    const { layer, placement, losses } = found;
    const warn = (loss: string): void => Logger.Warn(`${GLTF_EXTENSION}: the material "${material.name}". ${loss}`);
    const rival = texturesReplacedBy(layer.asset).find((name) => textureOf(json, name));
    if (rival) return warn(`Its noise is left out, since glTF cannot multiply it by its ${labelOf(rival)}.`);
    losses.forEach(warn);
    setImpliedFactors(json, material, layer);
    const { mapping } = layer.settings;
    if (!hasUvs) warn("One of its meshes has no UVs, so other viewers show that mesh without the noise.");
    else if (mapping !== "uv") warn(`Other viewers place its maps by UVs, and not by the mapping "${mapping}".`);
    if (hasUvs) {
      this.exporter._materialNeedsUVsSet.add(material);
      await this.addFallback(json, found);
    }
    if (!this.assetTexts.includes(layer.assetText)) this.assetTexts.push(layer.assetText);
    const own: GaborMaterialExtension = {
      asset: this.assetTexts.indexOf(layer.assetText),
      options: optionsOf(layer),
      transform: transformOf(placement),
    };
    json.extensions = { ...json.extensions, [GLTF_EXTENSION]: own };
  }

  private async addFallback(json: GltfMaterial, { layer, placement }: FoundNoise): Promise<void> {
    const { transform, isFlipped } = fallbackPlace(placement, meanScale(layer.settings.scale));
    const textures = await this.texturesOf(layer, isFlipped);
    if (!isIdentity(transform)) this.others.add("KHR_texture_transform");
    const info = (name: keyof Textures): GltfTextureInfo => ({
      index: textures[name]!,
      ...(placement.set > 0 && { texCoord: placement.set }),
      ...(!isIdentity(transform) && { extensions: { KHR_texture_transform: transform } }),
    });
    for (const name of texturesReplacedBy(layer.asset)) holderOf(json, name)[name] = info(imageFor(name));
    if (layer.asset.outputs.height) Object.assign(json.normalTexture!, { scale: layer.bump });
  }

  private async texturesOf(layer: NoiseLayer, isFlipped: boolean): Promise<Textures> {
    const { exporter } = this;
    const key = JSON.stringify([
      isFlipped,
      { ...optionsOf(layer), ...atUnitScale(layer.settings), bump: 1, mode: "direct" },
      layer.assetText,
    ]);
    if (this.textures.has(key)) return this.textures.get(key)!;
    const textures: Textures = {};
    for (const [name, image] of Object.entries(await bakeFallback(layer, isFlipped)) as [keyof Textures, Blob][]) {
      const source = await exporter._materialExporter._exportImageAsync(`gabor${this.textures.size}_${name}`, image);
      textures[name] = exporter._textures.push({ source }) - 1;
    }
    this.textures.set(key, textures);
    return textures;
  }
}

/**
 * Sets the glTF metallic and emissive factors that a terrain or a lit `GaborMaterial` implies. These materials show
 * metalness and emission without a factor, but glTF needs one.
 */
function setImpliedFactors(json: GltfMaterial, material: Material, layer: NoiseLayer): void {
  const isTerrain = material.getClassName() === "GaborTerrainMaterial";
  const metallic = isTerrain ? metallicOf(layer as RuledNoise, material as GaborTerrainMaterial) : undefined;
  if (metallic !== undefined) (json.pbrMetallicRoughness ??= {}).metallicFactor = metallic;
  const glows = isTerrain || (isGaborMaterial(material) && material.lit);
  if (glows && hasMap(layer.asset.outputs, "emission") && !json.emissiveFactor?.some(Boolean))
    json.emissiveFactor = [1, 1, 1];
}

/** Returns the layer's options that differ from the glTF loader's defaults, without `vary`. */
function optionsOf({ settings }: NoiseLayer): GaborMaterialExtension["options"] {
  const defaults: Record<string, unknown> = { ...NOISE_DEFAULTS, mode: "cached" };
  const differs = ([name, value]: [string, unknown]): boolean =>
    name !== "vary" && value !== undefined && `${value}` !== `${defaults[name]}`;
  return Object.fromEntries(Object.entries(settings).filter(differs));
}
