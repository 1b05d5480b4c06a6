import type { GaborImage } from "../../asset/image.js";
import { usedPartOf } from "../../asset/preparation.js";
import type { Preparation } from "../../asset/types.js";
import { clamp } from "../../math/numbers.js";
import { createRaster, type Raster, sampleAt } from "../../math/raster.js";

/** The mask's longer side, and the brush's radius, in its pixels. */
const [SIDE, RADIUS] = [256, 11];
/** An asset's record is coarse, so a place counts as used only from this share on. That keeps a shadow's fringe out. */
const SURELY_USED = 0.6;

/** The part of a photo that its fit uses, as the user brushes it. */
export class BrushedMask {
  /** 1 where the photo is used, and 0 elsewhere. It has the photo's proportions. */
  readonly used: Raster;

  /** It starts from an earlier result of `toImage`, or else from what a fit has left out. */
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
      else values[at] = !found || sampleAt(found, u * found.width, v * found.height) >= SURELY_USED ? 1 : 0;
    }
  }

  /** Places are shares of the photo's width and height. */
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

  /** For the option `mask`. */
  toImage(): GaborImage {
    const { width, height, values } = this.used;
    return {
      width,
      height,
      data: new Uint8Array(4 * values.length).map((_, i) => (i % 4 < 3 ? 255 * values[i >> 2] : 255)),
    };
  }
}
