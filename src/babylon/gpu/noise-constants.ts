// The constants that only the shaders of noise need. Like those of constants.ts, each has its reason where it is defined.
import * as NOISE_TUNING from "../../synthesis/noise-tuning.js";
import { ANCHOR } from "../../synthesis/plan/strides.js";
import { DEVIATION_ROW, FIRST_GRID_ROW, FIRST_WAVE_HEADER, HEADER_ROW } from "../../synthesis/plan/table.js";
import { BLOCK, BLOCK_FADE, COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z, COEFFICIENTS } from "../../synthesis/plan/table.js";
import { LEADING_CURVE_ROW, MINOR_CURVE_ROW, PAIR_FRACTION, PAIR_STEPS } from "../../synthesis/plan/table.js";
import type { Constants } from "./constants.js";
import { LISTED_GRIDS } from "./parameters/declarations.js";

export const NOISE_CONSTANTS: Constants = {
  int: {
    HEADER_ROW,
    FIRST_WAVE_HEADER,
    FIRST_GRID_ROW,
    DEVIATION_ROW,
    LEADING_CURVE_ROW,
    MINOR_CURVE_ROW,
    LISTED_GRIDS,
  },
  uint: { BLOCK, COEFFICIENTS, COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z },
  float: { ...NOISE_TUNING, ANCHOR, BLOCK_FADE, PAIR_STEPS, PAIR_FRACTION },
};
