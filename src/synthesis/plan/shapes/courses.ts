// A structure's courses, in the form that the CPU and the shaders read.
import type { Courses, Structure } from "../../../asset/types.js";
import { layoutOf, NO_JOINT, STARTS } from "../../../asset/structure/layout.js";

/** Lengths count in tiles, with x along the courses. */
export interface Coursing {
  /** The courses run along the tile's y. */
  isUpright: boolean;
  /** The tile is one course that is never shifted. */
  repeats: boolean;
  /** The length of a course, in the texels that its joints count in. */
  texels: number;
  /** A course is shifted by a multiple of one over this. */
  shifts: number;
  /** How far two runs, and two courses, blend to either side of their joint. */
  blend: number[];
  /** The grain that is drawn and not stored: its share of the colour, and the cells of its lattice along the tile's x and y. */
  grain: number;
  grainCells: number[];
  list: { top: number; bottom: number; joints: number[] }[];
}

export function coursingOf(structure: Pick<Structure, "size" | "periods"> & { courses: Courses }): Coursing {
  const { size, periods = [0, 0], courses } = structure;
  const { upright = false, ends, joints, blend, grain = [0, 1, 1] } = courses;
  const [along, across] = upright ? [size[1], size[0]] : size;
  return {
    isUpright: upright,
    repeats: layoutOf(structure) === "repeat",
    texels: along,
    shifts: periods[Number(upright)] || along,
    blend: [blend / along, blend / across],
    grain: grain[0],
    // A lattice must have an even number of rows, to go on from one anchor to the next.
    grainCells: size.map((side, axis) => 2 * Math.ceil(side / grain[1 + axis] / 2)),
    list: ends.map((end, index) => ({
      top: (ends[index - 1] ?? 0) / across,
      bottom: end / across,
      joints: Array.from({ length: STARTS }, (_, i) => joints[index][i % joints[index].length] ?? NO_JOINT),
    })),
  };
}
