// The photos of a folder, decoded.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";

export const photoFiles = (folder) =>
  readdirSync(folder)
    .filter((name) => /\.(jpe?g|png|webp|avif|tiff?)$/i.test(name))
    .map((name) => ({ name, path: join(folder, name) }));

/** `change` may add operations to sharp's pipeline. */
export async function readPhoto(path, change = (image) => image) {
  const pipeline = change(sharp(path).rotate()).toColourspace("srgb").ensureAlpha();
  const { data, info } = await pipeline.raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** With linear interpolation between ranks. */
export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}
