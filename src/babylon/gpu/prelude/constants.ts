// The constants that the shaders share with the CPU. Each is defined and explained in the module it is imported from.
import { CORE_SLICES, EXTRA_MAPS, MAPS, MAX_SLICES } from "../../../asset/maps.js";
import { MAX_COURSES, NO_JOINT } from "../../../asset/structure/layout.js";
import { MAPPINGS } from "../../../synthesis/options.js";
import { SEAM_PLANES } from "../../../synthesis/placement.js";
import {
  DETAIL_PERIOD,
  DETAIL_SPAN,
  FASTER_SHARE,
  SLOWER_BY,
  SLOWER_SHARE,
} from "../../../synthesis/plan/continuation.js";
import { NOISE_MAP_LEVELS, NOISE_MAP_SIZE, SLICES } from "../../../synthesis/plan/noise-map-layout.js";
import { TILES_PER_ANCHOR } from "../../../synthesis/plan/shapes/mapping.js";
import { ANCHOR, STRIDE_LEVEL, STRIDE_WARP, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../../synthesis/plan/strides.js";
import { BRICK, BRICK_SAMPLES, ROWS_PER_TABLE_ROW } from "../../../synthesis/plan/voxel-layout.js";
import * as TUNING from "../../../synthesis/tuning.js";
import { MIN_SHARE, MAX_SOFTNESS, RIM_COST, SOFTENING } from "../../../synthesis/value/shapes/borders.js";
import { PIECES_UNTIL, PROBE_TEXELS, RIM_TEXELS } from "../../../synthesis/value/shapes/borders.js";
import * as NOISE_TUNING from "../../../synthesis/noise-tuning.js";
import { DEVIATION_ROW, FIRST_GRID_ROW, FIRST_WAVE_HEADER, HEADER_ROW } from "../../../synthesis/plan/table.js";
import {
  BLOCK,
  BLOCK_FADE,
  COEFFICIENT_STEP_Y,
  COEFFICIENT_STEP_Z,
  COEFFICIENTS,
} from "../../../synthesis/plan/table.js";
import { LEADING_CURVE_ROW, MINOR_CURVE_ROW, PAIR_FRACTION, PAIR_STEPS } from "../../../synthesis/plan/table.js";
import { VARY_NAMES } from "../../../synthesis/vary.js";
import { BORDERS } from "../../terrain/borders.js";
import { FIRST_LAYER, LAYER_SLOTS } from "../parameters/data.js";
import { HEIGHT_BINS, LARGE_MARK, LISTED_GRIDS, RULE_NOISE, SLOPE_BINS } from "../parameters/declarations.js";

/** The shared constants, grouped by their GLSL type. */
const CONSTANTS: Record<"int" | "uint" | "float", Record<string, number>> = {
  int: {
    ...Object.fromEntries(VARY_NAMES.map((name, index) => [`${name.toUpperCase()}_FIELD`, index])),
    ...Object.fromEntries(EXTRA_MAPS.map((name, index) => [`${name.toUpperCase()}_EXTRA`, index])),
    ...{ EXTRA_MAPS: EXTRA_MAPS.length, MAX_EXTRA_SLICES: MAX_SLICES - CORE_SLICES },
    ...{ FIRST_LAYER, LAYER_SLOTS, CORE_SLICES, MAX_COURSES, NO_JOINT, SEAM_PLANES, RULE_NOISE },
    ...{
      HEADER_ROW,
      FIRST_WAVE_HEADER,
      FIRST_GRID_ROW,
      DEVIATION_ROW,
      LEADING_CURVE_ROW,
      MINOR_CURVE_ROW,
      LISTED_GRIDS,
    },
  },
  uint: {
    /** A bit mask of the `EXTRA_MAPS` that are colours and not greyscale. */
    COLOR_EXTRAS: EXTRA_MAPS.reduce((bits, map, index) => bits | (Number(MAPS[map].isColor) << index), 0),
    ...{ STRIDE_X, STRIDE_Y, STRIDE_Z, STRIDE_LEVEL, STRIDE_WARP },
    ...{ BRICK_SAMPLES, ROWS_PER_TABLE_ROW },
    ...{ BLOCK, COEFFICIENTS, COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z },
  },
  float: {
    ...TUNING,
    ...NOISE_TUNING,
    ...BORDERS,
    ...{ ANCHOR, BLOCK_FADE, PAIR_STEPS, PAIR_FRACTION },
    ...Object.fromEntries(MAPPINGS.map((name, index) => [`${name.toUpperCase()}_MAPPING`, index])),
    ...{ BRICK, LARGE_MARK, HEIGHT_BINS, SLOPE_BINS },
    ...{ TILES_PER_ANCHOR, MIN_SHARE, SOFTENING, MAX_SOFTNESS },
    ...{ PIECES_UNTIL, RIM_COST, PROBE_RIMS: PROBE_TEXELS / RIM_TEXELS },
    ...{ ...SLICES, NOISE_MAP_LEVELS, NOISE_MAP_SIZE },
    ...{ DETAIL_PERIOD, DETAIL_SPAN, FASTER_SHARE, SLOWER_BY, SLOWER_SHARE },
  },
};

/** Returns GLSL that declares each shared constant as GABOR_<name>. */
export function declareConstants(): string {
  const lines = Object.entries(CONSTANTS).flatMap(([type, values]) =>
    Object.entries(values).map(([name, value]) => {
      const literal = type === "float" ? value.toFixed(4) : type === "uint" ? `${value}u` : value;
      return `const ${type} GABOR_${name} = ${literal};\n`;
    }),
  );
  return lines.join("");
}
