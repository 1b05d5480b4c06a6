import { NO_JOINT } from "../../../asset/structure/layout.js";
import { hash } from "../../../math/hash.js";
import { clamp, TAU, wrap } from "../../../math/numbers.js";
import type { Coursing } from "../../plan/shapes/courses.js";
import type { Closure } from "../../plan/shapes/mapping.js";
import type { LayoutPlan } from "../../plan/shapes/shape-plan.js";
import { STRIDE_WARP, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../plan/strides.js";
import { GRAIN_REACH, SHARED_LEAD, TONE_RANGE, TONE_WANDER } from "../../tuning.js";
import { fadeOf, latticeNoise } from "../lattice.js";
import { Mipmaps } from "../mipmaps.js";
import { saltShift } from "../planes.js";
import { Choice, type Chooser, type Salts, shiftOf, zeroed } from "./choice.js";

/**
 * Lays a tile out in courses (rows of stones or planks), and shifts each course lengthwise by a random amount. A course
 * is laid in runs one tile long, which start and end at the same joint, so no stone is cut. A tile that simply repeats
 * is one course that is never shifted. The CPU version of `gaborChooseInCourses` in the shaders.
 */
export class Courses implements Chooser {
  private readonly choice = new Choice();
  private readonly tones: Mipmaps;
  private readonly own = new Float64Array(2);
  /** The size of one texel, in lattice cells of the fine noise that is added to the stones. */
  private readonly grainPerTexel: number;
  /**
   * The point's position, from 0 to 1, along the run (section of a row, one tile long) that `place` handled last.
   * `stones` holds that run's random bits, which change only at joints.
   */
  private within = 0;
  private stones = 0;
  /** The seed offset of the mesh instance that is being drawn. */
  private instance = 0;

  constructor(
    private readonly plan: LayoutPlan,
    private readonly coursing: Coursing,
    private readonly closure: Closure,
  ) {
    const { pieces, span } = plan;
    this.tones = new Mipmaps(pieces);
    this.choice.softness = plan.softness;
    const perPixel = Math.hypot(...coursing.grainCells.map((cells, axis) => cells / span[axis])) * Math.SQRT1_2;
    this.grainPerTexel = perPixel * Math.sqrt((span[0] * span[1]) / (4 * pieces.width * pieces.height));
  }

  choose(u: number, v: number, seed: number, footprint: number, salts?: Salts): Choice {
    const salt = salts?.plane ?? 0;
    this.instance = salts?.instance ?? 0;
    const { choice, own } = this;
    const { isUpright, list, blend, repeats, grain, grainCells } = this.coursing;
    const { lengths, courses } = this.closure;
    // If the pattern wraps, mesh instances must match at their edges, so they share one layout of the rows of stones.
    // Otherwise each instance gets a random offset.
    const closes = lengths[0] + lengths[1] > 0;
    const laySeed = closes ? seed - salt : seed;
    const x = (isUpright ? v : u) + (closes ? 0 : saltShift(salt, 0));
    const across = (isUpright ? u : v) + (closes ? 0 : saltShift(salt, 1));
    const inPeriod = lengths[1] ? wrap(across, lengths[1]) : across;
    const tileRow = Math.floor(inPeriod);
    const y = inPeriod - tileRow;
    let index = 0;
    while (y >= list[index].bottom && index + 1 < list.length) index++;
    const { top, bottom } = list[index];
    const number = tileRow * list.length + index;
    this.place(0, index, number, x, y, laySeed, 0);
    const { within, stones } = this;

    // Within a few texels of a joint, blend in the neighbouring run (section of this row) and the neighbouring row.
    const ofRun = Math.max(0, 0.5 - (0.5 * Math.min(within, 1 - within)) / blend[0]);
    const ofCourse = Math.max(0, 0.5 - (0.5 * Math.min(y - top, bottom - y)) / blend[1]);
    if (ofRun > 0) this.place(1, index, number, x, y, laySeed, within < 0.5 ? -1 : 1);
    if (ofCourse > 0) {
      const next = number + (y - top < bottom - y ? -1 : 1);
      const periods = lengths[1] ? Math.floor(next / courses) : 0;
      const beside = next - periods * courses;
      this.place(
        2,
        beside - list.length * Math.floor(beside / list.length),
        beside,
        x,
        y - periods * lengths[1],
        laySeed,
        0,
      );
    }
    choice.weights[0] = (1 - ofRun) * (1 - ofCourse);
    choice.weights[1] = ofRun * (1 - ofCourse);
    choice.weights[2] = ofCourse;

    // The map holds two brightness offsets (tones) for each stone: the stone's original tone and a random tone. Mixing
    // the two by the sine and cosine of an angle keeps the variance of the tones.
    const { cells } = this.plan;
    const angle = repeats
      ? TONE_WANDER * latticeNoise(u * cells[0], v * cells[1], (seed + STRIDE_WARP) | 0)
      : TAU * ((stones >>> 24) / 256 - 0.5);
    this.tones.add(0, choice.places[0], choice.places[1], footprint / 2, TONE_RANGE / 127, zeroed(own));
    choice.tone = own[0] * (Math.sin(angle) - 1) + own[1] * Math.cos(angle);
    const shown = grain * fadeOf(GRAIN_REACH * footprint * this.grainPerTexel);
    if (shown > 0) choice.tone += shown * latticeNoise(u * grainCells[0], v * grainCells[1], (seed + STRIDE_Z) | 0);
    return choice;
  }

  /**
   * Sets the texture coordinates of one copy of the tile. `index` is the row's index in the tile, and `number` is the
   * row's index on the whole plane. `runOffset` selects the run, a section of the row one tile long: 0 for the run
   * under the point, −1 for the previous, 1 for the next.
   */
  private place(
    copy: number,
    index: number,
    number: number,
    x: number,
    y: number,
    seed: number,
    runOffset: number,
  ): void {
    const { isUpright } = this.coursing;
    this.choice.places[2 * copy + Number(isUpright)] = this.alongRun(
      index,
      hash((seed + Math.imul(number, STRIDE_Y)) | 0),
      x,
      runOffset,
    );
    this.choice.places[2 * copy + Number(!isUpright)] = y;
  }

  /**
   * Returns the tile coordinate along the row of stones, and sets `within` and `stones`. Matches `gaborRun` in the
   * shaders.
   */
  private alongRun(index: number, courseBits: number, x: number, runOffset: number): number {
    const { list, texels, shifts, repeats } = this.coursing;
    const { joints } = list[index];
    const first = joints[0] / texels;
    let along = x - first - shiftOf(courseBits, shifts);
    let period = this.closure.lengths[0];
    if (period && this.instance && !repeats) {
      // So that mesh instances match at their edges, all of them draw the same stones across the wrap seam, from the
      // row's first joint to the next joint. The rest of the row is seeded per instance.
      const ahead = joints.map((joint) => 1 - wrap((joints[0] - joint) / texels, 1));
      const hasBond = shifts < texels;
      const lead = hasBond ? 1 / shifts : Math.min(SHARED_LEAD * period, ...ahead);
      along = wrap(x + lead * (hasBond ? wrap(-first * shifts, 1) : shiftOf(courseBits, 4096)), period);
      [this.within, this.stones] = [0.5, courseBits];
      if (along < lead) return first + along;
      this.stones = courseBits = hash((courseBits + this.instance) | 0);
      along -= lead;
      period -= lead;
      if (joints[0] === NO_JOINT) return along + shiftOf(courseBits, 4096);
    }
    // If the pattern wraps, the row of stones restarts at its first joint after each wrap period. The row's last run
    // (section one tile long) is therefore cut short.
    if (period) along = wrap(along, period);
    const run = Math.floor(along) + runOffset;
    const bits = hash(
      (courseBits + Math.imul(period ? clamp(run, 0, Math.ceil(period - 1e-4) - 1) : run, STRIDE_X)) | 0,
    );
    const joint = joints[2 * (bits & 1) + ((bits >> 1) & 1)];
    this.within = along - Math.floor(along);
    this.stones = joint === NO_JOINT ? courseBits : bits;
    return joint / texels + this.within;
  }
}
