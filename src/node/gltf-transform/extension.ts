import { Extension, type Material, type ReaderContext, type Texture, type WriterContext } from "@gltf-transform/core";
import type { GaborAsset } from "../../asset/types.js";
import { validateAsset } from "../../asset/validate.js";
import { getOrCompute } from "../../math/remembered.js";
import {
  type GaborMaterialExtension,
  type GaborRootExtension,
  GLTF_EXTENSION,
  type GltfTransform,
  transformOf,
} from "../../gltf/extension.js";
import { GaborNoise } from "./gabor-noise.js";
import { transformOfInfo } from "./slots.js";

/**
 * `EXT_gabor_noise` for glTF-Transform. Without it, reading a model drops the model's assets.
 *
 * @example
 * const io = new NodeIO().registerExtensions([...ALL_EXTENSIONS, EXTGaborNoise]);
 */
export class EXTGaborNoise extends Extension {
  static override readonly EXTENSION_NAME = GLTF_EXTENSION;
  override readonly extensionName = GLTF_EXTENSION;
  private uvTexture?: Texture;

  /** Attaches an asset to a material. The textures that the asset replaces stay in the file for other viewers. */
  setAsset(material: Material, asset: GaborAsset, fields: Omit<GaborMaterialExtension, "asset"> = {}): GaborNoise {
    const info = material.getBaseColorTextureInfo();
    return this.attach(material, asset, fields, info ? transformOfInfo(info) : {});
  }

  private attach(
    material: Material,
    asset: GaborAsset,
    fields: Omit<GaborMaterialExtension, "asset">,
    baseColorTransform: GltfTransform,
  ): GaborNoise {
    if (!this.uvTexture) {
      this.uvTexture = this.document.createTexture();
      // Detach the placeholder texture from the Document's root, so that it is neither transformed nor written.
      this.document.getGraph().disconnectParents(this.uvTexture);
    }
    return new GaborNoise(this.document.getGraph()).attachTo(
      material,
      validateAsset(asset),
      fields,
      baseColorTransform,
      this.uvTexture,
    );
  }

  override read({ jsonDoc: { json }, materials }: ReaderContext): this {
    const { assets = [] } = (json.extensions?.[GLTF_EXTENSION] ?? {}) as Partial<GaborRootExtension>;
    json.materials?.forEach((definition, index) => {
      const own = definition.extensions?.[GLTF_EXTENSION] as GaborMaterialExtension | undefined;
      if (!own) return;
      const { asset, ...fields } = own;
      if (!assets[asset])
        throw new Error(`${GLTF_EXTENSION}: material ${index} names the asset ${asset}, which the file lacks`);
      // Take the transform from the JSON: extensions are read in name order, so KHR_texture_transform is not read yet.
      this.attach(
        materials[index],
        assets[asset],
        fields,
        transformOf(definition.pbrMetallicRoughness?.baseColorTexture),
      );
    });
    return this;
  }

  override write({ jsonDoc: { json }, materialIndexMap }: WriterContext): this {
    const [assets, texts, indices] = [[] as GaborAsset[], new Map<GaborAsset, string>(), new Map<string, number>()];
    for (const material of this.document.getRoot().listMaterials()) {
      const noise = material.getExtension<GaborNoise>(GLTF_EXTENSION);
      if (!noise) continue;
      const asset = noise.getAsset();
      const index = getOrCompute(
        indices,
        getOrCompute(texts, asset, () => JSON.stringify(asset)),
        () => assets.push(asset) - 1,
      );
      (json.materials![materialIndexMap.get(material)!].extensions ??= {})[GLTF_EXTENSION] = {
        asset: index,
        ...noise.fieldsOn(material),
      };
    }
    if (assets.length > 0) (json.extensions ??= {})[GLTF_EXTENSION] = { assets };
    return this;
  }
}
