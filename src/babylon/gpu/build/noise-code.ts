import { buildPlan } from "../../../synthesis/plan/plan.js";
import { writeNoise } from "../parameters/write-noise.js";

/** What only layers of noise need on the CPU. */
export const NOISE_CODE = { buildPlan, writeNoise };
