// Describes, for each of Babylon's lit materials, which maps its textures hold and the factors that scale them.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { OpenPBRMaterial } from "@babylonjs/core/Materials/PBR/openpbrMaterial.js";
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import type { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.pure.js";
import { FACTOR_MAPS, MAPS, type MaterialKind, specOf } from "../../asset/maps.js";
import { COLOR, grey, type Slot } from "../../conversion/candidate.js";
import { GAMMA } from "./read-image.js";

export interface Roles {
  /**
   * The maps in each texture, keyed by the material's property name. An empty entry means that an asset cannot replace
   * that texture.
   */
  maps: Record<string, Slot["maps"]>;
  /** Whether the material computes in linear light. */
  isLinear: boolean;
  /** The material's factors for the metalness map and for the occlusion map. */
  metallic: number;
  occlusionStrength: number;
  /** The name of the material property that multiplies an asset's emission, and the value that conversion gives it. */
  emission?: [property: string, color: Color3];
  obstacle?: string;
}

const [RED, GREEN, BLUE, ALPHA] = [0, 1, 2, 3];

/** Returns the texture roles of a PBR, Standard or OpenPBR material, or undefined for any other class. */
export function rolesOf(material: Material): Roles | undefined {
  const kinds = { PBRMaterial: ofPbr, StandardMaterial: ofStandard, OpenPBRMaterial: ofOpenPbr };
  const roles = (kinds[material.getClassName() as "PBRMaterial"] as typeof ofPbr | undefined)?.(
    material as PBRMaterial,
  );
  const { useObjectSpaceNormalMap, useParallax, bumpTexture } = material as PBRMaterial;
  if (roles && bumpTexture && useObjectSpaceNormalMap)
    return { ...roles, obstacle: "Its normal map is in object space." };
  return roles && bumpTexture && useParallax
    ? { ...roles, obstacle: "It uses parallax, which an asset does not draw." }
    : roles;
}

/** Describes a colour texture with a `level`. The level multiplies linear light, so it is gamma-encoded for the fit. */
const linearColor = (level = 1): typeof COLOR => ({ ...COLOR, gain: level ** (1 / GAMMA) });

/** Returns the roles of the textures that the table of maps (asset/maps.ts) lists for a kind of material. */
function plainTexturesOf(kind: MaterialKind): Roles["maps"] {
  const entries = FACTOR_MAPS.flatMap((map) => {
    const texture = specOf(map)[kind]?.texture;
    return texture ? [[texture, { [map]: MAPS[map].isColor ? COLOR : grey(RED) }]] : [];
  });
  return Object.fromEntries(entries);
}

/**
 * Describes a colour texture's alpha channel as an opacity map, if the material uses alpha testing, or uses alpha
 * blending and `blendsByAlpha` is true. Otherwise returns no map.
 */
function opacityInColor(material: Material, blendsByAlpha: boolean): Slot["maps"] {
  return material.needAlphaTesting() || (blendsByAlpha && material.needAlphaBlending()) ? { opacity: grey(ALPHA) } : {};
}

function opacityTextureOf(material: PBRMaterial | StandardMaterial): Slot["maps"] {
  const { getAlphaFromRGB, level } = material.opacityTexture ?? {};
  return { opacity: grey(getAlphaFromRGB ? GREEN : ALPHA, level) };
}

function ofPbr(material: PBRMaterial): Roles {
  const { albedoTexture, metallicTexture, ambientTexture, microSurfaceTexture, emissiveTexture } = material;
  const isMetallic = material.isMetallicWorkflow();
  const roughness = material.useRoughnessFromMetallicTextureAlpha
    ? ALPHA
    : material.useRoughnessFromMetallicTextureGreen && GREEN;
  const hasPackedRoughness = Boolean(metallicTexture && roughness);
  const hasPackedOcclusion = Boolean(metallicTexture) && material.useAmbientOcclusionFromMetallicTextureRed;
  return {
    maps: {
      albedoTexture: {
        albedo: linearColor(albedoTexture?.level),
        ...(albedoTexture?.hasAlpha && opacityInColor(material, material.useAlphaFromAlbedoTexture)),
      },
      opacityTexture: opacityTextureOf(material),
      bumpTexture: { normal: COLOR },
      metallicTexture: {
        metalness: grey(material.useMetallnessFromMetallicTextureBlue ? BLUE : RED),
        ...(roughness && { roughness: grey(roughness) }),
        ...(hasPackedOcclusion && { occlusion: grey(RED) }),
      },
      microSurfaceTexture:
        isMetallic && !hasPackedRoughness ? { roughness: grey(RED, microSurfaceTexture?.level) } : {},
      ambientTexture: hasPackedOcclusion
        ? {}
        : { occlusion: grey(material.useAmbientInGrayScale ? RED : GREEN, ambientTexture?.level) },
      ...plainTexturesOf("pbr"),
    },
    isLinear: true,
    metallic: material.metallic ?? 1,
    occlusionStrength: material.ambientTextureStrength,
    emission: ["emissiveColor", material.emissiveColor.scale(emissiveTexture?.level ?? 1)],
  };
}

/**
 * Returns the texture roles of a StandardMaterial. That material adds its emissive texture to its emissive colour,
 * whereas an asset's emission multiplies that colour, so the texture is converted only if the colour is black.
 */
function ofStandard(material: StandardMaterial): Roles {
  const { diffuseTexture, ambientTexture, emissiveTexture, emissiveColor } = material;
  return {
    maps: {
      diffuseTexture: {
        albedo: { ...COLOR, gain: diffuseTexture?.level },
        ...(diffuseTexture?.hasAlpha && opacityInColor(material, material.useAlphaFromDiffuseTexture)),
      },
      opacityTexture: opacityTextureOf(material),
      bumpTexture: { normal: COLOR },
      ambientTexture: { occlusion: grey(GREEN, ambientTexture?.level) },
      emissiveTexture: emissiveColor.equalsFloats(0, 0, 0) ? { emission: COLOR } : {},
      ...plainTexturesOf("standard"),
    },
    isLinear: false,
    metallic: 0,
    occlusionStrength: 1,
    emission: ["emissiveColor", emissiveColor.clone().setAll(emissiveTexture?.level ?? 1)],
  };
}

function ofOpenPbr(material: OpenPBRMaterial): Roles {
  const { baseColorTexture, baseMetalnessTexture, ambientOcclusionTexture, emissionColorTexture } = material;
  const hasPackedRoughness = Boolean(baseMetalnessTexture) && material._useRoughnessFromMetallicTextureGreen;
  return {
    maps: {
      baseColorTexture: {
        albedo: linearColor(baseColorTexture?.level),
        ...(material._useAlphaFromBaseColorTexture && opacityInColor(material, true)),
      },
      geometryNormalTexture: { normal: COLOR },
      baseMetalnessTexture: {
        metalness: grey(material._useMetallicFromMetallicTextureBlue ? BLUE : RED),
        ...(hasPackedRoughness && { roughness: grey(GREEN) }),
      },
      specularRoughnessTexture: hasPackedRoughness ? {} : { roughness: grey(RED) },
      ...plainTexturesOf("openPbr"),
    },
    isLinear: true,
    metallic: material.baseMetalness,
    occlusionStrength: ambientOcclusionTexture?.level ?? 1,
    emission: ["emissionColor", material.emissionColor.scale(emissionColorTexture?.level ?? 1)],
  };
}
