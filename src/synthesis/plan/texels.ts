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

/** The next mipmap. It keeps the mean whatever the sides are, which a GPU's own need not. */
export function halved(texels: Texels): Texels {
  const [width, height] = [texels.width >> 1 || 1, texels.height >> 1 || 1];
  if (2 * width !== texels.width || 2 * height !== texels.height) return resized(texels, width, height);
  const { channels, bytes: from } = texels;
  const row = channels * texels.width;
  // Clamped arrays round halves to even, so the levels do not drift.
  const bytes = new Uint8ClampedArray(from.length / 4);
  for (let to = 0, at = 0; to < bytes.length; at += row)
    for (const end = at + row; at < end; at += channels)
      for (const next = at + channels; at < next; at++)
        bytes[to++] = (from[at] + from[at + channels] + from[at + row] + from[at + row + channels]) / 4;
  return { width, height, channels, bytes: new Uint8Array(bytes.buffer) };
}

/** Each new texel is the mean of a box: of its own size when shrinking, and of an old texel's when enlarging. */
export function resized(texels: Texels, width: number, height: number): Texels {
  if (width === texels.width && height === texels.height) return texels;
  const { channels } = texels;
  const [columns, rows] = [tapsOf(texels.width, width), tapsOf(texels.height, height)];
  const bytes = new Uint8ClampedArray(channels * width * height * sliceCount(texels));
  const line = new Float32Array(channels * texels.width);
  for (let to = 0, y = 0; to < bytes.length; y++) {
    line.fill(0);
    for (const [row, weight] of rows[y % height]) {
      const start = (Math.floor(y / height) * texels.height + row) * line.length;
      for (let i = 0; i < line.length; i++) line[i] += weight * texels.bytes[start + i];
    }
    for (const taps of columns)
      for (let c = 0; c < channels; c++) {
        let total = 0;
        for (let i = 0; i < taps.length; i++) total += taps[i][1] * line[channels * taps[i][0] + c];
        bytes[to++] = total;
      }
  }
  return { width, height, channels, bytes: new Uint8Array(bytes.buffer) };
}

function tapsOf(from: number, to: number): [index: number, weight: number][][] {
  const box = Math.max(1, from / to);
  return Array.from({ length: to }, (_, i) => {
    const low = ((i + 0.5) * from) / to - box / 2;
    return Array.from({ length: Math.ceil(low + box) - Math.floor(low) }, (_, k) => {
      const index = Math.floor(low) + k;
      return [(index + from) % from, (Math.min(index + 1, low + box) - Math.max(index, low)) / box];
    });
  });
}
