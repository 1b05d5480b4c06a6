import { hash } from "../../../math/hash.js";
import { TAU } from "../../../math/numbers.js";
import { type Coursing, NO_JOINT } from "../../plan/shapes/courses.js";
import type { LayoutPlan } from "../../plan/shapes/shape-plan.js";
import { STRIDE_WARP, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../plan/table.js";
import { GRAIN_REACH, TONE_RANGE, TONE_WANDER } from "../../tuning.js";
import { fadeOf, latticeNoise } from "../lattice.js";
import { Mipmaps } from "../mipmaps.js";
import { Choice, type Chooser, shiftOf, zeroed } from "./choice.js";

/**
 * Each course of the tile is shifted along itself. It is laid in runs of one tile's length, and each run starts at one
 * of the course's joints, so it also ends at that joint and no stone is cut. A tile that simply repeats is one course
 * that is never shifted. The twin of `gaborChooseInCourses` in the shaders.
 */
export class Courses implements Chooser {
  private readonly choice = new Choice();
  private readonly tones: Mipmaps;
  private readonly own = new Float64Array(2);
  /** How many cells of the grain a footprint of one texel covers. */
  private readonly grainPerTexel: number;
  /** Of the run that was last placed: how far along it the point is, and random bits that change only at its joints. */
  private within = 0;
  private stones = 0;

  constructor(
    private readonly plan: LayoutPlan,
    private readonly coursing: Coursing,
  ) {
    const { pieces, span } = plan;
    this.tones = new Mipmaps(pieces);
    this.choice.softness = plan.softness;
    const perPixel = Math.hypot(...coursing.grainCells.map((cells, axis) => cells / span[axis])) * Math.SQRT1_2;
    this.grainPerTexel = perPixel * Math.sqrt((span[0] * span[1]) / (4 * pieces.width * pieces.height));
  }

  choose(u: number, v: number, seed: number, footprint: number): Choice {
    const { choice, own } = this;
    const { isUpright, list, blend, repeats, grain, grainCells } = this.coursing;
    const x = isUpright ? v : u;
    const tileRow = Math.floor(isUpright ? u : v);
    const y = (isUpright ? u : v) - tileRow;
    let index = 0;
    while (y >= list[index].bottom && index + 1 < list.length) index++;
    const { top, bottom } = list[index];
    const number = tileRow * list.length + index;
    this.place(0, index, number, x, y, seed, 0);
    const { within, stones } = this;

    // Across a joint, the nearest run and the nearest course blend in over a few texels.
    const ofRun = Math.max(0, 0.5 - (0.5 * Math.min(within, 1 - within)) / blend[0]);
    const ofCourse = Math.max(0, 0.5 - (0.5 * Math.min(y - top, bottom - y)) / blend[1]);
    const side = y - top < bottom - y ? -1 : 1;
    if (ofRun > 0) this.place(1, index, number, x, y, seed, within < 0.5 ? -1 : 1);
    if (ofCourse > 0) this.place(2, (index + side + list.length) % list.length, number + side, x, y, seed, 0);
    choice.weights[0] = (1 - ofRun) * (1 - ofCourse);
    choice.weights[1] = ofRun * (1 - ofCourse);
    choice.weights[2] = ofCourse;

    // The map holds each stone's own tone and a random one. Turning from the first towards the second keeps their spread.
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

  /** Sets the place of one copy. `number` counts courses over the whole plane, and `further` picks the run before or after. */
  private place(
    copy: number,
    index: number,
    number: number,
    x: number,
    y: number,
    seed: number,
    further: number,
  ): void {
    const { isUpright, list, texels, shifts } = this.coursing;
    const { joints } = list[index];
    // A seamless texture needs courses that are the same in every tile.
    const { periodic } = this.plan;
    const courseBits = hash((seed + Math.imul(periodic ? index : number, STRIDE_Y)) | 0);
    const along = x - joints[0] / texels - shiftOf(courseBits, shifts);
    const bits = periodic ? courseBits : hash((courseBits + Math.imul(Math.floor(along) + further, STRIDE_X)) | 0);
    const joint = joints[2 * (bits & 1) + ((bits >> 1) & 1)];
    this.within = along - Math.floor(along);
    this.stones = joint === NO_JOINT ? courseBits : bits;
    this.choice.places[2 * copy + Number(isUpright)] = joint / texels + this.within;
    this.choice.places[2 * copy + Number(!isUpright)] = y;
  }
}
