import { type GaborImage, samplesOf } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import { MAP_NAMES, type MapName } from "../../asset/maps.js";
import type { AnalyzeOptions, Crop } from "../options.js";

/**
 * The maps of one material: `albedo`, and any of `normal`, `roughness`, `height`, `occlusion`, `metalness` and `emission`.
 * They show the same surface, but may differ in size. Grey maps are read from green. A normal map is in tangent space, in
 * either convention.
 */
export interface MaterialImages extends Partial<Record<MapName, GaborImage>> {
  albedo: GaborImage;
}

/** What there is to fit. */
export interface Source {
  maps: MaterialImages;
  /** Width and height of the albedo, or of its crop. */
  size: [number, number];
  /** The smallest rectangle in the crop that holds all its visible pixels. */
  area: Crop;
  /** Pixels with less alpha than this are left out. */
  leastAlpha: number;
  /** In an overview: how many of the photo's pixels one of the albedo's is wide. */
  pixel?: number;
}

/** All of a photo that is too large to hold, at a lower resolution. Its noise is fitted to a part at the full one. */
export interface Overview {
  maps: MaterialImages;
  /** The photo's own width and height. */
  size: [number, number];
}

const SAMPLE_TYPES = ["Uint8Array", "Uint8ClampedArray", "Uint16Array"];

/** Checks the images and the crop, and finds the pixels that count. */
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
  const frame = crop ?? { x: 0, y: 0, width, height };
  if (frame.x + frame.width > width || frame.y + frame.height > height)
    throw new Error(
      `Cannot fit the image: the crop of ${frame.width}×${frame.height} at (${frame.x}, ${frame.y}) reaches outside its ${width}×${height} pixels`,
    );
  const size: Source["size"] = [frame.width, frame.height];
  if (alpha === "ignore") return { maps, size, area: frame, leastAlpha: 0 };
  if (alpha === "height") return { maps: { ...maps, height: heightInAlpha(maps) }, size, area: frame, leastAlpha: 0 };
  return { maps, size, ...visiblePart(maps.albedo, frame) };
}

function heightInAlpha({ albedo, height }: MaterialImages): GaborImage {
  if (height)
    throw new Error('Cannot fit the material: it has a height map, so its alpha can be "ignore" but not "height"');
  const data = samplesOf(albedo);
  let varies = false;
  for (let at = 0; at < data.length; at += 4) {
    data[at + 1] = data[at + 3];
    varies ||= data[at + 3] !== data[3];
  }
  if (!varies) throw new Error("Cannot fit the image: its alpha is the same everywhere, so it holds no height");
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
    fail(`it is too small, ${width}×${height} pixels; the least is ${leastSide} a side`);
  if (width * height > LIMITS.imagePixels)
    fail(`it is too large, ${width}×${height} pixels; the limit is ${LIMITS.imagePixels} in all`);
  // By tag, since an array from another frame or realm fails instanceof.
  if (!SAMPLE_TYPES.includes(data[Symbol.toStringTag])) fail(`its data must be a ${SAMPLE_TYPES.join(" or ")}`);
  if (data.length !== 4 * width * height)
    fail(`its data has ${data.length} samples, but ${width}×${height} RGBA pixels need ${4 * width * height}`);
}

/** A pixel counts from half the highest alpha up: fainter ones are fringe, with colours that nobody has seen. */
function visiblePart(image: GaborImage, frame: Crop): Pick<Source, "area" | "leastAlpha"> {
  const alpha = (x: number, y: number): number => image.data[4 * (y * image.width + x) + 3];
  const [right, bottom] = [frame.x + frame.width, frame.y + frame.height];
  const opaque = 2 ** (8 * image.data.BYTES_PER_ELEMENT) - 1;
  let highest = 0;
  for (let y = frame.y; y < bottom && highest < opaque; y++)
    for (let x = frame.x; x < right; x++) highest = Math.max(highest, alpha(x, y));
  if (highest === 0) throw new Error("Cannot fit the image: it is wholly transparent");

  const leastAlpha = highest / 2;
  const [columns, rows] = [
    [right, 0],
    [bottom, 0],
  ];
  for (let y = frame.y; y < bottom; y++) {
    let [from, to] = [frame.x, right];
    while (from < to && alpha(from, y) < leastAlpha) from++;
    while (from < to && alpha(to - 1, y) < leastAlpha) to--;
    if (from === to) continue;
    columns.splice(0, 2, Math.min(columns[0], from), Math.max(columns[1], to));
    rows.splice(0, 2, Math.min(rows[0], y), y + 1);
  }
  const area = { x: columns[0], y: rows[0], width: columns[1] - columns[0], height: rows[1] - rows[0] };
  if (Math.min(area.width, area.height) < LIMITS.minImageSide)
    throw new Error(
      `Cannot fit the image: the part that is not transparent is too small, ${area.width}×${area.height} pixels; the least is ${LIMITS.minImageSide} a side`,
    );
  return { area, leastAlpha };
}
