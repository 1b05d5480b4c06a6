import { buildPlan } from "../../../synthesis/plan/plan.js";
import { writeNoise } from "../parameters/write-noise.js";

/** The CPU code that only noise layers need, grouped so that it can be loaded on demand. */
export const NOISE_CODE = { buildPlan, writeNoise };
