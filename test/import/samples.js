// Small images for the tests, generated here so that no image files are needed.
import sharp from "sharp";
import { randomStream } from "../../src/math/hash.js";

/** Opaque, sand-coloured noise, slightly blurred along x. */
export function grain(width = 64, height = width, seed = 1) {
  const random = randomStream(seed);
  const data = new Uint8Array(4 * width * height);
  for (let i = 0, level = 0; i < data.length; i += 4) {
    level = 0.4 * level + 40 * (random() + random() - 1);
    data.set([170 + level, 140 + level + 8 * random(), 100 + 0.7 * level, 255], i);
  }
  return { width, height, data };
}

export const toSharp = ({ width, height, data }) => sharp(Buffer.from(data), { raw: { width, height, channels: 4 } });

export const grainPng = (...shape) =>
  toSharp(grain(...shape))
    .png()
    .toBuffer();

/** A TGA file from the fields of its header and the bytes that follow it. */
export function tga({ type, bits, width = 16, height = 16, descriptor = 32, palette = [], body }) {
  const header = Buffer.alloc(18);
  header.set([0, palette.length > 0 ? 1 : 0, type, 0, 0, palette.length / 3, 0, palette.length > 0 ? 24 : 0]);
  header.writeUInt16LE(width, 12);
  header.writeUInt16LE(height, 14);
  header.set([bits, descriptor], 16);
  return Buffer.concat([header, Buffer.from(palette), Buffer.from(body)]);
}

/** Files that every platform must refuse, each with the expected error message. */
export async function badFiles() {
  const whole = (format) => toSharp(grain(128)).toFormat(format).toBuffer();
  const half = (bytes) => bytes.subarray(0, bytes.length >> 1);
  const huge = await grainPng(16);
  huge.writeUInt32BE(60_000, 16);
  huge.writeUInt32BE(60_000, 20);
  const clear = toSharp({ width: 32, height: 32, data: new Uint8Array(4096) });
  return {
    "empty.png": [Buffer.alloc(0), /empty/],
    "page.jpg": [Buffer.from("\n<!DOCTYPE html><title>502</title>"), /HTML/],
    "pointer.png": [Buffer.from("version https://git-lfs.github.com/spec/v1\noid sha256:0\n"), /Git LFS/],
    "notes.png": [Buffer.from("not a picture"), /neither/],
    "cut.png": [half(await whole("png")), /PNG file is cut off/],
    "cut.jpg": [half(await whole("jpeg")), /JPEG file is cut off/],
    "cut.webp": [half(await whole("webp")), /WebP file is cut off/],
    "cut.avif": [half(await whole("avif")), /AVIF file is cut off/],
    "cut.tga": [tga({ type: 2, bits: 24, body: [1, 2, 3] }), /TGA file is cut off/],
    "stub.png": [(await whole("png")).subarray(0, 12), /PNG file is cut off/],
    "tiny.png": [await grainPng(15, 64), /too small: 15×64/],
    "huge.png": [huge, /too large: 60000×60000/],
    "clear.png": [await clear.png().toBuffer(), /transparent/],
  };
}
