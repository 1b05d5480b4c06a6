// Reads a glTF file's meshes and images for the converter, through Babylon's running loader and the game's decoders.
import { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { GLTFLoader } from "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import type { GLTF } from "@gltf-transform/core";
import type { GaborImage } from "../../asset/image.js";
import { getOrCompute } from "../../math/remembered.js";
import type { GltfReader } from "../../gltf/candidates.js";
import { loadPixels } from "../../import/load-pixels.js";
import { sniff } from "../../import/sniff.js";
import { readImage } from "../convert/read-image.js";
import { unlisted } from "../unlisted.js";

interface DracoExtension {
  bufferView: number;
  attributes: Record<string, number>;
}

/** For each glTF component type: the integer that represents 1.0 in a normalized accessor. */
const ONES: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

export function readerOf(loader: GLTFLoader): GltfReader {
  const decoded = new Map<object, Promise<Map<number | undefined, ArrayLike<number>>>>();
  // The loader caches an image's bytes, so an image that ends up unconverted is not fetched twice.
  const bytesOf = async (index: number): Promise<Uint8Array> => {
    const { buffer, byteOffset, byteLength } = await loader.loadImageAsync(
      `/images/${index}`,
      loader.gltf.images![index],
    );
    return new Uint8Array(buffer, byteOffset, byteLength);
  };
  return {
    async readAccessor(index, primitive) {
      const draco = primitive?.extensions?.KHR_draco_mesh_compression as DracoExtension | undefined;
      const numbers =
        draco && (await getOrCompute(decoded, draco, () => decodeDraco(loader, primitive!, draco))).get(index);
      if (numbers) return numbers;
      // Pass a copy of the accessor. The loader caches the decoded array on the accessor object, and that array would
      // clash with the data that the loader caches there for a vertex buffer.
      const [context, accessor] = [`/accessors/${index}`, { ...loader.gltf.accessors![index], _data: undefined }];
      return index === primitive?.indices
        ? loader._loadIndicesAccessorAsync(context, accessor)
        : loader._loadFloatAccessorAsync(context, accessor);
    },
    imageOf: (index) => ({
      key: `${index}`,
      read: async () => decodeImage(loader, await bytesOf(index)),
      countBytes: async () => (await bytesOf(index)).length,
    }),
  };
}

/** Decodes the indices, positions and UVs of a Draco-compressed primitive. The result is keyed by accessor index. */
async function decodeDraco(
  loader: GLTFLoader,
  primitive: GLTF.IMeshPrimitive,
  draco: DracoExtension,
): Promise<Map<number | undefined, ArrayLike<number>>> {
  const { DracoDecoder } = await import("@babylonjs/core/Meshes/Compression/dracoDecoder.js");
  const bytes = await loader.loadBufferViewAsync(
    `/bufferViews/${draco.bufferView}`,
    loader.gltf.bufferViews![draco.bufferView],
  );
  const wanted = Object.entries(draco.attributes).filter(([name]) => /^(POSITION|TEXCOORD_)/.test(name));
  const { indices, attributes } = await DracoDecoder.Default.decodeMeshToMeshDataAsync(
    bytes,
    Object.fromEntries(wanted),
  );
  const numbers = attributes.map(({ kind, data }): [number, ArrayLike<number>] => {
    const index = primitive.attributes[kind];
    const { normalized, componentType } = loader.gltf.accessors![index];
    return [
      index,
      Float32Array.from(data as Float32Array, (value) => (normalized ? value / ONES[componentType] : value)),
    ];
  });
  return new Map([...numbers, [primitive.indices, indices ?? []]]);
}

/** Decodes an image file. A KTX2 image is transcoded by Babylon into a texture, and read back from the GPU. */
async function decodeImage({ babylonScene: scene }: GLTFLoader, bytes: Uint8Array): Promise<GaborImage> {
  if (sniff(bytes) !== "KTX2") return loadPixels(bytes, false);
  const options = { buffer: bytes, mimeType: "image/ktx2", noMipmap: true, invertY: false, useSRGBBuffer: false };
  const texture = unlisted(scene, () => new Texture(`data:gabor-${scene.getUniqueId()}.ktx2`, scene, options));
  try {
    return await readImage(texture, { isTopFirst: true });
  } finally {
    texture.dispose();
  }
}
