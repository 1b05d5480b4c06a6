// Shrinks or removes the glTF images that Gabor assets replace. These images are the fallback for viewers that do not
// support EXT_gabor_noise.
import type { GLTF, JSONDocument } from "@gltf-transform/core";
import { IMAGE_EXTENSIONS, sourcesOf, textureInfosIn } from "../candidates.js";
import {
  type GaborMaterialExtension,
  type GaborRootExtension,
  GLTF_EXTENSION,
  type GltfMaterial,
  type GltfTextureInfo,
  holderOf,
  textureOf,
  texturesReplacedBy,
  transformOf,
} from "../extension.js";
import { factorsOf, meanFactors, withFactors } from "../factors.js";
import { imageBytes, type ImageFile } from "./model.js";
import { removeTextures, replaceImages } from "./remove.js";

export const FALLBACKS = ["keep", "small", "none"] as const;
export type Fallback = (typeof FALLBACKS)[number];

function extensionOf(material: GltfMaterial): GaborMaterialExtension | undefined {
  return material.extensions?.[GLTF_EXTENSION] as GaborMaterialExtension | undefined;
}

function assetOf(json: GLTF.IGLTF, material: GltfMaterial): GaborRootExtension["assets"][number] | undefined {
  return (json.extensions?.[GLTF_EXTENSION] as GaborRootExtension | undefined)?.assets[
    extensionOf(material)?.asset ?? -1
  ];
}

/** Finds the texture references that the materials' assets replace, and the images that only those references use. */
function replacedIn(
  json: GLTF.IGLTF,
  materials: readonly number[],
): { infos: Set<GltfTextureInfo>; images: Set<number> } {
  const infos = new Set(
    materials.flatMap((index) => {
      const material = json.materials![index];
      return texturesReplacedBy(assetOf(json, material)!).flatMap((name) => textureOf(material, name) ?? []);
    }),
  );
  const imagesOf = ({ index }: GltfTextureInfo): number[] => sourcesOf(json.textures?.[index]);
  const images = new Set([...infos].flatMap(imagesOf));
  for (const [, info] of textureInfosIn(json))
    if (!infos.has(info)) imagesOf(info).forEach((image) => images.delete(image));
  return { infos, images };
}

/** Returns the indices of the materials that have an asset, whether added by this conversion or already in the file. */
export function materialsWithAssets(json: GLTF.IGLTF): number[] {
  return (json.materials ?? []).flatMap((material, index) => (assetOf(json, material) ? index : []));
}

/** Removes the textures that assets replace, and sets the materials' factors to the assets' mean values instead. */
export function dropImages(model: JSONDocument, materials: readonly number[]): void {
  const { json } = model;
  const dropped = [...replacedIn(json, materials).infos].map(({ index }) => index);
  for (const index of materials) {
    const [material, asset] = [json.materials![index], assetOf(json, json.materials![index])!];
    const [own, base] = [extensionOf(material)!, textureOf(material, "baseColorTexture")];
    if (!base) continue;
    const transform = transformOf(base);
    if (Object.keys(transform).length > 0) own.transform ??= transform;
    const factors = (own.factors = { ...factorsOf(material), ...own.factors });
    const plain = (json.materials![index] = withFactors(material, meanFactors(factors, asset)));
    for (const name of texturesReplacedBy(asset)) delete holderOf(plain, name)[name];
  }
  removeTextures(model, dropped);
}

/** Substitutes downscaled copies for the images that are used only by textures that assets replace. */
export async function shrinkImages(
  model: JSONDocument,
  materials: readonly number[],
  shrink: (bytes: Uint8Array<ArrayBuffer>, hasOpacity: boolean) => Promise<ImageFile>,
): Promise<void> {
  const { json } = model;
  const copies = new Map<number, ImageFile>();
  const cutOuts = materials.map((index) => json.materials![index]).filter((one) => assetOf(json, one)!.outputs.opacity);
  const withOpacity = cutOuts.flatMap((one) =>
    sourcesOf(json.textures?.[textureOf(one, "baseColorTexture")?.index ?? -1]),
  );
  for (const image of replacedIn(json, materials).images) {
    const bytes = imageBytes(model, image);
    const copy = await shrink(bytes, withOpacity.includes(image));
    if (copy.bytes.length < bytes.length) copies.set(image, copy);
  }
  // The downscaled copies are JPEG or PNG, so reference them from `source`, not from a WebP, AVIF or KTX2 extension.
  for (const texture of json.textures ?? [])
    for (const name of IMAGE_EXTENSIONS) {
      const { source = -1 } = (texture.extensions?.[name] ?? {}) as GLTF.ITexture;
      if (!copies.has(source)) continue;
      texture.source ??= source;
      delete texture.extensions![name];
      if (Object.keys(texture.extensions!).length === 0) delete texture.extensions;
    }
  replaceImages(model, copies);
}
