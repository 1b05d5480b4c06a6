import type { Outputs } from "../../../asset/types.js";
import type { ShapeRequest } from "../request.js";
import type { SpectrumEnds } from "../spectrum-ends.js";
import type { Texels } from "../texels.js";
import type { Coursing } from "./courses.js";

/** How copies of a tile are laid. */
export interface LayoutPlan extends Pick<ShapeRequest, "flows"> {
  /**
   * At half the tile's resolution, with 128 for zero. With courses it has the two tones of each stone, and otherwise the
   * offset to the centre of the piece, along x and y.
   */
  pieces: Texels;
  /** Without it, copies are scattered. */
  coursing?: Coursing;
  span: readonly number[];
  cells: readonly number[];
  /** Copies are shifted by multiples of one over these, in tiles. */
  shifts: number[];
  /** Along each axis: whether the shapes stand in rows. */
  isRegular: boolean[];
  /** Which of the four bits of `SYMMETRIES` a copy may have. */
  symmetries: number;
  softness: number;
  /** Where scale or rotation vary, a plane counts only where its share exceeds this much of the largest. */
  planeThreshold: number;
}

/** An asset's shapes made ready to draw: what the CPU and the shaders both read. */
export interface ShapePlan extends ShapeRequest, LayoutPlan {
  ends: SpectrumEnds;
  /** `byteOf` says which byte holds what. The place of the tilts has the whole slopes. In them and in the height, 128 is zero. */
  texels: Texels;
  means: Record<keyof Outputs, number>;
  hasRoughness: boolean;
  /** For a cut-out: see `featureWidthOf`. */
  featureWidth?: number;
  /** The slope that one level of a byte stands for. */
  slopeStep: number;
  /** In pixels. An asset without a height has one that follows its brightness. */
  heightDeviation: number;
  /** The footprint, in tiles, at which filtering has taken about half of the height's variance. */
  reliefWidth: number;
  rotation: number;
  slow: readonly number[];
}
