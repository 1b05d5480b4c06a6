// Unpacks maps from game engines' conventions: several maps in one file, gloss for roughness, normals with X in alpha.
import { isNormalMap } from "../../analysis/normal-map.js";
import type { AnalyzeOptions } from "../../analysis/options.js";
import type { MaterialImages } from "../../analysis/prepare/source.js";
import { fullScale, type GaborImage, samplesOf } from "../../asset/image.js";
import { MAP_NAMES, type MapName, MAPS } from "../../asset/maps.js";
import { goldenRatioIndex } from "../../math/numbers.js";
import { MapError } from "../errors.js";

const GREY_MAPS = MAP_NAMES.filter((map) => MAPS[map].planes.length === 1);

/** Describes how to extract a material map from its image: which channel to read, and whether to invert it. */
export interface Reading {
  /** The image channel that holds a greyscale map. "auto" guesses the channel from the pixels. */
  channel: "r" | "g" | "b" | "a" | "auto";
  /** Whether the image holds smoothness (1 − roughness) and must be inverted. */
  smooth?: boolean;
  /**
   * The greyscale map packed in an albedo or normal map's alpha. The alpha is ignored if the greyscale map is also
   * given as a separate image.
   */
  alpha?: { map: MapName; smooth?: boolean };
}
export type Readings = Partial<Record<keyof MaterialImages, Reading>>;

const CHANNELS = ["r", "g", "b", "a"];
const SAMPLES = 4096;
/** Threshold for a mean difference between samples, on a 0 to 1 scale. Anything less is put down to lossy coding. */
const CODING_NOISE = 2 / 255;

/**
 * Converts packed, inverted or swizzled maps to the plain maps that the fit reads. The input images are not modified.
 * `alpha` is the fit's option of that name.
 */
export function unpackMaps(
  maps: MaterialImages,
  readings: Readings = {},
  alpha?: AnalyzeOptions["alpha"],
): MaterialImages {
  const plain = { ...maps };
  if (hasValidSize(maps.normal)) plain.normal = plainNormals(maps.normal);
  for (const name of GREY_MAPS) if (hasValidSize(maps[name])) plain[name] = readGrey(maps[name], name, readings[name]);
  // An explicit `alpha` option overrides what the albedo's file name says about its alpha channel.
  for (const picture of alpha ? (["normal"] as const) : (["albedo", "normal"] as const)) {
    const [image, held] = [maps[picture], readings[picture]?.alpha];
    if (!held || !hasValidSize(image) || channelStats(image).isOpaque) continue;
    plain[held.map] ??= greyOf(image, CHANNELS.indexOf("a"), held.smooth);
    if (picture === "albedo") plain.albedo = opaqueCopy(image);
  }
  // With `alpha: "height"` the fit reads the height from the albedo's alpha, so drop the duplicate height map.
  if (alpha === "height" && readings.albedo?.alpha?.map === "height" && readings.height?.channel === "a")
    delete plain.height;
  return plain;
}

/** Whether an image exists and its data length matches its size. A mismatch is left for the fit to report. */
function hasValidSize(image?: GaborImage): image is GaborImage {
  return image !== undefined && image.data?.length === 4 * image.width * image.height && image.data.length > 0;
}

/** Extracts a greyscale map from an image into the green channel, where the fit reads it. */
function readGrey(image: GaborImage, name: MapName, given: Reading = { channel: "auto" }): GaborImage {
  const { channel, smooth } = given.channel === "auto" ? guess(image, name, given) : given;
  // A fully opaque alpha is valid as a flat height. For roughness, an opaque alpha means that the alpha channel was
  // lost, as in a JPEG.
  if (channel === "a" && name === "roughness" && channelStats(image).isOpaque) {
    const held = smooth ? "smoothness" : "roughness";
    const claim =
      given.channel === "auto"
        ? `it is a normal map, which may hold ${held} in its alpha`
        : `its name says that its alpha holds ${held}`;
    throw new MapError(name, `${claim}, but it is opaque: pass a roughness map`);
  }
  return channel === "g" && !smooth ? image : greyOf(image, CHANNELS.indexOf(channel), smooth);
}

/**
 * Guesses from the pixels which image channel holds a map, when the file name does not tell. docs/downloads.md has the
 * rules.
 */
function guess(image: GaborImage, name: MapName, { smooth }: Reading): Reading {
  const { isGrey, varies, means } = channelStats(image);
  // Terrain tools pack roughness into the normal map's alpha, and height into the colour map's alpha.
  if (name === "roughness" && isNormalMap(image)) return { channel: "a", smooth };
  if (name === "height" && !isGrey && varies[3]) return { channel: "a" };
  if (name === "opacity" && varies[3]) return { channel: "a" };
  // Unity's maps have smoothness in alpha.
  if (name === "roughness" && varies[3] && (!isGrey || (smooth && !varies[1]))) return { channel: "a", smooth: true };
  // Unity stores metalness in red, and either has smoothness in alpha or leaves green and blue empty. glTF stores
  // metalness in blue.
  if (name === "metalness" && !isGrey) return { channel: varies[3] || means[1] + means[2] < CODING_NOISE ? "r" : "b" };
  // A packed occlusion map follows glTF's layout: occlusion in red, roughness in green.
  const isPacked = name === "occlusion" && !isGrey && !varies[3];
  // Some tools write a grey map into red alone.
  const isRed = varies[0] && !varies[1] && !varies[2];
  return { channel: isPacked || isRed ? "r" : "g", smooth };
}

function channelStats(image: GaborImage): {
  isGrey: boolean;
  isOpaque: boolean;
  varies: boolean[];
  redIsGreen: boolean;
  means: number[];
} {
  const count = image.data.length / 4;
  const places = Array.from({ length: Math.min(SAMPLES, count) }, (_, i) =>
    count > SAMPLES ? goldenRatioIndex(i, count) : i,
  );
  const mean = (read: (at: number) => number): number =>
    places.reduce((total, place) => total + read(4 * place), 0) / places.length / fullScale(image);
  const { data } = image;
  const gap = (first: number, second: number): number => mean((at) => Math.abs(data[at + first] - data[at + second]));
  const means = [0, 1, 2, 3].map((c) => mean((at) => data[at + c]));
  const varies = means.map(
    (usual, c) => mean((at) => Math.abs(data[at + c] - usual * fullScale(image))) > CODING_NOISE / 4,
  );
  const redIsGreen = gap(0, 1) < CODING_NOISE;
  return { isGrey: redIsGreen && gap(2, 1) < CODING_NOISE, isOpaque: means[3] === 1, varies, redIsGreen, means };
}

function greyOf(image: GaborImage, channel: number, inverts?: boolean): GaborImage {
  const [data, full] = [samplesOf(image), fullScale(image)];
  for (let at = 0; at < data.length; at += 4) data[at + 1] = inverts ? full - data[at + channel] : data[at + channel];
  return { width: image.width, height: image.height, data };
}

function opaqueCopy(image: GaborImage): GaborImage {
  const [data, full] = [samplesOf(image), fullScale(image)];
  for (let at = 3; at < data.length; at += 4) data[at] = full;
  return { ...image, data };
}

/**
 * Converts a DXT5nm normal map to plain RGB, and returns any other map unchanged. DXT5nm stores X in alpha, and red is
 * constant or a copy of Y. Blue is set to zero, so the fit reconstructs Z.
 */
function plainNormals(image: GaborImage): GaborImage {
  const { varies, redIsGreen, means } = channelStats(image);
  if (!varies[3] || (varies[0] && !redIsGreen) || Math.abs(means[3] - 0.5) > 0.1 || isNormalMap(image)) return image;
  const data = samplesOf(image);
  for (let at = 0; at < data.length; at += 4) {
    data[at] = data[at + 3];
    data[at + 2] = 0;
  }
  return { width: image.width, height: image.height, data };
}
