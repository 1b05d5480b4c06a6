import type { GaborImage } from "../../asset/image.js";
import { usedPartOf } from "../../asset/preparation.js";
import type { Preparation } from "../../asset/types.js";
import { clamp } from "../../math/numbers.js";
import { createRaster, type Raster, sampleAt } from "../../math/raster.js";

/** The length of the mask's longer side and the brush's radius, both in mask pixels. */
const [SIDE, RADIUS] = [256, 11];
/**
 * An asset stores a coarse mask of the photo areas that its fit used. A pixel counts as used if the interpolated mask
 * reaches this threshold, which is above 0.5 so that the fringe of an excluded shadow stays excluded.
 */
const USED_THRESHOLD = 0.6;

/** A mask, edited with a brush, that marks the part of a photo used by the fit. */
export class BrushedMask {
  /** The mask's values: 1 where the photo is used and 0 elsewhere. It has the photo's aspect ratio. */
  readonly used: Raster;

  /**
   * Initializes the mask from `brushed`, an earlier result of `toImage`. Without `brushed`, starts from `unused`, the
   * areas of the photo that an earlier fit left out.
   */
  constructor(photo: GaborImage, brushed?: GaborImage, unused?: Preparation["unused"]) {
    const scale = SIDE / Math.max(photo.width, photo.height);
    const { width, height, values } = (this.used = createRaster(
      Math.ceil(scale * photo.width),
      Math.ceil(scale * photo.height),
    ));
    const found = unused && usedPartOf(unused);
    for (let at = 0; at < values.length; at++) {
      const [u, v] = [((at % width) + 0.5) / width, (Math.floor(at / width) + 0.5) / height];
      if (brushed) values[at] = brushed.data[4 * at] / 255;
      else values[at] = !found || sampleAt(found, u * found.width, v * found.height) >= USED_THRESHOLD ? 1 : 0;
    }
  }

  /**
   * Draws a brush stroke between two points of the photo. If `isUsed`, the fit will use the pixels under the stroke,
   * and otherwise it will ignore them. The points are given as fractions of the photo's width and height.
   */
  stroke([fromU, fromV]: number[], [toU, toV]: number[], isUsed: boolean): void {
    const { width, height, values } = this.used;
    const [across, down] = [(toU - fromU) * width, (toV - fromV) * height];
    for (let at = 0; at < values.length; at++) {
      const x = (at % width) + 0.5 - fromU * width;
      const y = Math.floor(at / width) + 0.5 - fromV * height;
      const along = clamp((x * across + y * down) / (across * across + down * down || 1), 0, 1);
      if ((x - along * across) ** 2 + (y - along * down) ** 2 <= RADIUS ** 2) values[at] = Number(isUsed);
    }
  }

  /** Returns the mask as a black and white image, for the fit's `mask` option. */
  toImage(): GaborImage {
    const { width, height, values } = this.used;
    return {
      width,
      height,
      data: new Uint8Array(4 * values.length).map((_, i) => (i % 4 < 3 ? 255 * values[i >> 2] : 255)),
    };
  }
}
