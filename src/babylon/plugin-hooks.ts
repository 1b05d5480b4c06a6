import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { SHADERS } from "./gpu/load-shaders.js";
import { fragmentDefinitions, fragmentMain, type Language, languageOf, vertexDefinitions } from "./gpu/source.js";
import { reportError } from "./report-error.js";

/** A piece of code for one of Babylon's shaders. */
interface Hook {
  /** What is lost without it, for the error. */
  purpose: string;
  /** The name of one of Babylon's injection points, or a pattern whose match, $0, the code replaces. */
  at: string | RegExp;
  code: string;
}

/** On a back face the normal has been turned round, and the relief turns with it. */
const TILT = "normalW = gaborTilt(normalW, gaborGradient * sign(dot(normalW, gaborNormal)));";

/** An asset's metalness multiplies the material's. A terrain's layer may have its own, which takes the material's place. */
const METAL = `#ifdef GABOR_METAL
metallicRoughness.r = metallicRoughness.r * (1.0 - gaborMetal.y) + gaborMetal.x;
#elif defined(GABOR_METALNESS)
metallicRoughness.r *= gaborMetalness();
#endif`;

const when = (define: string, code: string): string => `#ifdef ${define}\n${code}\n#endif`;

/** Without layers, code drops out. */
const guarded = (code = ""): string => `\n#if GABOR_LAYERS > 0\n${code}\n#endif\n`;
const inject = (purpose: string, at: string, code?: string): Hook => ({ purpose, at, code: guarded(code) });
const before = (purpose: string, at: RegExp, code: string): Hook => ({ purpose, at, code: `${guarded(code)}$0` });
const after = (purpose: string, at: RegExp, code: string): Hook => ({ purpose, at, code: `$0${guarded(code)}` });
const replace = (purpose: string, at: RegExp, code: string): Hook => ({ purpose, at, code });

/**
 * Where each kind of material takes the noise: at the place of its own textures, so that decals and detail maps come
 * after it. It multiplies the material's values, as a texture does.
 */
function surfaceHooks(material: Material, language: Language): Hook[] {
  const toLinear = language ? "toLinearSpaceVec3" : "toLinearSpace";
  const [linear, emission] = [`${toLinear}(gaborColor)`, `${toLinear}(gaborEmission())`];
  if ("_diffuseTexture" in material)
    return [
      before(
        "colour",
        /#if defined\(DECAL\) && !defined\(DECAL_AFTER_DETAIL\)/,
        `baseColor *= vec4${language ? "f" : ""}(gaborColor, 1.0);`,
      ),
      inject("occlusion and relief", "CUSTOM_FRAGMENT_BEFORE_LIGHTS", `baseAmbientColor *= gaborOcclusion;\n${TILT}`),
      after(
        "roughness",
        /specularColor[^;=]*=[^;]*vSpecularColor\.rgb;/,
        "specularColor *= gaborGloss;\nglossiness *= max(gaborGloss, 0.03);\n" +
          // It knows no metal, but a metal's highlights take its colour.
          when("GABOR_METALNESS", "specularColor *= 1.0 + gaborMetalness() * (gaborColor - 1.0);"),
      ),
      after(
        "emission",
        /emissiveColor[^;=]*=[^;]*vEmissiveColor;/,
        when("GABOR_EMISSION", "emissiveColor *= gaborEmission();"),
      ),
    ];
  if ("_specularRoughness" in material)
    return [
      inject(
        "colour, occlusion and relief",
        "CUSTOM_FRAGMENT_BEFORE_LIGHTS",
        `base_color *= ${linear};\nambient_occlusion *= gaborOcclusion;\n${TILT}`,
      ),
      replace(
        "occlusion of reflections",
        /#ifdef AMBIENT_OCCLUSION\s+(\w*specular_ambient_occlusion=.*)/,
        "#if defined(AMBIENT_OCCLUSION) || defined(GABOR_OCCLUSION)\n$1",
      ),
      after("roughness", /specular_roughness=[^;]*vReflectanceInfo\.y;/, "specular_roughness *= gaborRoughness;"),
      after(
        "metalness",
        /base_metalness=[^;]*vReflectanceInfo\.x;/,
        when("GABOR_METALNESS", "base_metalness *= gaborMetalness();"),
      ),
      after(
        "emission",
        /material_surface_emission[^;=]*=[^;]*vEmissionColor;/,
        when("GABOR_EMISSION", `material_surface_emission *= ${emission};`),
      ),
      replace(
        "horizon occlusion",
        /#ifdef HORIZONOCCLUSION\s+#if (defined\(GEOMETRY_NORMAL\).*)/,
        "#ifdef HORIZONOCCLUSION\n#if defined(GABOR_BUMP) || $1",
      ),
    ];
  if ("_albedoColor" in material)
    return [
      after("colour", /surfaceAlbedo[^;=]*=vAlbedoColor\.rgb;/, `surfaceAlbedo *= ${linear};`),
      inject("relief", "CUSTOM_FRAGMENT_BEFORE_LIGHTS", TILT),
      after(
        "roughness and metalness",
        /metallicRoughness[^;=]*=[^;]*[rR]eflectivityColor\.rg;/,
        `metallicRoughness.g *= gaborRoughness;\n${METAL}`,
      ),
      after(
        "emission",
        /finalEmissive[^;=]*=[^;]*vEmissiveColor;/,
        when("GABOR_EMISSION", `finalEmissive = (finalEmissive + gaborGlowFill()) * ${emission};`),
      ),
      inject("gloss", "CUSTOM_FRAGMENT_UPDATE_MICROSURFACE", "microSurface *= gaborGloss;"),
      after(
        "occlusion",
        /aoOut=ambientOcclusionBlock\([^;]*;/,
        "aoOut.ambientOcclusionColor *= gaborOcclusion + 1e-4;",
      ),
      // The occlusion of an ORM texture takes the place of any other.
      after(
        "occlusion beside an ORM texture",
        /aoStoreInMetalMap[^;=,]*= ?vec3f?\([^;]*;/,
        "aoStoreInMetalMap *= gaborOcclusion + 1e-4;",
      ),
      // As with an occlusion texture, direct light is not dimmed.
      after(
        "direct light in hollows",
        /ambientOcclusionForDirectDiffuse[^;=]*=aoOut\.ambientOcclusionColor;/,
        "ambientOcclusionForDirectDiffuse /= gaborOcclusion + 1e-4;",
      ),
      // Reflections that the relief sends below the surface fade, as they do with a bump texture.
      replace(
        "horizon occlusion",
        /#ifdef HORIZONOCCLUSION\s+#ifdef BUMP/,
        "#ifdef HORIZONOCCLUSION\n#if defined(GABOR_BUMP) || defined(BUMP)",
      ),
      replace(
        "horizon occlusion of the sheen",
        /defined\(HORIZONOCCLUSION\) && defined\(BUMP\)(.*)/,
        "defined(HORIZONOCCLUSION) && (defined(GABOR_BUMP) || defined(BUMP))$1",
      ),
    ];
  throw new TypeError(
    `Gabor noise goes on a PBRMaterial, StandardMaterial or OpenPBRMaterial, not a ${material.getClassName()}`,
  );
}

function hooksOf(material: Material, stage: string, language: Language): Hook[] {
  // Babylon asks for the names of the hooks before the source is there.
  const parts = SHADERS[language].value;
  if (stage === "vertex")
    return [
      inject("varyings", "CUSTOM_VERTEX_DEFINITIONS", parts && vertexDefinitions(parts)),
      inject("coordinates", "CUSTOM_VERTEX_MAIN_END", parts?.vertexMain),
    ];
  return [
    inject("functions", "CUSTOM_FRAGMENT_DEFINITIONS", parts && fragmentDefinitions(parts)),
    inject("evaluation", "CUSTOM_FRAGMENT_MAIN_BEGIN", fragmentMain(language, "scene")),
    ...surfaceHooks(material, language),
  ];
}

/** The code that a plugin adds to one stage of a material's shader. To Babylon, a name that starts with "!" is a pattern. */
export function customCodeFor(material: Material, stage: string, language: Language): Record<string, string> {
  const hooks = hooksOf(material, stage, language);
  return Object.fromEntries(hooks.map(({ at, code }) => [typeof at === "string" ? at : `!${at.source}`, code]));
}

type EditShader = (stage: string, code: string) => string;

const watched = new WeakSet<Material>();

/** Babylon passes over a hook that matches nothing. This reports each such hook of a material, once. */
export function watchForMissedHooks(material: Material): void {
  if (watched.has(material)) return;
  watched.add(material);
  const reported = new Set<string>();
  const check: EditShader = (stage, code) => {
    for (const { purpose, at } of hooksOf(material, stage, languageOf(material.getScene()))) {
      if (reported.has(purpose) || (typeof at === "string" ? code.includes(`#define ${at}`) : at.test(code))) continue;
      reported.add(purpose);
      const shader = `the ${stage} shader of ${material.getClassName()} in Babylon.js ${AbstractEngine.Version}`;
      const message = `The hook for ${purpose}, ${at}, matches nothing in ${shader}, so "${material.name}" is drawn without it`;
      reportError(material, new Error(`${message}. Update babylon-gabor, or use a Babylon.js that it is tested with`));
    }
    return code;
  };
  // Only this private method sees a shader with its includes in place and its conditions not yet resolved.
  const manager = material.pluginManager as unknown as {
    _injectCustomCode(event: unknown, earlier?: EditShader): EditShader;
  };
  const injectCustomCode = manager._injectCustomCode;
  manager._injectCustomCode = (event, earlier) =>
    injectCustomCode.call(manager, event, (stage, code) => check(stage, earlier?.(stage, code) ?? code));
}
