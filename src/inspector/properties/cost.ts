import { sum } from "../../math/numbers.js";
import { buildPlan } from "../../synthesis/plan/plan.js";
import { planRequest, showsShapes } from "../../synthesis/plan/request.js";
import { HEADER_ROW, texelAt } from "../../synthesis/plan/table.js";
import { variesKernels } from "../../synthesis/vary.js";
import { counted } from "../controls/counted.js";
import { isTexture, type Target } from "../state/targets.js";

/**
 * The cost factor when `vary` changes the Gabor kernels. The shader then sums kernels from two grids, whose kernel
 * radii are about √2 and 1/√2 times the usual radius.
 */
const TWO_LEVELS = 2.5;

/**
 * Describes the shading cost per pixel as text. Gabor kernels are counted from the plan (the data prepared for the
 * shader), since the `impulses` option alone would give too low a count: each grid of kernels has a minimum count, and
 * a morph draws the kernels of both its assets.
 */
export function costOf(target: Target): string {
  const planes = target.mapping === "triplanar" ? " a plane" : "";
  if (showsShapes(target.asset, target)) return `about 3 tile reads${isTexture(target) ? ", once" : planes}`;
  if (target.mode === "cached") return `3 tile reads${planes}`;
  const plan = buildPlan(target.asset, planRequest(target.asset, target));
  const covered = (radius: number): number => Math.PI * radius ** 2 * (plan.volume ? (4 / 3) * radius : 1);
  const over = (count: number, radiusAt: (index: number) => number): number =>
    sum(Array.from({ length: count }, (_, index) => covered(plan.table[radiusAt(index)])));
  const kernels =
    over(plan.gridCount, (grid) => texelAt(2 * grid + 1, HEADER_ROW)) * (variesKernels(target.vary) ? TWO_LEVELS : 1) +
    over(plan.ringCount, (ring) => texelAt(3 * ring, plan.sharedRow) + 2);
  const counts = { kernel: Math.round(kernels), wave: plan.waveCount, octave: plan.octaveCount };
  return `${counted(counts) || "nothing"}${isTexture(target) ? ", once" : planes}`;
}
