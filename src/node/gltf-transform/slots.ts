// Accesses a glTF-Transform material by its glTF JSON field names, which the rest of the package uses.
import type { Material, Texture, TextureInfo } from "@gltf-transform/core";
import type { Transform } from "@gltf-transform/extensions";
import type { GltfFactors, GltfTextureName, GltfTransform } from "../../gltf/extension.js";

interface SlotAccess {
  get(material: Material): Texture | null;
  set(material: Material, texture: Texture | null): unknown;
  /** The factors that multiply the texture. */
  factors: (keyof GltfFactors)[];
}

export const SLOTS: Record<GltfTextureName, SlotAccess> = {
  baseColorTexture: {
    get: (m) => m.getBaseColorTexture(),
    set: (m, t) => m.setBaseColorTexture(t),
    factors: ["baseColorFactor"],
  },
  normalTexture: { get: (m) => m.getNormalTexture(), set: (m, t) => m.setNormalTexture(t), factors: ["normalScale"] },
  metallicRoughnessTexture: {
    get: (m) => m.getMetallicRoughnessTexture(),
    set: (m, t) => m.setMetallicRoughnessTexture(t),
    factors: ["metallicFactor", "roughnessFactor"],
  },
  occlusionTexture: {
    get: (m) => m.getOcclusionTexture(),
    set: (m, t) => m.setOcclusionTexture(t),
    factors: ["occlusionStrength"],
  },
  emissiveTexture: {
    get: (m) => m.getEmissiveTexture(),
    set: (m, t) => m.setEmissiveTexture(t),
    factors: ["emissiveFactor"],
  },
};

export function factorsOfMaterial(material: Material): Required<GltfFactors> {
  return {
    baseColorFactor: material.getBaseColorFactor(),
    metallicFactor: material.getMetallicFactor(),
    roughnessFactor: material.getRoughnessFactor(),
    emissiveFactor: material.getEmissiveFactor(),
    normalScale: material.getNormalScale(),
    occlusionStrength: material.getOcclusionStrength(),
  };
}

/** Merges a texture's UV set and its KHR_texture_transform into one object, with defaults filled in. */
export function transformOfInfo(info: TextureInfo): Required<GltfTransform> {
  const transform = info.getExtension<Transform>("KHR_texture_transform");
  return {
    offset: transform?.getOffset() ?? [0, 0],
    rotation: transform?.getRotation() ?? 0,
    scale: transform?.getScale() ?? [1, 1],
    texCoord: transform?.getTexCoord() ?? info.getTexCoord(),
  };
}
