import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { FACTOR_MAPS, isExtra, type MaterialKind, specOf } from "../asset/maps.js";
import { SHADERS } from "./gpu/load-shaders.js";
import {
  alphaTest,
  fragmentDefinitions,
  fragmentMain,
  type Language,
  languageOf,
  shaderValueOf,
  vertexDefinitions,
} from "./gpu/source.js";
import { reportMissedHook } from "./report-error.js";

/** A piece of code to inject into one of Babylon's shaders. */
interface Hook {
  /** The feature that the hook provides, for the error message if its injection point is not found. */
  purpose: string;
  /** The name of one of Babylon's injection points, or a pattern whose match the code replaces ($0 is the match). */
  at: string | RegExp;
  code: string;
}

/**
 * Shader code that tilts the normal by the relief. Babylon flips the normal on back faces, so the gradient flips too.
 */
const TILT = "normalW = gaborTilt(normalW, gaborGradient * sign(dot(normalW, gaborNormal)));";

const when = (define: string, code: string): string => `#ifdef ${define}\n${code}\n#endif`;

/** Wraps shader code in an `#if`, so that it is compiled only when the material has layers. */
const guarded = (code = ""): string => `\n#if GABOR_LAYERS > 0\n${code}\n#endif\n`;
const inject = (purpose: string, at: string, code?: string): Hook => ({ purpose, at, code: guarded(code) });
const before = (purpose: string, at: RegExp, code: string): Hook => ({ purpose, at, code: `${guarded(code)}$0` });
const after = (purpose: string, at: RegExp, code: string): Hook => ({ purpose, at, code: `$0${guarded(code)}` });
const replace = (purpose: string, at: RegExp, code: string): Hook => ({ purpose, at, code });

function kindOf(material: Material): MaterialKind {
  if ("_diffuseTexture" in material) return "standard";
  if ("_specularRoughness" in material) return "openPbr";
  if ("_albedoColor" in material) return "pbr";
  throw new TypeError(
    `Gabor noise goes on a PBRMaterial, StandardMaterial or OpenPBRMaterial, not a ${material.getClassName()}`,
  );
}

const toLinear = (language: Language, color: string): string => `toLinearSpace${language ? "Vec3" : ""}(${color})`;

/**
 * Returns the hooks that multiply the material's values by the asset's maps, as listed in asset/maps.ts. If the asset
 * lacks one of `EXTRA_MAPS`, such as metalness, the material's value is left unchanged.
 */
function mapHooks(kind: MaterialKind, language: Language): Hook[] {
  return FACTOR_MAPS.flatMap((map) => {
    const [at, template] = specOf(map)[kind]?.shader ?? [];
    if (!at || !template) return [];
    const value = shaderValueOf(map);
    const code = template.replaceAll("LINEAR_MAP", toLinear(language, value)).replaceAll("MAP", value);
    return after(map, at, isExtra(map) && code !== template ? when(`GABOR_${map.toUpperCase()}`, code) : code);
  });
}

/**
 * Returns the hooks that apply the asset's colour, relief and holes. These hooks go where the material applies its
 * textures, so decals and detail maps are applied afterwards. The remaining hooks make an asset's maps behave like
 * textures.
 */
function surfaceHooks(kind: MaterialKind, language: Language): Hook[] {
  const linear = toLinear(language, "gaborColor");
  const relief = inject("relief", "CUSTOM_FRAGMENT_BEFORE_LIGHTS", TILT);
  if (kind === "standard")
    return [
      before(
        "colour",
        /#if defined\(DECAL\) && !defined\(DECAL_AFTER_DETAIL\)/,
        `baseColor *= vec4${language ? "f" : ""}(gaborColor, 1.0);`,
      ),
      relief,
      after(
        "holes",
        /alpha[^;=]*=[^;]*vDiffuseColor\.a;/,
        alphaTest(language, "alpha", `${language ? "uniforms." : ""}alphaCutOff`),
      ),
    ];
  const holes = before(
    "holes",
    /#ifdef ALPHATEST\s+#if DEBUGMODE != 88/,
    alphaTest(language, "alpha", "ALPHATESTVALUE"),
  );
  if (kind === "openPbr")
    return [
      inject("colour", "CUSTOM_FRAGMENT_BEFORE_LIGHTS", `base_color *= ${linear};`),
      relief,
      holes,
      replace(
        "occlusion of reflections",
        /#ifdef AMBIENT_OCCLUSION\s+(\w*specular_ambient_occlusion=.*)/,
        "#if defined(AMBIENT_OCCLUSION) || defined(GABOR_OCCLUSION)\n$1",
      ),
      replace(
        "horizon occlusion",
        /#ifdef HORIZONOCCLUSION\s+#if (defined\(GEOMETRY_NORMAL\).*)/,
        "#ifdef HORIZONOCCLUSION\n#if defined(GABOR_BUMP) || $1",
      ),
    ];
  return [
    after("colour", /surfaceAlbedo[^;=]*=vAlbedoColor\.rgb;/, `surfaceAlbedo *= ${linear};`),
    relief,
    holes,
    inject("gloss", "CUSTOM_FRAGMENT_UPDATE_MICROSURFACE", "microSurface *= gaborGloss;"),
    // In Babylon, an ORM texture's occlusion replaces all other occlusion, so multiply the asset's occlusion into the
    // ORM value.
    after(
      "occlusion beside an ORM texture",
      /aoStoreInMetalMap[^;=,]*= ?vec3f?\([^;]*;/,
      "aoStoreInMetalMap *= gaborOcclusion + 1e-4;",
    ),
    // Divide the asset's occlusion back out of the direct light, since Babylon's occlusion textures do not dim direct
    // light either.
    after(
      "direct light in hollows",
      /ambientOcclusionForDirectDiffuse[^;=]*=aoOut\.ambientOcclusionColor;/,
      "ambientOcclusionForDirectDiffuse /= gaborOcclusion + 1e-4;",
    ),
    // Fade out reflections whose direction the bump-mapped normal bends below the surface, as Babylon does for a bump
    // texture.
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
}

function hooksOf(material: Material, stage: string, language: Language): Hook[] {
  // `parts` may be undefined: Babylon asks for the names of the hooks before the shader source has loaded.
  const parts = SHADERS[language].value;
  if (stage === "vertex")
    return [
      inject("varyings", "CUSTOM_VERTEX_DEFINITIONS", parts && vertexDefinitions(parts)),
      inject("coordinates", "CUSTOM_VERTEX_MAIN_END", parts?.vertexMain),
    ];
  return [
    inject("functions", "CUSTOM_FRAGMENT_DEFINITIONS", parts && fragmentDefinitions(parts)),
    inject("evaluation", "CUSTOM_FRAGMENT_MAIN_BEGIN", fragmentMain(language, "scene")),
    ...surfaceHooks(kindOf(material), language),
    ...mapHooks(kindOf(material), language),
  ];
}

/**
 * Returns the code that a plugin adds to one stage of a material's shader, keyed by injection point. Babylon treats a
 * key that starts with "!" as a regular expression.
 */
export function customCodeFor(material: Material, stage: string, language: Language): Record<string, string> {
  const codes: Record<string, string> = {};
  for (const { at, code } of hooksOf(material, stage, language)) {
    const name = typeof at === "string" ? at : `!${at.source}`;
    // Concatenate hooks that share an injection point, and keep the matched text ($0) only once.
    codes[name] = name in codes ? codes[name] + code.replace("$0", "") : code;
  }
  return codes;
}

type EditShader = (stage: string, code: string) => string;

const watched = new WeakSet<Material>();

/** Reports, once each, a material's hooks that match nothing in its shader. Babylon would skip them silently. */
export function watchForMissedHooks(material: Material): void {
  if (watched.has(material)) return;
  watched.add(material);
  const reported = new Set<string>();
  const check: EditShader = (stage, code) => {
    for (const { purpose, at } of hooksOf(material, stage, languageOf(material.getScene()))) {
      if (reported.has(purpose) || (typeof at === "string" ? code.includes(`#define ${at}`) : at.test(code))) continue;
      reported.add(purpose);
      reportMissedHook(material, purpose, at, `${stage} shader of ${material.getClassName()}`);
    }
    return code;
  };
  // Wrap `_injectCustomCode`: only this private method sees the source with includes expanded and `#if`s unresolved.
  const manager = material.pluginManager as unknown as {
    _injectCustomCode(event: unknown, earlier?: EditShader): EditShader;
  };
  const injectCustomCode = manager._injectCustomCode;
  manager._injectCustomCode = (event, earlier) =>
    injectCustomCode.call(manager, event, (stage, code) => check(stage, earlier?.(stage, code) ?? code));
}
