// Converts an asset's courses (rows of stones or planks) to the form that the CPU evaluator and the shaders read.
import type { Courses, Structure } from "../../../asset/types.js";
import { layoutOf, NO_JOINT, STARTS } from "../../../asset/structure/layout.js";

/** A tile's courses (rows of stones or planks), ready to draw. Lengths are in tiles, and x runs along the courses. */
export interface Coursing {
  /** True if the rows of stones run along the tile's y axis instead of its x axis. */
  isUpright: boolean;
  /** True if the tile simply repeats, in which case it is treated as a single course that is never shifted. */
  repeats: boolean;
  /** The length of a course (row of stones) in texels, the unit in which the joints' positions are given. */
  texels: number;
  /**
   * The number of possible lengthwise shifts of a row of stones. Each row is shifted by a multiple of `1 / shifts`
   * tiles.
   */
  shifts: number;
  /**
   * Half the width of the blend across a joint, in tiles: between two sections of one row of stones, and between two
   * rows.
   */
  blend: number[];
  /**
   * The strength of the fine noise that is added at draw time, as a fraction of the colour. `grainCells` is the number
   * of cells of that noise's lattice along the tile's x and y.
   */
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
    // A triangular lattice needs an even number of rows to continue seamlessly from one anchor (the integer origin of a
    // distant position) to the next.
    grainCells: size.map((side, axis) => 2 * Math.ceil(side / grain[1 + axis] / 2)),
    list: ends.map((end, index) => ({
      top: (ends[index - 1] ?? 0) / across,
      bottom: end / across,
      joints: Array.from({ length: STARTS }, (_, i) => joints[index][i % joints[index].length] ?? NO_JOINT),
    })),
  };
}
