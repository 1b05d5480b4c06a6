/** Pixels as RGBA, top row first, in 8 or 16 bits a sample. Alpha is not premultiplied. */
export interface GaborImage {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray | Uint16Array;
  /**
   * The camera's focal length, as a 35 mm equivalent. When the fit option `corners` corrects perspective, the focal
   * length determines the true aspect ratio of the rectangle between those corners.
   */
  focalLength?: number;
}

/** Returns the sample value of full intensity: 255 for an 8-bit image, 65535 for a 16-bit image. */
export function fullScale(image: GaborImage): number {
  return image.data.BYTES_PER_ELEMENT === 2 ? 65535 : 255;
}

/** The weights of red, green and blue in brightness (Rec. 601 luma). */
export const LUMA = [0.299, 0.587, 0.114] as const;

/** Returns a copy of the image's samples. It avoids `slice`, which on a Node Buffer returns a view and not a copy. */
export function samplesOf({ data }: GaborImage): Uint8Array | Uint16Array {
  return data.BYTES_PER_ELEMENT === 2 ? new Uint16Array(data) : new Uint8Array(data);
}
