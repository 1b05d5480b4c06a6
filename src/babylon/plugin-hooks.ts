import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { fragmentDefinitions, type Language, partsIn } from "./gpu/source.js";

type Hooks = Record<string, string>;

const TILT = "normalW = gaborTilt(normalW, gabor.slope);";

/** Where each kind of material takes the noise. It multiplies the material's own values, as a texture does. */
function surfaceHooks(material: Material, language: Language): Hooks {
  const linear = language ? "toLinearSpaceVec3(gabor.color)" : "toLinearSpace(gabor.color)";
  if ("_diffuseTexture" in material)
    return {
      CUSTOM_FRAGMENT_UPDATE_DIFFUSE: `baseColor *= vec4${language ? "f" : ""}(gabor.color, 1.0);\n${TILT}`,
      CUSTOM_FRAGMENT_BEFORE_LIGHTS: "baseAmbientColor *= gabor.occlusion;",
      "!specularColor[^;=]*=[^;]*vSpecularColor\\.rgb;":
        "specularColor *= gabor.gloss;\nglossiness *= max(gabor.gloss, 0.03);",
    };
  if ("_specularRoughness" in material)
    return {
      CUSTOM_FRAGMENT_BEFORE_LIGHTS: `base_color *= ${linear};\nspecular_roughness *= gabor.roughness;\nambient_occlusion *= gabor.occlusion;\n${TILT}`,
    };
  if ("_albedoColor" in material)
    return {
      CUSTOM_FRAGMENT_BEFORE_LIGHTS: `surfaceAlbedo *= ${linear};\n${TILT}`,
      CUSTOM_FRAGMENT_UPDATE_METALLICROUGHNESS: "metallicRoughness.g *= gabor.roughness;",
      CUSTOM_FRAGMENT_UPDATE_MICROSURFACE: "microSurface *= gabor.gloss;",
      "!aoOut=ambientOcclusionBlock\\([^;]*;": "aoOut.ambientOcclusionColor *= gabor.occlusion + 1e-4;",
      // As with an occlusion texture, direct light is not dimmed.
      "!ambientOcclusionForDirectDiffuse[^;=]*=aoOut\\.ambientOcclusionColor;":
        "ambientOcclusionForDirectDiffuse /= gabor.occlusion + 1e-4;",
    };
  throw new TypeError(
    `Gabor noise goes on a PBRMaterial, StandardMaterial or OpenPBRMaterial, not a ${material.getClassName()}`,
  );
}

/** The code that a plugin adds to one stage of a material's shader. Without layers all of it drops out. */
export function hooksFor(material: Material, stage: string, language: Language): Hooks {
  const parts = partsIn(language);
  const hooks =
    stage === "vertex"
      ? { CUSTOM_VERTEX_DEFINITIONS: parts.vertexDefinitions, CUSTOM_VERTEX_MAIN_END: parts.vertexMain }
      : {
          CUSTOM_FRAGMENT_DEFINITIONS: fragmentDefinitions(language),
          CUSTOM_FRAGMENT_MAIN_BEGIN: parts.fragmentMain,
          ...surfaceHooks(material, language),
        };
  // A hook that starts with "!" is a pattern, and its code replaces the match, $0.
  const guarded = ([hook, code]: [string, string]): string =>
    `${hook[0] === "!" ? "$0" : ""}\n#if GABOR_LAYERS > 0\n${code}\n#endif\n`;
  return Object.fromEntries(Object.entries(hooks).map((entry) => [entry[0], guarded(entry)]));
}
