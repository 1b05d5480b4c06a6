import { buildPlan, planRequest } from "../../synthesis/plan/plan.js";
import { HEADER_ROW, texelAt } from "../../synthesis/plan/table.js";
import { isTexture, type Target } from "../state/targets.js";

/** The work for one pixel, in words. It comes from the plan: each grid has a floor, and a morph has two budgets. */
export function costOf(target: Target): string {
  const planes = target.mapping === "triplanar" ? ", up to 3 times" : "";
  if (target.mode === "cached") return `3 tile reads${planes}`;
  const { table, gridCount, waveCount, levels } = buildPlan(
    target.asset,
    planRequest(target.asset, target, isTexture(target)),
  );
  let kernels = 0;
  for (let grid = 0; grid < gridCount; grid++) kernels += Math.PI * table[texelAt(2 * grid + 1, HEADER_ROW)] ** 2;
  const waves = waveCount > 0 ? `, ${waveCount} waves` : "";
  return `${Math.round(kernels * (levels ? 2 : 1))} kernels${waves}${isTexture(target) ? ", once" : planes}`;
}
