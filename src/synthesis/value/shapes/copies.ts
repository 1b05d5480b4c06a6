import { COLOR_NAMES, FACTOR_PLANES, MAPS, MAX_SLICES } from "../../../asset/maps.js";
import { type Closure, OPEN } from "../../plan/shapes/mapping.js";
import type { LayoutPlan, ShapePlan } from "../../plan/shapes/shape-plan.js";
import { byteOf } from "../../plan/shapes/texel-layout.js";
import { sliceCount } from "../../plan/texels.js";
import { Mipmaps } from "../mipmaps.js";
import { type Choice, type Chooser, type Salts, turnBack, zeroed } from "./choice.js";
import { Courses } from "./courses.js";
import { Scatter } from "./scatter.js";

/**
 * The indices of the height and the slope in a sample of the tile, and the sample's length. A sample has one entry for
 * each byte of a texel, with that byte's mean subtracted.
 */
export const [HEIGHT, SLOPE, PARTS] = [MAPS.height.texel, MAPS.normal.texel, 4 * MAX_SLICES];

export function chooserFor(plan: LayoutPlan, closure = OPEN): Chooser {
  return plan.coursing ? new Courses(plan, plan.coursing, closure) : new Scatter(plan);
}

/** Samples an endless plane covered with copies of the tile. The CPU version of `gaborAddCopies` in the shaders. */
export class Copies {
  private readonly chooser: Chooser;
  private readonly texels: Mipmaps;
  private readonly slices: number;
  private readonly means = new Float64Array(PARTS);
  private readonly own = new Float64Array(4);

  constructor(plan: ShapePlan, closure: Closure) {
    this.chooser = chooserFor(plan, closure);
    this.texels = new Mipmaps(plan.texels);
    this.slices = sliceCount(plan.texels);
    for (const name of [...COLOR_NAMES, ...FACTOR_PLANES]) {
      const byte = byteOf(name, plan);
      if (byte !== undefined) this.means[byte] = 255 * plan.means[name] - 128;
    }
  }

  /**
   * Writes the blended texel at `(u, v)` into `sample`, and returns the choice of copies that was used. The point is in
   * tiles, and the footprint in texels.
   */
  read(u: number, v: number, seed: number, salts: Salts, footprint: number, sample: Float64Array): Choice {
    const { means, own } = this;
    const choice = this.chooser.choose(u, v, seed, footprint, salts);
    const { places, weights, turns, tone } = choice;
    zeroed(sample);
    for (let copy = 0; copy < 3; copy++) {
      const weight = weights[copy];
      for (let slice = 0; slice < this.slices && weight > 0; slice++) {
        this.texels.add(slice, places[2 * copy], places[2 * copy + 1], footprint, 1, zeroed(own));
        if (slice === 1) turnBack(own, turns[copy]);
        for (let i = 0; i < 4; i++) sample[4 * slice + i] += weight * (own[i] - means[4 * slice + i]);
      }
    }
    for (let i = 0; i < 3; i++) sample[i] += tone * (sample[i] + means[i] + 128);
    return choice;
  }
}
