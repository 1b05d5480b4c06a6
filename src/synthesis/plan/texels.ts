/** Images of one size that repeat: the slices of a texture array, one after the other. */
export interface Texels {
  width: number;
  height: number;
  /** Bytes in a texel. */
  channels: 2 | 4;
  bytes: Uint8Array;
}

export function sliceCount({ width, height, channels, bytes }: Texels): number {
  return bytes.length / (channels * width * height);
}

export function mipLevelCount({ width, height }: Texels): number {
  return 32 - Math.clz32(Math.max(width, height));
}

/** It shares the bytes. */
export function sliceOf(texels: Texels, index: number): Texels {
  const length = texels.bytes.length / sliceCount(texels);
  return { ...texels, bytes: texels.bytes.subarray(index * length, (index + 1) * length) };
}

/** Writes one channel of some texels, and returns the sum of its bytes. */
export function quantize(
  bytes: Uint8Array,
  at: number,
  stride: number,
  values: Float32Array,
  gain: number,
  offset: number,
): number {
  let total = 0;
  for (let i = 0; i < values.length; i++, at += stride) {
    const level = (offset + 0.5 + gain * values[i]) | 0;
    total += bytes[at] = level < 0 ? 0 : level > 255 ? 255 : level;
  }
  return total;
}
