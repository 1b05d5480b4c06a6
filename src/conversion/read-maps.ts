// Extracts the maps to fit (albedo, roughness and so on) from a material's textures.
import { fullScale, type GaborImage } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import type { MapName } from "../asset/maps.js";
import type { Steps } from "../math/steps.js";
import type { Reading, Slot } from "./candidate.js";

export type MapImages = { albedo: GaborImage } & Partial<Record<MapName, GaborImage>>;

/**
 * The largest mean error allowed when a metalness map is treated as all white. JPEG compression causes about this much.
 */
const TOLERANCE = 0.02;

function* meanOfChannel(image: GaborImage, channel: number): Steps<number> {
  let total = 0;
  for (let y = 0, at = channel; y < image.height; y++) {
    if (y % 64 === 0) yield 0;
    for (let x = 0; x < image.width; x++, at += 4) total += image.data[at];
  }
  return total / (image.width * image.height * fullScale(image));
}

/**
 * Extracts the maps to fit from `images`, which has one image per slot, starting with the base colour. `metallic` is
 * the material's factor for the metalness map.
 */
export function* mapsOf(slots: readonly Slot[], images: readonly GaborImage[], metallic: number): Steps<MapImages> {
  const maps = {} as MapImages;
  const [albedo] = images;
  for (const [index, image] of images.entries())
    for (const [map, reading] of Object.entries(slots[index].maps) as [MapName, Reading][]) {
      // Skip a metalness map that changes nothing: the material's own metallic factor is 0, or the map is all white.
      if (map === "metalness" && metallic * (1 - (yield* meanOfChannel(image, reading.channels[0]))) <= TOLERANCE)
        continue;
      // The fit accepts maps of any size with the colour map's aspect ratio. Stretch any other map to the colour map's
      // size, as UV mapping would.
      const isFit =
        image.width * albedo.height === image.height * albedo.width &&
        Math.min(image.width, image.height) >= LIMITS.minImageSide;
      maps[map] = yield* pick(image, reading, isFit ? image : albedo);
    }
  return maps;
}

/** Copies the selected channels of an image into an opaque image of the given size, by nearest-neighbour sampling. */
function* pick(
  image: GaborImage,
  { channels, gain = 1, inverts = [] }: Reading,
  { width, height }: GaborImage,
): Steps<GaborImage> {
  const full = fullScale(image);
  const data = new (full > 255 ? Uint16Array : Uint8Array)(4 * width * height).fill(full);
  for (let y = 0, to = 0; y < height; y++) {
    if (y % 64 === 0) yield 0;
    const row = Math.floor((y * image.height) / height) * image.width;
    for (let x = 0; x < width; x++, to += 4) {
      const from = 4 * (row + Math.floor((x * image.width) / width));
      for (let channel = 0; channel < 3; channel++) {
        const value = image.data[from + channels[channel]];
        data[to + channel] = inverts[channel] ? full - value : Math.min(full, Math.round(gain * value));
      }
    }
  }
  return { width, height, data };
}
