// Validates and applies the caller's description of the photo: its maps, crop, alpha and mask.
import { fullScale, type GaborImage, LUMA, samplesOf } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import { MAP_NAMES } from "../../asset/maps.js";
import type { AnalyzeOptions } from "../options.js";
import type { Crop, MaterialImages, Source } from "./source.js";

const SAMPLE_TYPES = ["Uint8Array", "Uint8ClampedArray", "Uint16Array"];
/**
 * The largest allowed ratio between the aspect ratios of a mask and its photo. With a larger ratio, the mask must have
 * been made for another photo or another orientation.
 */
const MAX_STRETCH = 1.15;

/** Checks the images and the crop, and leaves out the transparent pixels. */
export function openSource(
  input: GaborImage | MaterialImages,
  { crop, alpha }: Pick<AnalyzeOptions, "crop" | "alpha"> = {},
): Source {
  const isMaterial = MAP_NAMES.some((name) => typeof Object(input)[name] === "object");
  const maps = isMaterial ? (input as MaterialImages) : { albedo: input as GaborImage };
  if (isMaterial && !maps.albedo) throw new Error("Cannot fit the material: it has no albedo map");
  checkImage(maps.albedo, isMaterial ? "albedo map" : "image", LIMITS.minImageSide);
  for (const name of MAP_NAMES) if (name !== "albedo" && maps[name]) checkImage(maps[name], `${name} map`, 1);

  const { width, height } = maps.albedo;
  const area = crop ?? { x: 0, y: 0, width, height };
  if (area.x + area.width > width || area.y + area.height > height)
    throw new Error(
      `Cannot fit the image: the crop of ${area.width}×${area.height} at (${area.x}, ${area.y}) reaches outside its ${width}×${height} pixels`,
    );
  const size: Source["size"] = [area.width, area.height];
  if (alpha === "height" || alpha === "opacity")
    return { maps: { ...maps, [alpha]: mapInAlpha(maps, alpha) }, size, area };
  // If there is an opacity map, ignore the colour's alpha, which usually duplicates the opacity map.
  if (alpha === "ignore" || maps.opacity) return { maps, size, area };
  return { maps, size, area, mask: opaquePart(maps.albedo, area) };
}

/** Returns a function that tests whether the mask, stretched over the photo, is white at a position in the photo. */
export function readMask(mask: GaborImage, photo: GaborImage): (x: number, y: number) => boolean {
  checkImage(mask, "photo with its mask", 1);
  const [across, down] = [mask.width / photo.width, mask.height / photo.height];
  if (Math.max(across / down, down / across) > MAX_STRETCH)
    throw new Error(
      `Cannot fit the image: its mask of ${mask.width}×${mask.height} pixels has a different aspect ratio from the image's ${photo.width}×${photo.height}`,
    );
  const [{ data }, half] = [mask, fullScale(mask) / 2];
  return (x, y) => {
    const at = 4 * (Math.floor(y * down) * mask.width + Math.floor(x * across));
    return data[at + 3] >= half && LUMA[0] * data[at] + LUMA[1] * data[at + 1] + LUMA[2] * data[at + 2] >= half;
  };
}

function mapInAlpha({ albedo, ...others }: MaterialImages, map: "height" | "opacity"): GaborImage {
  if (others[map])
    throw new Error(
      `Cannot fit the material: it has ${map === "height" ? "a" : "an"} ${map} map, so its alpha can be "ignore" but not "${map}"`,
    );
  const data = samplesOf(albedo);
  let varies = false;
  for (let at = 0; at < data.length; at += 4) {
    data[at + 1] = data[at + 3];
    varies ||= data[at + 3] !== data[3];
  }
  if (!varies && map === "height")
    throw new Error("Cannot fit the image: its alpha is the same everywhere, so it holds no height");
  return { width: albedo.width, height: albedo.height, data };
}

function checkImage(image: GaborImage, what: string, leastSide: number): void {
  const fail = (cause: string): never => {
    throw new Error(`Cannot fit the ${what}: ${cause}`);
  };
  const { width, height, data } = Object(image) as GaborImage;
  if (!Number.isInteger(width) || !Number.isInteger(height) || !data)
    fail("expected { width, height, data }, with whole numbers of pixels");
  if (Math.min(width, height) < leastSide)
    fail(`it is too small, ${width}×${height} pixels; the minimum is ${leastSide} a side`);
  if (width * height > LIMITS.imagePixels)
    fail(`it is too large, ${width}×${height} pixels; the limit is ${LIMITS.imagePixels} in all`);
  // Check the type by its tag, since an array from another frame or realm fails instanceof.
  if (!SAMPLE_TYPES.includes(data[Symbol.toStringTag])) fail(`its data must be a ${SAMPLE_TYPES.join(" or ")}`);
  if (data.length !== 4 * width * height)
    fail(`its data has ${data.length} samples, but ${width}×${height} RGBA pixels need ${4 * width * height}`);
}

/**
 * Returns a mask of the pixels with at least half the maximum alpha, or undefined if every pixel has that much alpha.
 * Fainter pixels are fringe with unreliable colours.
 */
function opaquePart({ width, height, data }: GaborImage, area: Crop): Source["mask"] {
  let lowest = 65535;
  let highest = 0;
  for (let y = area.y; y < area.y + area.height; y++)
    for (let at = 4 * (y * width + area.x) + 3, end = at + 4 * area.width; at < end; at += 4) {
      if (data[at] < lowest) lowest = data[at];
      if (data[at] > highest) highest = data[at];
    }
  if (highest === 0) throw new Error("Cannot fit the image: it is wholly transparent");
  if (2 * lowest >= highest) return undefined;
  const mask = new Uint8Array(width * height);
  for (let at = 0; at < mask.length; at++) mask[at] = 2 * data[4 * at + 3] >= highest ? 1 : 0;
  return mask;
}
