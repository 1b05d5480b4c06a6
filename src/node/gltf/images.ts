// Decodes a model's images in Node, and makes downscaled copies of them.
import { createHash } from "node:crypto";
import type { GaborImage } from "../../asset/image.js";
import type { ImageHandle } from "../../conversion/candidate.js";
import type { ImageFile } from "../../gltf/file/model.js";
import { loadPixels } from "../../import/load-pixels.js";
import { sniff } from "../../import/sniff.js";

/** The maximum side length of a downscaled fallback image, in pixels. */
const SMALL_SIDE = 128;

/** Decodes a glTF image without colour conversion, since glTF ignores colour profiles. */
export async function decodeModelImage(bytes: Uint8Array): Promise<GaborImage> {
  return sniff(bytes) === "KTX2" ? (await import("./ktx2.js")).decodeKtx2(bytes) : loadPixels(bytes, false);
}

/**
 * Wraps an image file in a handle keyed by its content hash, since exporters may write the same image several times.
 */
export function handleOf(bytes: Uint8Array): ImageHandle {
  const key = createHash("sha256").update(bytes).digest("hex");
  return { key, read: () => decodeModelImage(bytes), countBytes: async () => bytes.length };
}

/** Converts an image to an 8-bit sharp pipeline, keeping the alpha channel only if `withAlpha`. */
export async function pictureOf(
  { width, height, data }: GaborImage,
  withAlpha = false,
): Promise<import("sharp").Sharp> {
  const { default: sharp } = await import("sharp");
  const channels = withAlpha ? 4 : 3;
  const bytes = new Uint8Array(channels * width * height);
  const shift = data instanceof Uint16Array ? 8 : 0;
  for (let from = 0, to = 0; to < bytes.length; from++) if ((from & 3) < channels) bytes[to++] = data[from] >> shift;
  return sharp(bytes, { raw: { width, height, channels } });
}

/** Returns a downscaled copy of an image file: a PNG if `hasOpacity`, otherwise a JPEG. */
export async function smallCopyOf(bytes: Uint8Array, hasOpacity: boolean): Promise<ImageFile> {
  const picture = await pictureOf(await decodeModelImage(bytes), hasOpacity);
  picture.resize(SMALL_SIDE, SMALL_SIDE, { fit: "inside", withoutEnlargement: true });
  // Disable chroma subsampling, since the channels of a normal or roughness map hold data rather than colour.
  const copy = hasOpacity ? picture.png({ palette: true }) : picture.jpeg({ quality: 80, chromaSubsampling: "4:4:4" });
  return { bytes: new Uint8Array(await copy.toBuffer()), mimeType: hasOpacity ? "image/png" : "image/jpeg" };
}
