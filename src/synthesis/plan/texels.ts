/** The texels of a repeating texture array: slices of equal size, stored one after the other. */
export interface Texels {
  width: number;
  height: number;
  /** The number of bytes per texel. */
  channels: 2 | 4;
  bytes: Uint8Array;
}

export function sliceCount({ width, height, channels, bytes }: Texels): number {
  return bytes.length / (channels * width * height);
}

export function mipLevelCount({ width, height }: Texels): number {
  return 32 - Math.clz32(Math.max(width, height));
}

/** Returns one slice as a view of the same bytes, without copying. */
export function sliceOf(texels: Texels, index: number): Texels {
  const length = texels.bytes.length / sliceCount(texels);
  return { ...texels, bytes: texels.bytes.subarray(index * length, (index + 1) * length) };
}

/** Quantizes `offset + gain × values` into one channel of `bytes`, and returns the sum of the bytes written. */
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
