// A model's images in Node: their pixels, and small copies of them.
import { createHash } from "node:crypto";
import type { GaborImage } from "../../asset/image.js";
import type { ImageHandle } from "../../conversion/candidate.js";
import type { ImageFile } from "../../gltf/file/model.js";
import { loadPixels } from "../../import/load-pixels.js";
import { sniff } from "../../import/sniff.js";

/** The longer side of a small copy, in pixels. */
const SMALL_SIDE = 128;

/** The pixels as they are stored, since glTF ignores colour profiles. */
export async function decodeModelImage(bytes: Uint8Array): Promise<GaborImage> {
  return sniff(bytes) === "KTX2" ? (await import("./ktx2.js")).decodeKtx2(bytes) : loadPixels(bytes, false);
}

/** Its key is a hash of the file, since exporters write one image several times. */
export function handleOf(bytes: Uint8Array): ImageHandle {
  const key = createHash("sha256").update(bytes).digest("hex");
  return { key, read: () => decodeModelImage(bytes), countBytes: async () => bytes.length };
}

/** For sharp. It has an alpha channel only if `withAlpha`. */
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

/** A JPEG, or a PNG if the image's alpha is drawn. */
export async function smallCopyOf(bytes: Uint8Array, hasOpacity: boolean): Promise<ImageFile> {
  const picture = await pictureOf(await decodeModelImage(bytes), hasOpacity);
  picture.resize(SMALL_SIDE, SMALL_SIDE, { fit: "inside", withoutEnlargement: true });
  // The channels of a normal map or a roughness map are no colours, so none of them is subsampled.
  const copy = hasOpacity ? picture.png({ palette: true }) : picture.jpeg({ quality: 80, chromaSubsampling: "4:4:4" });
  return { bytes: new Uint8Array(await copy.toBuffer()), mimeType: hasOpacity ? "image/png" : "image/jpeg" };
}
