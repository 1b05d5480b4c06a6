// Describes a Babylon material as a `Candidate`, the form from which the converter decides whether to convert it.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Candidate, Placement, Slot } from "../../conversion/candidate.js";
import { invertsOf } from "./normal-convention.js";
import { readImage } from "./read-image.js";
import type { Roles } from "./texture-roles.js";
import { surfaceOf } from "./uses.js";

/** The values of Babylon's `Texture.EXPLICIT_MODE` and `Texture.CLAMP_ADDRESSMODE`. */
const [EXPLICIT_MODE, CLAMP] = [0, 0];
/** Babylon's sampling modes that use nearest-neighbour magnification. */
const NEAREST_MODES = [1, 4, 5, 6, 7, 8];

export function placementOf(texture: BaseTexture): Placement {
  const { m } = texture.getTextureMatrix();
  return { set: texture.coordinatesIndex, u: [m[0], m[4], m[8]], v: [m[1], m[5], m[9]] };
}

/**
 * Describes one texture of a material for the converter. `isLinear` means that the material reads the texture as linear
 * colour.
 */
export function slotOf(name: string, texture: BaseTexture, maps: Slot["maps"], isLinear = false): Slot {
  // Key the image by its internal texture, which clones and textures with the same URL share.
  const key = `${texture.getInternalTexture()?.uniqueId ?? `texture ${texture.uniqueId}`} ${isLinear}`;
  return {
    name,
    image: { key, read: () => readImage(texture, { isLinear }) },
    placement: placementOf(texture),
    maps,
    clamps: [texture.wrapU, texture.wrapV].map((mode) => mode === CLAMP),
    isPixelated: NEAREST_MODES.includes((texture as Texture).samplingMode),
  };
}

/** Returns the reason why a texture cannot be replaced by an asset regardless of its pixels, or undefined if it can. */
export function obstacleIn(texture: BaseTexture): string | undefined {
  const isDrawnAnew = texture.isRenderTarget || "video" in texture;
  const isAnimated =
    texture.animations.length > 0 ||
    texture
      .getScene()
      ?.animationGroups.some(({ targetedAnimations }) => targetedAnimations.some(({ target }) => target === texture));
  if (isDrawnAnew || isAnimated) return "One of its textures is animated.";
  return isUvMapped(texture) ? undefined : "One of its textures is not mapped by UVs.";
}

function isUvMapped({ coordinatesMode, isCube, is3D, is2DArray }: BaseTexture): boolean {
  return coordinatesMode === EXPLICIT_MODE && !isCube && !is3D && !is2DArray;
}

export function surfacesOf({ fillMode }: Material, parts: readonly SubMesh[]): Candidate["surfaces"] {
  return async (set) => parts.flatMap((part) => surfaceOf(part, set, fillMode) ?? []);
}

export function candidateOf(material: Material, roles: Roles, parts: readonly SubMesh[]): Candidate {
  const textures = material as unknown as Record<string, BaseTexture | null | undefined>;
  const named = Object.keys(roles.maps).filter((name) => textures[name]);
  const { invertNormalMapX, invertNormalMapY } = material as PBRMaterial;
  const slots = named.map((name) => {
    const [texture, maps] = [textures[name]!, { ...roles.maps[name] }];
    if (maps.normal) {
      const inverts = invertsOf([invertNormalMapX, invertNormalMapY], material.getScene(), parts, placementOf(texture));
      maps.normal = { ...maps.normal, inverts };
    }
    return slotOf(name, texture, maps, roles.isLinear && Boolean(maps.albedo ?? maps.emission) && !texture.gammaSpace);
  });

  // Collect the textures that are not listed in `roles.maps`, such as a specular or clear coat map. A listed texture is
  // still collected if the material also uses it for another purpose.
  const others = material.getActiveTextures();
  for (const name of named) if (others.includes(textures[name]!)) others.splice(others.indexOf(textures[name]!), 1);
  const ownName = (texture: BaseTexture): string =>
    ["specularTexture", "reflectivityTexture", "lightmapTexture"].find((name) => textures[name] === texture) ??
    `texture "${texture.name.slice(0, 60)}"`;
  // Of the remaining textures, select the UV-mapped ones, which must stay aligned with the colour texture. A detail map
  // is skipped, because it is designed to be independent of the colour texture.
  const followers = others.filter(
    (texture) =>
      isUvMapped(texture) && !texture.isRenderTarget && texture !== (material as PBRMaterial).detailMap?.texture,
  );

  const hasAsset = material.pluginManager?._plugins.some(
    (plugin) => (plugin as { stack?: { layers: unknown[] } }).stack?.layers.length,
  );
  const fitted = named.filter((name) => Object.keys(roles.maps[name]).length > 0);
  return {
    name: material.name,
    obstacle: hasAsset
      ? "It already has an asset."
      : (roles.obstacle ?? fitted.map((name) => obstacleIn(textures[name]!)).find(Boolean)),
    slots: [...slots, ...followers.map((texture) => slotOf(ownName(texture), texture, {}))],
    metallic: roles.metallic,
    surfaces: surfacesOf(material, parts),
  };
}
