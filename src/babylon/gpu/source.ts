import type { Scene } from "@babylonjs/core/scene.pure.js";
import { type FactorMap, isExtra } from "../../asset/maps.js";
import { MAX_MAPS } from "./parameters/declarations.js";

/** Babylon's `ShaderLanguage`: 0 is GLSL, 1 is WGSL. */
export type Language = 0 | 1;

/** The shaders' source in one language: the translated parts of shaders/parts.js, and files of shaders/glue. */
export interface ShaderParts {
  language: Language;
  functions: string;
  varyings: string;
  mesh: string;
  parameters: string;
  vertexAttributes: string;
  vertexMain: string;
}

export const MAP_SAMPLERS = Array.from({ length: MAX_MAPS }, (_, index) => `gaborMap${index}`);
export const SAMPLERS = [
  "gaborTable",
  "gaborTiles",
  "gaborShapes",
  "gaborLargeShapes",
  "gaborPieces",
  "gaborNoiseMaps",
  "gaborParameters",
  ...MAP_SAMPLERS,
];

/**
 * A fragment shader's integers are `mediump` unless it says otherwise, which is 16 bits on many phones. The second space
 * hides the line for floats from Babylon, which would take it for the shader's first, or lower it.
 */
const PRECISION = "precision highp int;\nprecision highp  float;\n";

export function languageOf(scene: Scene): Language {
  return scene.getEngine().isWebGPU ? 1 : 0;
}

/** How shader code reads a map at the pixel: `gaborRoughness` from a variable, and an extra such as `gaborEmission()` by a call. */
export function shaderValueOf(map: FactorMap): string {
  return `gabor${map[0].toUpperCase()}${map.slice(1)}${isExtra(map) ? "()" : ""}`;
}

/** Discards a hole's fragment. `alpha` and `cutoff` are shader code for the material's own alpha and its alpha cutoff. */
export function alphaTest(language: Language, alpha: string, cutoff: string): string {
  const pixel = language ? "fragmentInputs.position.xy" : "gl_FragCoord.xy";
  return `#ifdef GABOR_ALPHA_TEST\nif (gaborIsHole(${alpha}, ${cutoff}, ${pixel})) { discard; }\n#endif\n`;
}

/** The alpha test of a shader that has the uniforms `gaborAlpha` and `gaborCutOff`. */
export function ownAlphaTest(language: Language): string {
  const uniform = language ? "uniforms." : "";
  return alphaTest(language, `${uniform}gaborAlpha`, `${uniform}gaborCutOff`);
}

/** All that draws an asset. */
export function noiseFunctions({ language, parameters, functions }: ShaderParts): string {
  return (language ? "" : PRECISION) + parameters + functions;
}

/** What a material's two stages need outside their main functions. */
export function vertexDefinitions({ varyings, vertexAttributes }: ShaderParts): string {
  return varyings + vertexAttributes;
}

export function fragmentDefinitions(parts: ShaderParts): string {
  return parts.varyings + noiseFunctions(parts) + parts.mesh;
}

/** The start of a material's fragment shader. `eyeBlock` is the uniform block in which WGSL has `vEyePosition`. */
export function fragmentMain(language: Language, eyeBlock: "scene" | "uniforms"): string {
  const [input, eye, uniform] = language ? ["fragmentInputs.", `${eyeBlock}.`, "uniforms."] : ["", "", ""];
  const shade = (normal: string): string =>
    `gaborShadeMesh(${input}vPositionW, ${input}${normal}, ${eye}vEyePosition, ${uniform}gaborMesh.xy);`;
  // Without normals, any vector will do in their place.
  return `#ifdef NORMAL\n${shade("vNormalW")}\n#else\n${shade("vPositionW")}\n#endif\n`;
}

/** Fills in a shader file's GABOR_INSERT lines. */
export function insert(shader: string, definitions: string, main = ""): string {
  return shader.replace("GABOR_INSERT_DEFINITIONS", () => definitions).replace("GABOR_INSERT_MAIN", () => main);
}
