import type { GaborImage } from "../../../asset/image.js";
import { clamp } from "../../../math/numbers.js";
import type { Content } from "../../platform.js";

/** An image with floating-point samples. Colours are linear. */
export interface FloatImage {
  width: number;
  height: number;
  /** Samples per pixel: 1 (grey), 2 (grey and alpha), 3 (RGB) or 4 (RGBA). */
  channels: number;
  /** Returns the sample at an index into the interleaved channels, with the top row first. */
  read(index: number): number;
  isPremultiplied: boolean;
}

/** A float data map is taken as signed (−1 to 1 rather than 0 to 1) only if its minimum is below this threshold. */
const SIGNED_BELOW = -0.02;

/**
 * Converts a float image to 16-bit RGBA. Colours are encoded as sRGB, heights are normalized to the full range, and
 * signed normals are remapped from [−1, 1] to [0, 1].
 */
export function fromFloats(image: FloatImage, content: Content): GaborImage {
  const { width, height, channels, read } = image;
  const step = channels > 2 ? 1 : 0;
  const [low, high] = content === "color" ? [0, 1] : rangeOf(image, content);
  const data = new Uint16Array(4 * width * height);
  for (let to = 0, from = 0; to < data.length; to += 4, from += channels) {
    const alpha = channels % 2 === 0 ? clamp(read(from + channels - 1), 0, 1) : 1;
    const gain = content === "color" && image.isPremultiplied && alpha > 0 ? 1 / alpha : 1 / (high - low);
    for (let c = 0; c < 3; c++) {
      const value = clamp(gain * (read(from + c * step) - low), 0, 1);
      data[to + c] = 65535 * (content === "color" ? toSrgb(value) : value) + 0.5;
    }
    data[to + 3] = 65535 * alpha + 0.5;
  }
  return { width, height, data };
}

function toSrgb(linear: number): number {
  return linear < 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}

/** Returns the two float values that map to 0 and to full scale in the 16-bit image. */
function rangeOf({ width, height, channels, read }: FloatImage, content: Content): number[] {
  const step = channels > 2 ? 1 : 0;
  let [low, high, negatives] = [Infinity, -Infinity, 0];
  for (let from = 0; from < channels * width * height; from += channels)
    for (let c = 0; c <= 2 * step; c++) {
      const value = read(from + c);
      if (!Number.isFinite(value)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
      if (value < 0 && value !== read(from + 2 * step)) negatives++;
    }
  if (content === "heights") return high > low ? [low, high] : [0, 1];
  // In a signed normal map, half of the x and y values are negative. Lossy coding of an unsigned map makes only a few
  // values negative.
  return low < SIGNED_BELOW && negatives > 0.2 * width * height ? [-1, 1] : [0, 1];
}
