import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { loadedShaders } from "./gpu/load-shaders.js";
import { fragmentDefinitions, type Language } from "./gpu/source.js";

/** Code by the name of a hook. A name that starts with "!" is a pattern, and its code replaces the match, $0. */
type Hooks = Record<string, string>;

/** On a back face the normal has been turned round, and the relief turns with it. */
const TILT = "normalW = gaborTilt(normalW, gabor.slope * sign(dot(normalW, gaborSurface.normal)));";

/** A terrain's layer may have a metalness, which takes the place of the material's. */
const METAL =
  "#ifdef GABOR_FINISH\nmetallicRoughness.r = metallicRoughness.r * (1.0 - gaborMetal.y) + gaborMetal.x;\n#endif";

/** Without layers, code drops out. */
const guarded = (code = ""): string => `\n#if GABOR_LAYERS > 0\n${code}\n#endif\n`;
const after = (code: string): string => `$0${guarded(code)}`;

/**
 * Where each kind of material takes the noise: at the place of its own textures, so that decals and detail maps come
 * after it. It multiplies the material's values, as a texture does.
 */
function surfaceHooks(material: Material, language: Language): Hooks {
  const linear = language ? "toLinearSpaceVec3(gabor.color)" : "toLinearSpace(gabor.color)";
  if ("_diffuseTexture" in material)
    return {
      "!#if defined\\(DECAL\\) && !defined\\(DECAL_AFTER_DETAIL\\)": `${guarded(`baseColor *= vec4${language ? "f" : ""}(gabor.color, 1.0);`)}$0`,
      CUSTOM_FRAGMENT_BEFORE_LIGHTS: guarded(`baseAmbientColor *= gabor.occlusion;\n${TILT}`),
      "!specularColor[^;=]*=[^;]*vSpecularColor\\.rgb;": after(
        "specularColor *= gabor.gloss;\nglossiness *= max(gabor.gloss, 0.03);",
      ),
    };
  if ("_specularRoughness" in material)
    return {
      CUSTOM_FRAGMENT_BEFORE_LIGHTS: guarded(
        `base_color *= ${linear};\nambient_occlusion *= gabor.occlusion;\n${TILT}`,
      ),
      "!#ifdef AMBIENT_OCCLUSION\\s+(\\w*specular_ambient_occlusion=.*)":
        "#if defined(AMBIENT_OCCLUSION) || defined(GABOR_OCCLUSION)\n$1",
      "!specular_roughness=[^;]*vReflectanceInfo\\.y;": after("specular_roughness *= gabor.roughness;"),
      "!#ifdef HORIZONOCCLUSION\\s+#if (defined\\(GEOMETRY_NORMAL\\).*)":
        "#ifdef HORIZONOCCLUSION\n#if defined(GABOR_BUMP) || $1",
    };
  if ("_albedoColor" in material)
    return {
      "!surfaceAlbedo[^;=]*=vAlbedoColor\\.rgb;": after(`surfaceAlbedo *= ${linear};`),
      CUSTOM_FRAGMENT_BEFORE_LIGHTS: guarded(TILT),
      "!metallicRoughness[^;=]*=[^;]*[rR]eflectivityColor\\.rg;": after(
        `metallicRoughness.g *= gabor.roughness;\n${METAL}`,
      ),
      CUSTOM_FRAGMENT_UPDATE_MICROSURFACE: guarded("microSurface *= gabor.gloss;"),
      "!aoOut=ambientOcclusionBlock\\([^;]*;": after("aoOut.ambientOcclusionColor *= gabor.occlusion + 1e-4;"),
      // The occlusion of an ORM texture takes the place of any other.
      "!aoStoreInMetalMap[^;=,]*= ?vec3f?\\([^;]*;": after("aoStoreInMetalMap *= gabor.occlusion + 1e-4;"),
      // As with an occlusion texture, direct light is not dimmed.
      "!ambientOcclusionForDirectDiffuse[^;=]*=aoOut\\.ambientOcclusionColor;": after(
        "ambientOcclusionForDirectDiffuse /= gabor.occlusion + 1e-4;",
      ),
      // Reflections that the relief sends below the surface fade, as they do with a bump texture.
      "!#ifdef HORIZONOCCLUSION\\s+#ifdef BUMP": "#ifdef HORIZONOCCLUSION\n#if defined(GABOR_BUMP) || defined(BUMP)",
      "!defined\\(HORIZONOCCLUSION\\) && defined\\(BUMP\\)(.*)":
        "defined(HORIZONOCCLUSION) && (defined(GABOR_BUMP) || defined(BUMP))$1",
    };
  throw new TypeError(
    `Gabor noise goes on a PBRMaterial, StandardMaterial or OpenPBRMaterial, not a ${material.getClassName()}`,
  );
}

/** The code that a plugin adds to one stage of a material's shader. */
export function hooksFor(material: Material, stage: string, language: Language): Hooks {
  // Babylon asks for the names of the hooks before the source is there.
  const parts = loadedShaders[language];
  if (stage === "vertex")
    return {
      CUSTOM_VERTEX_DEFINITIONS: guarded(parts?.vertexDefinitions),
      CUSTOM_VERTEX_MAIN_END: guarded(parts?.vertexMain),
    };
  return {
    CUSTOM_FRAGMENT_DEFINITIONS: guarded(parts && fragmentDefinitions(parts)),
    CUSTOM_FRAGMENT_MAIN_BEGIN: guarded(parts?.fragmentMain),
    ...surfaceHooks(material, language),
  };
}
