import { drain, type Steps } from "../../math/steps.js";
import { mipLevelCount, sliceCount, type Texels } from "./texels.js";

/** Resizes the texels to `width` × `height`, and returns the full mipmap chain from that size down. */
export function* mipmapsOf(texels: Texels, width: number, height: number): Steps<Texels[]> {
  const levels = [yield* resize(texels, width, height)];
  while (levels.length < mipLevelCount(levels[0])) {
    yield 0;
    levels.push(halved(levels.at(-1)!));
  }
  return levels;
}

/** Returns the next mipmap level. Unlike some GPU-generated mipmaps, the result keeps the texels' mean at any size. */
export function halved(texels: Texels): Texels {
  const [width, height] = [texels.width >> 1 || 1, texels.height >> 1 || 1];
  if (2 * width !== texels.width || 2 * height !== texels.height) return drain(resize(texels, width, height));
  const { channels } = texels;
  const bytes = new Uint8Array(texels.bytes.length / 4);
  const [from, to] = [texels.bytes, bytes].map(
    ({ buffer, byteOffset, length }) =>
      new (channels === 4 ? Int32Array : Uint16Array)(buffer as ArrayBuffer, byteOffset, length / channels),
  );
  for (let row = 0; row < to.length; row += width) halveRow(from, to, row, width);
  return { width, height, channels, bytes };
}

/** A mask for two channels sixteen bits apart, so that both can be summed in one integer. */
const PAIR = 0x00ff00ff;

function halveRow(from: Int32Array | Uint16Array, to: Int32Array | Uint16Array, row: number, width: number): void {
  for (let x = 0, at = 4 * row; x < width; x++, at += 2) {
    const a = from[at];
    const b = from[at + 1];
    const c = from[at + 2 * width];
    const d = from[at + 2 * width + 1];
    const even = (a & PAIR) + (b & PAIR) + (c & PAIR) + (d & PAIR);
    const odd = ((a >> 8) & PAIR) + ((b >> 8) & PAIR) + ((c >> 8) & PAIR) + ((d >> 8) & PAIR);
    to[row + x] = quarterOf(even) | (quarterOf(odd) << 8);
  }
}

/** Divides two packed sums by four. Halves round to even, so that the mean does not drift between mipmap levels. */
function quarterOf(pair: number): number {
  return ((pair + 0x10001 + ((pair >> 2) & 0x10001)) >> 2) & PAIR;
}

/** Resizes texels with a box filter, as wide as a new texel when shrinking and as an old texel when enlarging. */
export function* resize(texels: Texels, width: number, height: number): Steps<Texels> {
  if (width === texels.width && height === texels.height) return texels;
  const { channels } = texels;
  const [columns, rows] = [tapsOf(texels.width, width), tapsOf(texels.height, height)];
  const bytes = new Uint8ClampedArray(channels * width * height * sliceCount(texels));
  const line = new Float32Array(channels * texels.width);
  for (let to = 0, y = 0; to < bytes.length; y++, to += channels * width) {
    const startOf = (tap: number): number => (Math.floor(y / height) * texels.height + rows.indices[tap]) * line.length;
    line.fill(0);
    for (let tap = rows.starts[y % height]; tap < rows.starts[(y % height) + 1]; tap += 2)
      addRows(line, texels.bytes, startOf(tap), startOf(tap + 1), rows.weights, tap);
    resizeRow(line, columns, channels, bytes, to);
    if (y % 16 === 0) yield 0;
  }
  return { width, height, channels, bytes: new Uint8Array(bytes.buffer) };
}

/**
 * The taps of a resampling filter: source texel indices and weights. The taps of output texel `i` run from `starts[i]`
 * to `starts[i + 1]`. Taps come in pairs, and most output texels have one pair.
 */
interface Taps {
  starts: Int32Array;
  indices: Int32Array;
  weights: Float64Array;
}

function addRows(
  line: Float32Array,
  bytes: Uint8Array,
  first: number,
  second: number,
  weights: Float64Array,
  tap: number,
): void {
  const one = weights[tap];
  const other = weights[tap + 1];
  for (let i = 0; i < line.length; i++) line[i] += one * bytes[first + i] + other * bytes[second + i];
}

function resizeRow(
  line: Float32Array,
  { starts, indices, weights }: Taps,
  channels: number,
  bytes: Uint8ClampedArray,
  to: number,
): void {
  for (let c = 0; c < channels; c += 2)
    for (let x = 1, tap = 0, at = to + c; x < starts.length; x++, at += channels) {
      let one = 0;
      let other = 0;
      for (const end = starts[x]; tap < end; tap += 2) {
        const first = channels * indices[tap] + c;
        const second = channels * indices[tap + 1] + c;
        one += weights[tap] * line[first] + weights[tap + 1] * line[second];
        other += weights[tap] * line[first + 1] + weights[tap + 1] * line[second + 1];
      }
      bytes[at] = one;
      bytes[at + 1] = other;
    }
}

function tapsOf(from: number, to: number): Taps {
  const box = Math.max(1, from / to);
  const [starts, indices, weights]: number[][] = [[0], [], []];
  for (let i = 0; i < to; i++) {
    const low = ((i + 0.5) * from) / to - box / 2;
    for (let index = Math.floor(low); index < low + box || indices.length % 2; index++) {
      indices.push((index + from) % from);
      weights.push(Math.max(0, Math.min(index + 1, low + box) - Math.max(index, low)) / box);
    }
    starts.push(indices.length);
  }
  return { starts: Int32Array.from(starts), indices: Int32Array.from(indices), weights: Float64Array.from(weights) };
}
