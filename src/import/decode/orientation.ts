import { type GaborImage, samplesOf } from "../../asset/image.js";
import { orientationIn } from "./exif.js";

/** Applies the EXIF orientation to an image. Browsers do this consistently only for JPEG. */
export function orient(image: GaborImage, exif?: Uint8Array): GaborImage {
  return turnUpright(image, exif ? orientationIn(exif) : 1);
}

export function turnUpright(image: GaborImage, orientation: number): GaborImage {
  if (orientation < 2 || orientation > 8) return image;
  const transposed = orientation > 4;
  const [flipX, flipY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = transposed ? [image.height, image.width] : [image.width, image.height];
  const data = samplesOf(image);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const column = transposed ? y : x;
      const row = transposed ? x : y;
      const from = (flipY ? image.height - 1 - row : row) * image.width + (flipX ? image.width - 1 - column : column);
      for (let c = 0; c < 4; c++) data[4 * (y * width + x) + c] = image.data[4 * from + c];
    }
  return { width, height, data };
}
