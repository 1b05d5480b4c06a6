import type { Outputs } from "../../../asset/types.js";
import type { ShapeRequest } from "../request.js";
import type { SpectrumEnds } from "../spectrum-ends.js";
import type { Texels } from "../texels.js";
import type { Coursing } from "./courses.js";

/** Describes how copies of the photo's tile are laid out on the plane. */
export interface LayoutPlan extends Pick<ShapeRequest, "flows"> {
  /**
   * A two-channel map at half the tile's resolution, in which the byte 128 means zero. If the tile is laid in rows, the
   * map holds each stone's original brightness offset and a random offset. Otherwise it holds the x and y offset from
   * each texel to the centre of its piece (a region such as a stone).
   */
  pieces: Texels;
  /** The tile's courses (rows of stones or planks). If undefined, copies of the tile are scattered freely. */
  coursing?: Coursing;
  span: readonly number[];
  cells: readonly number[];
  /** The number of possible shifts along each axis: copies are shifted by multiples of `1 / shifts` tiles. */
  shifts: number[];
  /** For each axis, whether the pattern is regular along it: periodic, or laid in rows of stones. */
  isRegular: boolean[];
  /** A bit mask of the `SYMMETRIES` (mirrorings, half turn, transpose) that may be applied to a copy of the tile. */
  symmetries: number;
  softness: number;
  /**
   * Where scale or rotation vary, several planes of tile copies are blended. A plane is drawn only where its weight
   * exceeds this fraction of the largest weight.
   */
  planeThreshold: number;
}

/** An asset's shapes (its tile of the photo), decoded and ready to draw on the CPU or in the shaders. */
export interface ShapePlan extends ShapeRequest, LayoutPlan {
  ends: SpectrumEnds;
  /**
   * The tile's texels; `byteOf` gives the byte of each map. The tilt bytes hold the total slope, including the height's
   * gradient. Slopes and height are signed, with the byte 128 for zero.
   */
  texels: Texels;
  means: Record<keyof Outputs, number>;
  hasRoughness: boolean;
  /** The typical width of a cut-out's solid parts or holes, in texels. Only set if the tile has an opacity map. */
  featureWidth?: number;
  /** The quantization step of the slope bytes: the slope per byte value. */
  slopeStep: number;
  /** The height's standard deviation, in pixels of the photo. Without a height map, brightness stands in for height. */
  heightDeviation: number;
  /** The pixel footprint, in tiles, at which filtering has removed about half of the height's variance. */
  reliefWidth: number;
  rotation: number;
  slow: readonly number[];
}
