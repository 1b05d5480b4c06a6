// Lists and decodes the photos of a folder.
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

/** A `change` for `readPhoto`: resizes to 1024², and then extends the image to `side` pixels a side by mirroring. */
export const mirroredTo = (side) => (image) =>
  image.resize(1024, 1024).extend({ right: side - 1024, bottom: side - 1024, extendWith: "mirror" });

/** Returns the quantile at `share` (0 to 1), with linear interpolation between ranks. */
export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}

/** Yields each photo of a folder, and each subfolder that holds a material. `maps` has the decoded images by name. */
export async function* readSets(folder, pattern = /./) {
  for (const entry of readdirSync(folder, { withFileTypes: true }).filter(({ name }) => pattern.test(name))) {
    const files = entry.isDirectory() ? photoFiles(join(folder, entry.name)) : [];
    const own = photoFiles(folder).find(({ name }) => name === entry.name);
    const maps = own ? { albedo: await readPhoto(own.path) } : {};
    for (const { name, path } of files) {
      const role = name.replace(/\..*/, "").replace("ao", "occlusion");
      if (role !== "arm") maps[role] = await readPhoto(path);
      else
        for (const [channel, part] of ["occlusion", "roughness"].entries()) {
          const packed = await readPhoto(path);
          maps[part] = {
            ...packed,
            data: packed.data.map((_, i) => (i % 4 < 3 ? packed.data[i - (i % 4) + channel] : 255)),
          };
        }
    }
    if (maps.albedo) yield { name: entry.name, path: own?.path, maps };
  }
}

export const toSharp = ({ width, height, data }) => sharp(Buffer.from(data), { raw: { width, height, channels: 4 } });
