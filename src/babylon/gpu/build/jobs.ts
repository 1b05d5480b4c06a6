// The slow jobs that build a material's textures. Their arguments and results are plain data, so that they can run in a
// worker.
import type { Steps } from "../../../math/steps.js";
import { mipmapsOf } from "../../../synthesis/plan/mipmaps.js";
import { buildNoiseMaps } from "../../../synthesis/plan/noise-maps.js";
import { buildShapePlan } from "../../../synthesis/plan/shapes/build-plan.js";
import { makeTile } from "../../../synthesis/plan/tile.js";

export const JOBS = { makeTile, buildShapePlan, buildNoiseMaps, mipmapsOf };

export type JobName = keyof typeof JOBS;
export type JobInputs<Name extends JobName> = Parameters<(typeof JOBS)[Name]>;
export type JobResult<Name extends JobName> =
  ReturnType<(typeof JOBS)[Name]> extends Steps<infer Result> ? Result : never;

export function stepsOf(name: JobName, inputs: unknown[]): Steps<unknown> {
  return (JOBS[name] as (...inputs: unknown[]) => Steps<unknown>)(...inputs);
}
