/** Pixels as RGBA, top row first, in 8 or 16 bits a sample. Alpha is not premultiplied. */
export interface GaborImage {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray | Uint16Array;
  /** Of the camera that took it, in millimetres on 35 mm film. It gives the true proportions between `corners`. */
  focalLength?: number;
}

/** The sample that stands for full intensity. */
export function fullScale(image: GaborImage): number {
  return image.data.BYTES_PER_ELEMENT === 2 ? 65535 : 255;
}

/** How much red, green and blue count towards brightness. */
export const LUMA = [0.299, 0.587, 0.114] as const;

/** A copy of the samples. `slice` would not do: that of Node's Buffer copies nothing. */
export function samplesOf({ data }: GaborImage): Uint8Array | Uint16Array {
  return data.BYTES_PER_ELEMENT === 2 ? new Uint16Array(data) : new Uint8Array(data);
}
