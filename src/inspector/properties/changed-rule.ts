import type { TerrainRule } from "../../babylon/terrain/rule.js";
import type { Target } from "../state/targets.js";

const CONDITIONS = ["height", "slope", "curvature", "aspect", "noise", "vertexColor", "splat"] as const;
/** The parts of a rule that a switch turns on and off. */
const SWITCHED = ["slope", "aspect", "noise", "patchSize"] as const;

/** By layer: the cover that it had when it last had no condition, and the parts that were switched off. */
const memories = new WeakMap<Target, TerrainRule>();

/** The layer's rule with these changes. Switching a part on and off, or off and on, leaves the rule as it was. */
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
  // A layer that shows only where it is painted would not show a new condition.
  if (before.cover === 0 && CONDITIONS.some((name) => after[name] && !before[name])) after.cover = undefined;
  if (had && !has && memory.cover === 0) after.cover = 0;
  return after;
}
