// The constants that the shaders share with the CPU. Each is defined, with its reason, in the module that it comes from.
import { CORE_SLICES } from "../../asset/maps.js";
import { MOST_COURSES } from "../../asset/structure/layout.js";
import { MAPPINGS } from "../../synthesis/options.js";
import {
  DETAIL_PERIOD,
  DETAIL_SPAN,
  FASTER_SHARE,
  SLOWER_BY,
  SLOWER_SHARE,
} from "../../synthesis/plan/continuation.js";
import { DEVIATIONS_PER_OCTAVE, FILTER_VARIANCE } from "../../synthesis/plan/moments.js";
import { NOISE_MAP_LEVELS, NOISE_MAP_SIZE, SLICES } from "../../synthesis/plan/noise-map-layout.js";
import { NO_JOINT } from "../../synthesis/plan/shapes/courses.js";
import { TILES_PER_ANCHOR } from "../../synthesis/plan/shapes/mapping.js";
import { HEIGHT_LEVELS, OFFSET_RANGE } from "../../synthesis/plan/shapes/shape-plan.js";
import { ANCHOR, DEVIATION_ROW, FIRST_GRID_ROW, FIRST_WAVE_HEADER, HEADER_ROW } from "../../synthesis/plan/table.js";
import { BLOCK, BLOCK_FADE, COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z, COEFFICIENTS } from "../../synthesis/plan/table.js";
import { LEADING_CURVE_ROW, MINOR_CURVE_ROW, PAIR_FRACTION, PAIR_STEPS } from "../../synthesis/plan/table.js";
import { STRIDE_LEVEL, STRIDE_WARP, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../synthesis/plan/table.js";
import { MEAN_STEPS, SPREAD_RANGE } from "../../synthesis/plan/transfer.js";
import * as TUNING from "../../synthesis/tuning.js";
import { DIRECTIONS, SIZES_PER_OCTAVE, TILE_THRESHOLD, WARP_THRESHOLD } from "../../synthesis/value/blend.js";
import { NEGLIGIBLE } from "../../synthesis/value/kinds/gabor.js";
import { PLANE_THRESHOLD } from "../../synthesis/value/planes.js";
import { SEAM_PLANES } from "../../synthesis/value/seams.js";
import { LEAST_SHARE, MOST_SOFTNESS, RIM_COST, SOFTENING } from "../../synthesis/value/shapes/borders.js";
import { PIECES_UNTIL, PROBE_TEXELS } from "../../synthesis/value/shapes/borders.js";
import { BRICK, BRICK_SAMPLES, ROWS_PER_TABLE_ROW } from "../../synthesis/value/voxels.js";
import { VARY_NAMES } from "../../synthesis/vary.js";
import { FIRST_LAYER, LAYER_SLOTS } from "./parameters/data.js";
import { EXTRA_SLICES, RULE_NOISE } from "./parameters/declarations.js";

/** By their type in the shaders. */
export type Constants = Partial<Record<"int" | "uint" | "float", Record<string, number>>>;

export const CONSTANTS: Constants = {
  int: {
    ...Object.fromEntries(VARY_NAMES.map((name, index) => [`${name.toUpperCase()}_FIELD`, index])),
    ...{ FIRST_LAYER, LAYER_SLOTS, CORE_SLICES, EXTRA_SLICES, MOST_COURSES, NO_JOINT, SEAM_PLANES, RULE_NOISE },
    ...{ HEADER_ROW, FIRST_WAVE_HEADER, FIRST_GRID_ROW, DEVIATION_ROW, LEADING_CURVE_ROW, MINOR_CURVE_ROW },
  },
  uint: {
    ...{ STRIDE_X, STRIDE_Y, STRIDE_Z, STRIDE_LEVEL, STRIDE_WARP },
    ...{ BRICK_SAMPLES, ROWS_PER_TABLE_ROW },
    ...{ BLOCK, COEFFICIENTS, COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z },
  },
  float: {
    ...TUNING,
    ...Object.fromEntries(MAPPINGS.map((name, index) => [`${name.toUpperCase()}_MAPPING`, index])),
    ...{ ANCHOR, BLOCK_FADE, PAIR_STEPS, PAIR_FRACTION, FILTER_VARIANCE, DEVIATIONS_PER_OCTAVE, NEGLIGIBLE },
    ...{ MEAN_STEPS, SPREAD_RANGE, PLANE_THRESHOLD, BRICK },
    ...{ TILE_THRESHOLD, WARP_THRESHOLD, SIZES_PER_OCTAVE, DIRECTIONS },
    ...{ HEIGHT_LEVELS, OFFSET_RANGE, TILES_PER_ANCHOR, LEAST_SHARE, SOFTENING, MOST_SOFTNESS },
    ...{ PIECES_UNTIL, RIM_COST, PROBE_TEXELS },
    ...{ ...SLICES, NOISE_MAP_LEVELS, NOISE_MAP_SIZE },
    ...{ DETAIL_PERIOD, DETAIL_SPAN, FASTER_SHARE, SLOWER_BY, SLOWER_SHARE },
  },
};
