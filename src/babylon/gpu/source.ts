import type { Scene } from "@babylonjs/core/scene.pure.js";
import { type Constants, CONSTANTS } from "./constants.js";
import { declareExtras, declareRecords, type Language } from "./parameters/accessors.js";
import { slotCount } from "./parameters/data.js";
import { MAX_MAPS } from "./parameters/declarations.js";

export type { Language };

/** The shaders' source in one language. */
export interface ShaderParts {
  language: Language;
  /** What the accessors of the parameters need, and all else. */
  common: string;
  functions: string;
  vertexDefinitions: string;
  varyings: string;
  vertexMain: string;
  fragmentMain: string;
}

/** Functions that only some shaders call: those that stand before the others, and those that stand after them. */
export interface OptionalPart {
  before: string;
  after: string;
}

export function withParts(base: ShaderParts, parts: OptionalPart[]): ShaderParts {
  return { ...base, functions: parts.reduce((inner, { before, after }) => before + inner + after, base.functions) };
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

/** Declares each number, by its type, as GABOR_<name>. */
export function declareConstants(constants: Constants, language: Language): string {
  const lines = Object.entries(constants).flatMap(([type, values]) =>
    Object.entries(values).map(([name, value]) => {
      const literal = type === "float" ? value.toFixed(4) : type === "uint" ? `${value}u` : value;
      return `const ${language ? "" : `${type} `}GABOR_${name} = ${literal};\n`;
    }),
  );
  return lines.join("");
}

/** The noise's functions, after the constants that they share with the CPU. They need `gaborData` declared. */
export function noiseFunctions({ language, common, functions }: ShaderParts): string {
  return (
    (language ? "" : PRECISION) +
    declareConstants(CONSTANTS, language) +
    common +
    declareRecords(language) +
    functions +
    declareExtras(language)
  );
}

/** The declaration of `gaborData` for one layer, outside a uniform buffer. */
export function dataDeclaration(language: Language): string {
  return language
    ? `uniform gaborData: array<vec4f, ${slotCount(1)}>;\n`
    : `uniform highp vec4 gaborData[${slotCount(1)}];\n`;
}

/** What a material's fragment shader needs before `fragmentMain`, which leaves its result in the global `gabor`. */
export function fragmentDefinitions(parts: ShaderParts): string {
  const result = parts.language ? "var<private> gabor: GaborResult;\n" : "GaborResult gabor;\n";
  return parts.varyings + noiseFunctions(parts) + result;
}

/** Fills in a shader file's GABOR_INSERT lines. */
export function insert(shader: string, definitions: string, main = ""): string {
  return shader.replace("GABOR_INSERT_DEFINITIONS", () => definitions).replace("GABOR_INSERT_MAIN", () => main);
}
