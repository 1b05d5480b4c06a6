/** Pixels as RGBA, top row first, in 8 or 16 bits a sample. Alpha is not premultiplied. */
export interface GaborImage {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray | Uint16Array;
}

/** The sample that stands for full intensity. */
export function fullScale(image: GaborImage): number {
  return image.data.BYTES_PER_ELEMENT === 2 ? 65535 : 255;
}

/** How much red, green and blue count towards brightness. */
export const LUMA = [0.299, 0.587, 0.114] as const;
