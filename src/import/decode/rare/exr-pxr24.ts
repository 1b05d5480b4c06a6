import { unzlibSync } from "fflate";
import { type ExrChannel, PIXEL_TYPES, pixelBytes } from "../exr-header.js";

/**
 * Decompresses a PXR24 chunk, which holds deflated differences between neighbouring samples. Each row of a channel is
 * stored as byte planes, most significant first, and floats lose their lowest byte. This replaces the hdrify library's
 * codec, which misplaces samples in rows with an odd number of half floats.
 */
export function decompressPxr24(
  packed: Uint8Array,
  width: number,
  channels: ExrChannel[],
  _size: number,
  height: number,
): Uint8Array {
  const planes = unzlibSync(packed);
  const samples = new DataView(new ArrayBuffer(width * height * pixelBytes(channels)));
  let [from, to] = [0, 0];
  for (let y = 0; y < height; y++)
    for (const channel of channels) {
      const sampleBytes = pixelBytes([channel]);
      const planeCount = channel.pixelType === PIXEL_TYPES.float ? 3 : sampleBytes;
      for (let x = 0, bits = 0; x < width; x++, to += sampleBytes) {
        for (let plane = 0; plane < planeCount; plane++)
          bits = (bits + (planes[from + plane * width + x] << (8 * (sampleBytes - 1 - plane)))) | 0;
        if (sampleBytes === 2) samples.setUint16(to, bits, true);
        else samples.setUint32(to, bits, true);
      }
      from += planeCount * width;
    }
  if (from > planes.length) throw new Error("a chunk is too short");
  return new Uint8Array(samples.buffer);
}
