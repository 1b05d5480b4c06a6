import type { GLTFLoader } from "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import type { IMaterial } from "@babylonjs/loaders/glTF/2.0/glTFLoaderInterfaces.js";
import { convertGltfMaterial, type GltfConversion, type GltfConverter } from "../../gltf/extension.js";
import { messageOf } from "../../import/errors.js";
import { loadGaborAsync, type LoadGaborOptions } from "../../import/load.js";
import { loadPixels } from "../../import/load-pixels.js";
import { needForTextures } from "./replace-textures.js";

/** Fits a material's textures. If one cannot be read it keeps them all, and Babylon reports what it cannot read either. */
export async function convertMaterial(
  loader: GLTFLoader,
  material: IMaterial,
  { accept, ...options }: LoadGaborOptions & Pick<GltfConverter, "accept">,
): Promise<GltfConversion> {
  const reason = needForTextures(loader.gltf, material);
  if (reason) return { reason };
  try {
    return await convertGltfMaterial(material, {
      accept,
      readPixels: async ({ index }) => loadPixels(await textureBytes(loader, index), false),
      fit: (maps) => loadGaborAsync(maps, { ...options, name: material.name, normalConvention: "opengl" }),
    });
  } catch (error) {
    options.signal?.throwIfAborted();
    return { reason: messageOf(error) };
  }
}

/** The loader keeps the bytes, so a texture that stays is not fetched twice. */
async function textureBytes(loader: GLTFLoader, index: number): Promise<ArrayBufferView> {
  const { source, extensions } = loader.gltf.textures?.[index] ?? {};
  const other = (extensions?.EXT_texture_webp ?? extensions?.EXT_texture_avif) as { source: number } | undefined;
  const image = loader.gltf.images?.[other?.source ?? source ?? -1];
  if (!image) throw new Error("The texture has no PNG, JPEG, WebP or AVIF image.");
  return loader.loadImageAsync(`/images/${image.index}`, image);
}
