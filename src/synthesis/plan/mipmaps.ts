import { drain, type Steps } from "../../math/steps.js";
import { mipLevelCount, sliceCount, type Texels } from "./texels.js";

/** All mipmaps, from this size down. */
export function* mipmapsOf(texels: Texels, width: number, height: number): Steps<Texels[]> {
  const levels = [yield* resize(texels, width, height)];
  while (levels.length < mipLevelCount(levels[0])) {
    yield 0;
    levels.push(halved(levels.at(-1)!));
  }
  return levels;
}

/** The next mipmap. It keeps the mean whatever the sides are, which a GPU's own need not. */
export function halved(texels: Texels): Texels {
  const [width, height] = [texels.width >> 1 || 1, texels.height >> 1 || 1];
  if (2 * width !== texels.width || 2 * height !== texels.height) return drain(resize(texels, width, height));
  const { channels, bytes: from } = texels;
  const row = channels * texels.width;
  // Clamped arrays round halves to even, so the levels do not drift.
  const bytes = new Uint8ClampedArray(from.length / 4);
  const halveRow = (to: number, at: number): void => {
    for (const end = at + row; at < end; at += channels)
      for (const next = at + channels; at < next; at++)
        bytes[to++] = (from[at] + from[at + channels] + from[at + row] + from[at + row + channels]) / 4;
  };
  for (let at = 0; at < from.length; at += 2 * row) halveRow(at >> 2, at);
  return { width, height, channels, bytes: new Uint8Array(bytes.buffer) };
}

/** Each new texel is the mean of a box: of its own size when shrinking, and of an old texel's when enlarging. */
export function* resize(texels: Texels, width: number, height: number): Steps<Texels> {
  if (width === texels.width && height === texels.height) return texels;
  const { channels } = texels;
  const [columns, rows] = [tapsOf(texels.width, width), tapsOf(texels.height, height)];
  const bytes = new Uint8ClampedArray(channels * width * height * sliceCount(texels));
  const line = new Float32Array(channels * texels.width);
  for (let to = 0, y = 0; to < bytes.length; y++, to += channels * width) {
    line.fill(0);
    for (let tap = rows.starts[y % height]; tap < rows.starts[(y % height) + 1]; tap++) {
      const start = (Math.floor(y / height) * texels.height + rows.indices[tap]) * line.length;
      addRow(line, texels.bytes, start, rows.weights[tap]);
    }
    resizeRow(line, columns, channels, bytes, to);
    yield 0;
  }
  return { width, height, channels, bytes: new Uint8Array(bytes.buffer) };
}

/** The old texels under each new one, and their weights. Those of the new texel `i` lie from `starts[i]` to the next. */
interface Taps {
  starts: number[];
  indices: number[];
  weights: number[];
}

function addRow(line: Float32Array, bytes: Uint8Array, start: number, weight: number): void {
  for (let i = 0; i < line.length; i++) line[i] += weight * bytes[start + i];
}

function resizeRow(
  line: Float32Array,
  { starts, indices, weights }: Taps,
  channels: number,
  bytes: Uint8ClampedArray,
  to: number,
): void {
  for (let x = 1; x < starts.length; x++)
    for (let c = 0; c < channels; c++) {
      let total = 0;
      for (let tap = starts[x - 1]; tap < starts[x]; tap++) total += weights[tap] * line[channels * indices[tap] + c];
      bytes[to++] = total;
    }
}

function tapsOf(from: number, to: number): Taps {
  const box = Math.max(1, from / to);
  const taps: Taps = { starts: [0], indices: [], weights: [] };
  for (let i = 0; i < to; i++) {
    const low = ((i + 0.5) * from) / to - box / 2;
    for (let index = Math.floor(low); index < low + box; index++) {
      taps.indices.push(((index + from) % from) | 0);
      taps.weights.push((Math.min(index + 1, low + box) - Math.max(index, low)) / box);
    }
    taps.starts.push(taps.indices.length);
  }
  return taps;
}
