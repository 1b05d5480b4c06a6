import { sum } from "../../math/numbers.js";
import { buildPlan } from "../../synthesis/plan/plan.js";
import { planRequest, showsShapes } from "../../synthesis/plan/request.js";
import { HEADER_ROW, texelAt } from "../../synthesis/plan/table.js";
import { variesKernels } from "../../synthesis/vary.js";
import { counted } from "../controls/counted.js";
import { isTexture, type Target } from "../state/targets.js";

/** Kernels that vary come from two levels of a grid, with radii of about √2 and 1/√2 times the plain one. */
const TWO_LEVELS = 2.5;

/** The work for one pixel, in words. It comes from the plan: each grid has a floor, and a morph has two budgets. */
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
