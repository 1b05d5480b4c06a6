import { decode } from "fast-png";
import type { GaborImage } from "../../asset/image.js";

/** Decodes a 16-bit PNG, which a canvas would cut to 8 bits. */
export function decodeDeepPng(bytes: Uint8Array): GaborImage {
  const { width, height, channels, data: samples, transparency } = decode(bytes);
  const data = new Uint16Array(4 * width * height);
  const step = channels > 2 ? 1 : 0;
  for (let to = 0, from = 0; to < data.length; to += 4, from += channels) {
    let keyed = transparency !== undefined;
    for (let c = 0; c < 3; c++) {
      data[to + c] = samples[from + c * step];
      keyed &&= data[to + c] === transparency?.[c * step];
    }
    data[to + 3] = channels % 2 === 0 ? samples[from + channels - 1] : keyed ? 0 : 65535;
  }
  return { width, height, data };
}
