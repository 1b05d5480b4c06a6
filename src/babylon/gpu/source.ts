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
 * Sets `highp` precision: a fragment shader's integers default to `mediump`, which is 16 bits on many phones. The
 * double space hides the `float` line from Babylon's text search. Babylon would otherwise take the line for the
 * shader's main precision statement, or lower the precision to `mediump`.
 */
const PRECISION = "precision highp int;\nprecision highp  float;\n";

export function languageOf(scene: Scene): Language {
  return scene.getEngine().isWebGPU ? 1 : 0;
}

/**
 * Returns the shader expression for a map's value at the pixel: a variable such as `gaborRoughness`, or, for one of
 * `EXTRA_MAPS`, a call such as `gaborEmission()`.
 */
export function shaderValueOf(map: FactorMap): string {
  return `gabor${map[0].toUpperCase()}${map.slice(1)}${isExtra(map) ? "()" : ""}`;
}

/**
 * Returns shader code that discards fragments in the asset's holes. `alpha` and `cutoff` are shader expressions for the
 * material's own alpha and its alpha cutoff.
 */
export function alphaTest(language: Language, alpha: string, cutoff: string): string {
  const pixel = language ? "fragmentInputs.position.xy" : "gl_FragCoord.xy";
  return `#ifdef GABOR_ALPHA_TEST\nif (gaborIsHole(${alpha}, ${cutoff}, ${pixel})) { discard; }\n#endif\n`;
}

/** Returns the alpha test code for a shader that has the uniforms `gaborAlpha` and `gaborCutOff`. */
export function ownAlphaTest(language: Language): string {
  const uniform = language ? "uniforms." : "";
  return alphaTest(language, `${uniform}gaborAlpha`, `${uniform}gaborCutOff`);
}

/** Returns the shader code that evaluates an asset: the parameter declarations and all functions. */
export function noiseFunctions({ language, parameters, functions }: ShaderParts): string {
  return (language ? "" : PRECISION) + parameters + functions;
}

/** Returns the declarations that a material's vertex shader needs outside its main function. */
export function vertexDefinitions({ varyings, vertexAttributes }: ShaderParts): string {
  return varyings + vertexAttributes;
}

export function fragmentDefinitions(parts: ShaderParts): string {
  return parts.varyings + noiseFunctions(parts) + parts.mesh;
}

/**
 * Returns the code that evaluates the asset at the start of a material's fragment shader. `eyeBlock` names the uniform
 * block that holds `vEyePosition` in WGSL.
 */
export function fragmentMain(language: Language, eyeBlock: "scene" | "uniforms"): string {
  const [input, eye, uniform] = language ? ["fragmentInputs.", `${eyeBlock}.`, "uniforms."] : ["", "", ""];
  const shade = (normal: string): string =>
    `gaborShadeMesh(${input}vPositionW, ${input}${normal}, ${eye}vEyePosition, ${uniform}gaborMesh.xy);`;
  // For a mesh without normals, pass the position as a dummy normal.
  return `#ifdef NORMAL\n${shade("vNormalW")}\n#else\n${shade("vPositionW")}\n#endif\n`;
}

/** Replaces the GABOR_INSERT_DEFINITIONS and GABOR_INSERT_MAIN placeholders of a shader file. */
export function insert(shader: string, definitions: string, main = ""): string {
  return shader.replace("GABOR_INSERT_DEFINITIONS", () => definitions).replace("GABOR_INSERT_MAIN", () => main);
}
