import { sum } from "../../../math/numbers.js";
import type { Steps } from "../../../math/steps.js";
import type { Pursuit } from "./pursuit.js";
import type { Shape } from "./shape.js";

/**
 * The maximum number of kernel shapes. Drawing each shape takes at least seven kernel evaluations per pixel, out of a
 * budget of 64.
 */
const MAX_SHAPES = 6;
/** A kernel shape is dropped if it lowers the objective by less than this fraction. */
const MIN_WORTH = 0.001;

/** Greedily removes the least useful kernel shapes from all channels' fits, and returns the shapes that remain. */
export function* chooseShapes(pursuits: Pursuit[]): Steps<Shape[]> {
  const shapes = new Set(pursuits.flatMap(({ atoms }) => atoms.map((atom) => atom.shape)));
  // Lazy greedy search: a kernel shape's `worth` is how much the objective rises without the shape. Removing one shape
  // can only raise the others' `worth`, so a stale `worth` is a lower bound, and only the lowest needs recomputing.
  const list = [...shapes].map((shape) => ({ shape, worth: -Infinity, fresh: false }));
  let objectives = pursuits.map((pursuit) => pursuit.objectiveWithout());
  while (list.length > 1) {
    const [least] = list.sort((a, b) => a.worth - b.worth || 0);
    const users = pursuits.filter((pursuit) => pursuit.uses(least.shape));
    if (!least.fresh) {
      const loss = (pursuit: Pursuit): number =>
        pursuit.objectiveWithout(least.shape) - objectives[pursuits.indexOf(pursuit)];
      least.worth = sum(users.map((pursuit) => pursuit.spectrum.importance * loss(pursuit)));
      least.fresh = true;
      yield 0;
      continue;
    }
    if (list.length <= MAX_SHAPES && least.worth >= MIN_WORTH) break;
    list.shift();
    for (const pursuit of users) {
      pursuit.set.keep((atom) => atom.shape !== least.shape);
      pursuit.solve();
    }
    objectives = pursuits.map((pursuit, c) => (users.includes(pursuit) ? pursuit.objectiveWithout() : objectives[c]));
    for (const entry of list) entry.fresh = false;
  }
  return list.map((entry) => entry.shape);
}
