import type { GaborImage } from "../../asset/image.js";
import { viewOf } from "./header.js";

const HEADER_BYTES = 18;
const [MAPPED, GREY, RUN_LENGTH] = [1, 3, 8];
const [RIGHT_TO_LEFT, TOP_TO_BOTTOM] = [16, 32];

/**
 * Decodes true-colour, grey and palette TGA, plain or run-length coded. Neither browsers nor the sharp library read
 * TGA.
 */
export function decodeTga(bytes: Uint8Array): GaborImage {
  const view = viewOf(bytes);
  const [idBytes, hasPalette, type] = bytes;
  const [firstEntry, entries, width, height] = [3, 5, 12, 14].map((at) => view.getUint16(at, true));
  const [entryBytes, pixelBytes] = [7, 16].map((at) => Math.ceil(bytes[at] / 8));
  const [kind, descriptor] = [type & ~RUN_LENGTH, bytes[17]];
  const paletteStart = HEADER_BYTES + idBytes;
  const hasAlphaBit = (descriptor & 15) > 0;

  const colorAt = (at: number, size: number): number => {
    const low = view.getUint8(at);
    if (kind === GREY) return rgba(low, low, low, size > 1 ? view.getUint8(at + 1) : 255);
    if (size > 2) return rgba(view.getUint8(at + 2), bytes[at + 1], low, size > 3 ? view.getUint8(at + 3) : 255);
    const packed = view.getUint16(at, true);
    const level = (shift: number): number => Math.round((((packed >> shift) & 31) * 255) / 31);
    return rgba(level(10), level(5), level(0), hasAlphaBit && packed < 0x8000 ? 0 : 255);
  };
  const pixelAt = (at: number): number => {
    if (kind !== MAPPED) return colorAt(at, pixelBytes);
    const entry = (pixelBytes > 1 ? view.getUint16(at, true) : view.getUint8(at)) - firstEntry;
    return colorAt(paletteStart + entry * entryBytes, entryBytes);
  };

  const data = new Uint8Array(4 * width * height);
  const pixels = viewOf(data);
  let at = paletteStart + hasPalette * entries * entryBytes;
  let [left, repeats] = [type & RUN_LENGTH ? 0 : Infinity, false];
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      if (left === 0) [repeats, left] = [bytes[at] > 127, (view.getUint8(at++) & 127) + 1];
      const x = descriptor & RIGHT_TO_LEFT ? width - 1 - column : column;
      const y = descriptor & TOP_TO_BOTTOM ? row : height - 1 - row;
      pixels.setUint32(4 * (y * width + x), pixelAt(at));
      if (--left === 0 || !repeats) at += pixelBytes;
    }
  return ignoreUnusedAlpha({ width, height, data });
}

function rgba(red: number, green: number, blue: number, alpha: number): number {
  return (red << 24) | (green << 16) | (blue << 8) | alpha;
}

/**
 * Makes an image opaque, in place, if its alpha is zero everywhere. Programs that write TGA or BMP often leave an
 * unused alpha channel at zero.
 */
export function ignoreUnusedAlpha(image: GaborImage): GaborImage {
  const { data } = image;
  for (let i = 3; i < data.length; i += 4) if (data[i] > 0) return image;
  for (let i = 3; i < data.length; i += 4) data[i] = 255;
  return image;
}
