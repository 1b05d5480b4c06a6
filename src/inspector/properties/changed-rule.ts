import type { TerrainRule } from "../../babylon/terrain/rule.js";
import type { Target } from "../state/targets.js";

const CONDITIONS = ["height", "slope", "curvature", "aspect", "noise", "vertexColor", "splat"] as const;
/** The parts of a terrain rule that have an on/off switch in the Inspector. */
const SWITCHED = ["slope", "aspect", "noise", "patchSize"] as const;

/**
 * Per terrain layer, the rule values to restore later: the `cover` that the rule had before a condition (height, slope
 * and so on) was first added, and the last settings of each part of the rule that the user has switched off.
 */
const memories = new WeakMap<Target, TerrainRule>();

/**
 * Returns the layer's rule with `changes` applied. Switching a condition off and on, or on and off, restores the rule.
 */
export function changedRule(layer: Target, changes: TerrainRule): TerrainRule {
  const [before, memory] = [layer.rule ?? {}, memories.get(layer) ?? {}];
  memories.set(layer, memory);
  const after = { ...before, ...changes };
  for (const name of SWITCHED) {
    if (before[name] && !after[name]) Object.assign(memory, { [name]: before[name] });
    if (!before[name] && after[name] && memory[name]) Object.assign(after, { [name]: memory[name] });
  }
  const [had, has] = [before, after].map((rule) => CONDITIONS.some((name) => rule[name]));
  if (!had && has) memory.cover = before.cover;
  // Reset a cover of 0 when a condition is added, or the layer would still show only where it is painted.
  if (before.cover === 0 && CONDITIONS.some((name) => after[name] && !before[name])) after.cover = undefined;
  if (had && !has && memory.cover === 0) after.cover = 0;
  return after;
}
