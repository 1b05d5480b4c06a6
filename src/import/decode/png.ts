import { decode } from "fast-png";
import type { GaborImage } from "../../asset/image.js";

/** Decodes a PNG in JavaScript, avoiding a canvas, which has only 8 bits and loses the colour where alpha is zero. */
export function decodePng(bytes: Uint8Array): GaborImage {
  const { width, height, channels, depth, data: packed, palette, transparency } = decode(bytes);
  const samples = depth < 8 ? unpack(packed, width, height, depth) : packed;
  const data = new (depth === 16 ? Uint16Array : Uint8Array)(4 * width * height);
  const full = depth === 16 ? 65535 : 255;
  const [step, gain] = [channels > 2 ? 1 : 0, full / (2 ** depth - 1)];
  const isIndexed = palette && channels === 1;
  for (let to = 0, from = 0; to < data.length; to += 4, from += channels) {
    let keyed = transparency !== undefined;
    for (let c = 0; c < 3; c++) {
      data[to + c] = isIndexed ? palette[samples[from]][c] : gain * samples[from + c * step];
      keyed &&= samples[from + c * step] === transparency?.[c * step];
    }
    if (isIndexed) data[to + 3] = palette[samples[from]][3] ?? 255;
    else data[to + 3] = channels % 2 === 0 ? samples[from + channels - 1] : keyed ? 0 : full;
  }
  return { width, height, data };
}

/** Expands 1-, 2- or 4-bit PNG samples to one byte each. Each packed row starts on a byte boundary. */
function unpack(packed: ArrayLike<number>, width: number, height: number, depth: number): Uint8Array {
  const rowBytes = Math.ceil((width * depth) / 8);
  return new Uint8Array(width * height).map((_, at) => {
    const bit = (at % width) * depth;
    return (packed[Math.floor(at / width) * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
  });
}
