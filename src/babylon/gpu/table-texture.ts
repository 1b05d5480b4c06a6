// Builds a material's float lookup texture, the "table texture". It holds the tables of the noise layers one below the
// other, and then one row with the courses (rows of bricks or planks) of all shape layers.
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { MAX_COURSES } from "../../asset/structure/layout.js";
import { sum } from "../../math/numbers.js";
import type { Plan } from "../../synthesis/plan/plan.js";
import type { ShapePlan } from "../../synthesis/plan/shapes/shape-plan.js";
import { TABLE_WIDTH } from "../../synthesis/plan/table.js";
import { createFloatTexture } from "./float-texture.js";

type AnyPlan = Plan | ShapePlan;

const rowsOf = (plans: readonly AnyPlan[]): number =>
  sum(plans.map((plan) => (plan.kind === "noise" ? plan.table.length / 4 / TABLE_WIDTH : 0)));

/** Returns the column and row of the table texture at which the data of one layer's `plan` start. */
export function placeInTable(plan: AnyPlan, plans: readonly AnyPlan[]): number[] {
  const index = plans.indexOf(plan);
  return plan.kind === "noise" ? [0, rowsOf(plans.slice(0, index))] : [index * MAX_COURSES, rowsOf(plans)];
}

/** Creates the table texture from the layers' precomputed data, or returns undefined if no layer needs a table. */
export function createTable(plans: readonly AnyPlan[], scene: Scene): Texture | undefined {
  const rows = rowsOf(plans) + Number(plans.some((plan) => plan.kind === "shapes" && plan.coursing));
  if (rows === 0) return undefined;
  const texels = new Float32Array(4 * TABLE_WIDTH * rows);
  for (const plan of plans) {
    const [column, row] = placeInTable(plan, plans);
    const start = 4 * (row * TABLE_WIDTH + column);
    if (plan.kind === "noise") texels.set(plan.table, start);
    else
      plan.coursing?.list.forEach(({ top, bottom, joints: [a, b, c, d] }, index) =>
        texels.set([top, bottom, a | (b << 12), c | (d << 12)], start + 4 * index),
      );
  }
  return createFloatTexture("Gabor table", texels, TABLE_WIDTH, scene);
}
