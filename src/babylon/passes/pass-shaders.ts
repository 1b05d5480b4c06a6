// Adds an asset to the shader source of one of Babylon's passes. The source has its includes expanded, and its `#if`s
// are not yet resolved.
import glslDefinitions from "../../../shaders/glue/pass-definitions.glsl";
import wgslDefinitions from "../../../shaders/glue/pass-definitions.wgsl";
import glslVertexMain from "../../../shaders/glue/pass-vertex-main.glsl";
import wgslVertexMain from "../../../shaders/glue/pass-vertex-main.wgsl";
import { SHADERS } from "../gpu/load-shaders.js";
import { fragmentDefinitions, type Language, ownAlphaTest, vertexDefinitions } from "../gpu/source.js";

export interface PassSetup {
  /** The name of the pass's shader in Babylon, such as "shadowMap". */
  pass: string;
  language: Language;
  /** All vertex attributes that the effect reads. `uv` names the attribute that holds the asset's UVs. */
  attributes: string[];
  uv?: string;
}

/** An edit to shader source: `code` replaces the first match of `at`, and `$&` in `code` stands for the match. */
type Edit = [purpose: string, at: RegExp, code: string];

/**
 * Matches the declarations of the normal, colour and UV attributes. Each pass declares these attributes under different
 * `#if`s, so all such declarations are removed, and each attribute is then declared once.
 */
const SHARED_ATTRIBUTE = /attribute (?:vec\d )?(normal|color|uv\d?)\b[^;]*;/g;
const MAIN = /void main\s*\(|@(?:vertex|fragment)\b/;

/**
 * Replaces the define `NORMAL` with `GABOR_NORMALS`. The meaning of `NORMAL` varies between passes: in the geometry
 * buffer, `NORMAL` requests a normal output.
 */
const withOwnDefines = (code: string): string => code.replace(/\bNORMAL\b/g, "GABOR_NORMALS");

function vertexEdits({ language, attributes, uv }: PassSetup): Edit[] {
  const parts = SHADERS[language].value!;
  const declarations = attributes.flatMap((name) => {
    const size = name === "normal" ? 3 : name === "color" ? 4 : /^uv\d?$/.test(name) && 2;
    if (!size) return [];
    return language ? `attribute ${name}: vec${size}f;\n` : `attribute vec${size} ${name};\n`;
  });
  const shared = vertexDefinitions(parts).replace(SHARED_ATTRIBUTE, "");
  const definitions = declarations.join("") + withOwnDefines(shared) + (language ? wgslDefinitions : glslDefinitions);
  const main = (language ? wgslVertexMain : glslVertexMain).replace("GABOR_INSERT_UV", uv ?? "uv");
  return [
    ["varyings", MAIN, `\n${definitions}\n$&`],
    // The braces give the injected variables their own scope, so that they cannot clash with the pass's variables.
    ["coordinates", /(?<=finalWorld[^]*)}\s*$/, `\n{\n${main}\n${withOwnDefines(parts.vertexMain)}\n}\n}`],
  ];
}

function fragmentEdits({ pass, language }: PassSetup): Edit[] {
  const [input, uniform, f] = language ? ["fragmentInputs.", "uniforms.", "f"] : ["", "", ""];
  const definitions = (language ? wgslDefinitions : glslDefinitions) + fragmentDefinitions(SHADERS[language].value!);
  const shade = `gaborShadeMesh(${input}vGaborWorld, ${input}vGaborWorldNormal, ${uniform}gaborEye, ${uniform}gaborMesh.xy);`;
  const own: Record<string, Edit[]> = {
    shadowMap: [
      [
        "soft shadows",
        /(?<=#else\s+if \(\(bayerDither8.*)softTransparentShadowSM\.x/,
        "softTransparentShadowSM.x * gaborBlendedOpacity()",
      ],
    ],
    glowMapGeneration: [
      [
        "glow",
        /finalColor[^;=]*=[^;]*glowColor;/,
        `$&
#if defined(GLOW) && defined(GABOR_EMISSION)
finalColor = vec4${f}((finalColor.rgb + gaborGlowFill()) * gaborEmission(), finalColor.a);
#endif
finalColor.a *= gaborBlendedOpacity();\n`,
      ],
    ],
    geometry: [
      [
        "relief",
        /#ifdef ENCODE_NORMAL/,
        `#ifdef NORMAL_WORLDSPACE
normalOutput = gaborTilt(normalOutput, gaborGradient);
#else
normalOutput = gaborTilt(normalOutput, (${uniform}gaborView * vec4${f}(gaborGradient, 0.0)).xyz);
#endif\n$&`,
      ],
      [
        "roughness and metalness",
        /#ifdef ROUGHNESS\s+roughness\*=/,
        "metal = gaborMetallic(metal);\nroughness *= gaborRoughness;\n$&",
      ],
      ["colour", /#ifdef ALBEDOCOLOR\s+color\*=/, `color *= pow(gaborColor, vec3${f}(2.2));\n$&`],
      [
        "gloss",
        /#ifdef REFLECTIVITYCOLOR\s+reflectivity.*/,
        `$&\nreflectivity *= vec4${f}(vec3${f}(pow(gaborGloss, 2.2)), gaborGloss);`,
      ],
    ],
  };
  return [
    ["functions", MAIN, `\n${withOwnDefines(definitions)}\n$&`],
    ["evaluation", /(?:void|fn) main\s*\([^{]*{/, `$&\n${shade}\n${ownAlphaTest(language)}`],
    ...(own[pass] ?? []),
  ];
}

/** Returns a pass's shader source with the asset's code injected. Calls `onMiss` for each edit that matches nothing. */
export function editPassShader(
  source: string,
  stage: string,
  setup: PassSetup,
  onMiss: (purpose: string, at: RegExp) => void,
): string {
  const isVertex = stage === "vertex";
  let code = isVertex ? source.replace(SHARED_ATTRIBUTE, "") : source;
  for (const [purpose, at, replacement] of isVertex ? vertexEdits(setup) : fragmentEdits(setup)) {
    if (!at.test(code)) onMiss(purpose, at);
    code = code.replace(at, replacement);
  }
  return code;
}
