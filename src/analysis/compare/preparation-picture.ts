// Draws a thumbnail of a photo, marking the parts that the fit left out.
import { fullScale, type GaborImage, samplesOf } from "../../asset/image.js";
import { usedPartOf } from "../../asset/preparation.js";
import type { Preparation } from "../../asset/types.js";
import { clamp, lerp } from "../../math/numbers.js";
import { type Raster, sampleAt } from "../../math/raster.js";
import type { Steps } from "../../math/steps.js";
import { isBetween } from "../prepare/corners.js";
import { leaveOut } from "../prepare/leave-out.js";
import { openSource } from "../prepare/open-source.js";
import { rectify } from "../prepare/rectify.js";

/**
 * The colour blended at 50% over left-out pixels, and the brightness factor for pixels outside the quadrilateral that
 * the fit rectified.
 */
export const [UNUSED_COLOR, OUTSIDE_LIGHT] = [[255, 0, 200], 0.35];
/** Each thumbnail pixel averages this many samples of the photo along each axis. */
const SUBSAMPLES = 3;

/** Returns an 8-bit thumbnail of a photo, with `side` pixels along its longer side. */
export function thumbnailOf(photo: GaborImage, side: number): GaborImage & { data: Uint8ClampedArray<ArrayBuffer> } {
  const step = Math.max(photo.width, photo.height) / side;
  const [width, height] = [photo.width, photo.height].map((own) => Math.max(1, Math.round(own / step)));
  const [data, gain] = [new Uint8ClampedArray(4 * width * height), 255 / fullScale(photo) / SUBSAMPLES ** 2];
  for (let at = 0; at < data.length; at++) {
    let total = 0;
    for (let subsample = 0; subsample < SUBSAMPLES ** 2; subsample++) {
      const x = ((at >> 2) % width) + ((subsample % SUBSAMPLES) + 0.5) / SUBSAMPLES;
      const y = Math.floor((at >> 2) / width) + (Math.floor(subsample / SUBSAMPLES) + 0.5) / SUBSAMPLES;
      total +=
        photo.data[
          4 * (Math.floor((y * photo.height) / height) * photo.width + Math.floor((x * photo.width) / width)) + (at & 3)
        ];
    }
    data[at] = gain * total;
  }
  return { width, height, data };
}

/** Tints an 8-bit image in place wherever the mask `used`, stretched over the image, is below one half. */
export function markUnused({ width, height, data }: GaborImage, used: Raster): void {
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++, at += 4) {
      const share = sampleAt(used, ((x + 0.5) * used.width) / width, ((y + 0.5) * used.height) / height);
      const cover = clamp(2.25 - 4 * share, 0, 0.5);
      for (let c = 0; cover > 0 && c < 3; c++) data[at + c] = lerp(data[at + c], UNUSED_COLOR[c], cover);
    }
}

export function preparationPicture(photo: GaborImage, { corners, unused }: Preparation, side: number): GaborImage {
  const picture = thumbnailOf(photo, side);
  if (unused) markUnused(picture, usedPartOf(unused));
  const step = photo.width / picture.width;
  for (let at = 0; corners && at < picture.width * picture.height; at++)
    if (!isBetween(corners, ((at % picture.width) + 0.5) * step, (Math.floor(at / picture.width) + 0.5) * step))
      for (let c = 0; c < 3; c++) picture.data[4 * at + c] *= OUTSIDE_LIGHT;
  return picture;
}

/** Returns the photo as the fit saw it: rectified, and transparent where pixels were left out. */
export function* usedPictureOf(photo: GaborImage, { corners, unused }: Preparation): Steps<GaborImage> {
  let source = openSource(photo);
  const used = unused && usedPartOf(unused);
  if (used)
    source = yield* leaveOut(
      source,
      (x, y) => sampleAt(used, (x * used.width) / photo.width, (y * used.height) / photo.height) > 0.5,
    );
  if (corners) source = yield* rectify(source, corners, "auto");
  const [{ albedo }, data] = [source.maps, samplesOf(source.maps.albedo)];
  source.mask?.forEach((isUsed, at) => (data[4 * at + 3] *= isUsed));
  return { ...albedo, data };
}
