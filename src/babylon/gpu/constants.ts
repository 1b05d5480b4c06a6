// The constants that the shaders share with the CPU. Each is defined, with its reason, in the module that it comes from.
import { CORE_SLICES } from "../../asset/maps.js";
import { MOST_COURSES, NO_JOINT } from "../../asset/structure/layout.js";
import { MAPPINGS } from "../../synthesis/options.js";
import { SEAM_PLANES } from "../../synthesis/placement.js";
import {
  DETAIL_PERIOD,
  DETAIL_SPAN,
  FASTER_SHARE,
  SLOWER_BY,
  SLOWER_SHARE,
} from "../../synthesis/plan/continuation.js";
import { NOISE_MAP_LEVELS, NOISE_MAP_SIZE, SLICES } from "../../synthesis/plan/noise-map-layout.js";
import { TILES_PER_ANCHOR } from "../../synthesis/plan/shapes/mapping.js";
import { STRIDE_LEVEL, STRIDE_WARP, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../synthesis/plan/strides.js";
import { BRICK, BRICK_SAMPLES, ROWS_PER_TABLE_ROW } from "../../synthesis/plan/voxel-layout.js";
import * as TUNING from "../../synthesis/tuning.js";
import { LEAST_SHARE, MOST_SOFTNESS, RIM_COST, SOFTENING } from "../../synthesis/value/shapes/borders.js";
import { PIECES_UNTIL, PROBE_TEXELS, RIM_TEXELS } from "../../synthesis/value/shapes/borders.js";
import { VARY_NAMES } from "../../synthesis/vary.js";
import { FIRST_LAYER, LAYER_SLOTS } from "./parameters/data.js";
import { EXTRA_SLICES, LARGE_MARK, RULE_NOISE } from "./parameters/declarations.js";

/** By their type in the shaders. */
export type Constants = Partial<Record<"int" | "uint" | "float", Record<string, number>>>;

export const CONSTANTS: Constants = {
  int: {
    ...Object.fromEntries(VARY_NAMES.map((name, index) => [`${name.toUpperCase()}_FIELD`, index])),
    ...{ FIRST_LAYER, LAYER_SLOTS, CORE_SLICES, EXTRA_SLICES, MOST_COURSES, NO_JOINT, SEAM_PLANES, RULE_NOISE },
  },
  uint: {
    ...{ STRIDE_X, STRIDE_Y, STRIDE_Z, STRIDE_LEVEL, STRIDE_WARP },
    ...{ BRICK_SAMPLES, ROWS_PER_TABLE_ROW },
  },
  float: {
    ...TUNING,
    ...Object.fromEntries(MAPPINGS.map((name, index) => [`${name.toUpperCase()}_MAPPING`, index])),
    ...{ BRICK, LARGE_MARK },
    ...{ TILES_PER_ANCHOR, LEAST_SHARE, SOFTENING, MOST_SOFTNESS },
    ...{ PIECES_UNTIL, RIM_COST, PROBE_RIMS: PROBE_TEXELS / RIM_TEXELS },
    ...{ ...SLICES, NOISE_MAP_LEVELS, NOISE_MAP_SIZE },
    ...{ DETAIL_PERIOD, DETAIL_SPAN, FASTER_SHARE, SLOWER_BY, SLOWER_SHARE },
  },
};
