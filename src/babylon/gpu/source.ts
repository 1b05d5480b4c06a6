import type { Scene } from "@babylonjs/core/scene.pure.js";
import {
  DETAIL_PERIOD,
  DETAIL_SPAN,
  FASTER_SHARE,
  SLOWER_BY,
  SLOWER_SHARE,
} from "../../synthesis/plan/continuation.js";
import { FILTER_VARIANCE, DEVIATIONS_PER_OCTAVE } from "../../synthesis/plan/moments.js";
import { NOISE_MAP_LEVELS, NOISE_MAP_SIZE, SLICES } from "../../synthesis/plan/noise-map-layout.js";
import { TILES_PER_ANCHOR } from "../../synthesis/plan/shapes/mapping.js";
import { HEIGHT_LEVELS, OFFSET_RANGE } from "../../synthesis/plan/shapes/shape-plan.js";
import { ANCHOR, FIRST_GRID_ROW, FIRST_WAVE_HEADER, HEADER_ROW, DEVIATION_ROW } from "../../synthesis/plan/table.js";
import { BLOCK, BLOCK_FADE, COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z, COEFFICIENTS } from "../../synthesis/plan/table.js";
import { LEADING_CURVE_ROW, MINOR_CURVE_ROW } from "../../synthesis/plan/table.js";
import { STRIDE_LEVEL, STRIDE_WARP, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../synthesis/plan/table.js";
import { MEAN_STEPS, SPREAD_RANGE } from "../../synthesis/plan/transfer.js";
import { DIRECTIONS, SIZES_PER_OCTAVE, TILE_THRESHOLD, WARP_THRESHOLD } from "../../synthesis/value/blend.js";
import { SEAM_WIDTH } from "../../synthesis/value/field.js";
import { NEGLIGIBLE } from "../../synthesis/value/kinds/gabor.js";
import { PLANE_THRESHOLD } from "../../synthesis/value/planes.js";
import { LEAST_SHARE, MOST_SOFTNESS, RIM_COST, SOFTENING } from "../../synthesis/value/shapes/borders.js";
import { PIECES_UNTIL, RIM_TEXELS, ROW_THRESHOLD, SHAPE_THRESHOLD } from "../../synthesis/value/shapes/borders.js";
import { FIRST_LAYER, LAYER_SLOTS, MAX_MAPS, ORIGIN_SLOT, slotCount, SLOTS, SPLAT_SLOT, VIEW_SLOT } from "./slots.js";

/** Babylon's `ShaderLanguage`: 0 is GLSL, 1 is WGSL. */
export type Language = 0 | 1;

/** The shaders' source in one language. */
export interface ShaderParts {
  language: Language;
  functions: string;
  vertexDefinitions: string;
  varyings: string;
  vertexMain: string;
  fragmentMain: string;
}

export const MAP_SAMPLERS = Array.from({ length: MAX_MAPS }, (_, index) => `gaborMap${index}`);
export const SAMPLERS = [
  "gaborTable",
  "gaborTiles",
  "gaborShapes",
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

const CONSTANTS = {
  int: {
    ...SLOTS,
    FIRST_LAYER,
    VIEW_SLOT,
    ORIGIN_SLOT,
    SPLAT_SLOT,
    LAYER_SLOTS,
    HEADER_ROW,
    FIRST_WAVE_HEADER,
    FIRST_GRID_ROW,
    DEVIATION_ROW,
    LEADING_CURVE_ROW,
    MINOR_CURVE_ROW,
  },
  uint: {
    STRIDE_X,
    STRIDE_Y,
    STRIDE_Z,
    STRIDE_LEVEL,
    STRIDE_WARP,
    BLOCK,
    COEFFICIENTS,
    COEFFICIENT_STEP_Y,
    COEFFICIENT_STEP_Z,
  },
  float: {
    ANCHOR,
    BLOCK_FADE,
    FILTER_VARIANCE,
    DEVIATIONS_PER_OCTAVE,
    MEAN_STEPS,
    NEGLIGIBLE,
    PLANE_THRESHOLD,
    SEAM_WIDTH,
    SPREAD_RANGE,
    TILE_THRESHOLD,
    WARP_THRESHOLD,
    SIZES_PER_OCTAVE,
    DIRECTIONS,
    HEIGHT_LEVELS,
    LEAST_SHARE,
    MOST_SOFTNESS,
    OFFSET_RANGE,
    PIECES_UNTIL,
    RIM_COST,
    RIM_TEXELS,
    ROW_THRESHOLD,
    SHAPE_THRESHOLD,
    SOFTENING,
    TILES_PER_ANCHOR,
    ...SLICES,
    NOISE_MAP_LEVELS,
    NOISE_MAP_SIZE,
    DETAIL_PERIOD,
    DETAIL_SPAN,
    FASTER_SHARE,
    SLOWER_BY,
    SLOWER_SHARE,
  },
};

export function languageOf(scene: Scene): Language {
  return scene.getEngine().isWebGPU ? 1 : 0;
}

/** Declares each number, by its type, as GABOR_<name>. */
export function declareConstants(constants: Record<string, Record<string, number>>, language: Language): string {
  const lines = Object.entries(constants).flatMap(([type, values]) =>
    Object.entries(values).map(([name, value]) => {
      const literal = type === "float" ? value.toFixed(4) : type === "uint" ? `${value}u` : value;
      return `const ${language ? "" : `${type} `}GABOR_${name} = ${literal};\n`;
    }),
  );
  return lines.join("");
}

/** The noise's functions, after the constants that they share with the CPU. They need `gaborData` declared. */
export function noiseFunctions({ language, functions }: ShaderParts): string {
  return (language ? "" : PRECISION) + declareConstants(CONSTANTS, language) + functions;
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
