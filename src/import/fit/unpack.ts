// From maps as engines store them to plain ones: several in one file, gloss for roughness, normals with X in alpha.
import { isNormalMap } from "../../analysis/normal-map.js";
import type { AnalyzeOptions } from "../../analysis/options.js";
import type { MaterialImages } from "../../analysis/prepare/source.js";
import { fullScale, type GaborImage, samplesOf } from "../../asset/image.js";
import { MAP_NAMES, type MapName, MAPS } from "../../asset/maps.js";
import { spreadIndex } from "../../math/numbers.js";
import { MapError } from "../errors.js";

const GREY_MAPS = MAP_NAMES.filter((map) => MAPS[map].planes.length === 1);

/** How a map is read from its image. */
export interface Reading {
  /** Where a grey map lies. "auto" goes by what the image holds. */
  channel: "r" | "g" | "b" | "a" | "auto";
  /** The image holds smoothness, which is one less the roughness. */
  smooth?: boolean;
  /** For an albedo or a normal map: the grey map in its alpha, which is used unless that map has an image of its own. */
  alpha?: { map: MapName; smooth?: boolean };
}
export type Readings = Partial<Record<keyof MaterialImages, Reading>>;

const CHANNELS = ["r", "g", "b", "a"];
const SAMPLES = 4096;
/** A mean difference below this is what lossy coding leaves. */
const SLIGHT = 2 / 255;

/** Leaves the images as they are, and gives new ones where it has to. `alpha` is the option of the fit. */
export function unpackMaps(
  maps: MaterialImages,
  readings: Readings = {},
  alpha?: AnalyzeOptions["alpha"],
): MaterialImages {
  const plain = { ...maps };
  if (isWhole(maps.normal)) plain.normal = plainNormals(maps.normal);
  for (const name of GREY_MAPS) if (isWhole(maps[name])) plain[name] = readGrey(maps[name], name, readings[name]);
  // What the caller says of the albedo's alpha goes before what its name says.
  for (const picture of alpha ? (["normal"] as const) : (["albedo", "normal"] as const)) {
    const [image, held] = [maps[picture], readings[picture]?.alpha];
    if (!held || !isWhole(image) || survey(image).isOpaque) continue;
    plain[held.map] ??= greyOf(image, CHANNELS.indexOf("a"), held.smooth);
    if (picture === "albedo") plain.albedo = opaqueCopy(image);
  }
  // The fit then reads the same height from the albedo itself.
  if (alpha === "height" && readings.albedo?.alpha?.map === "height" && readings.height?.channel === "a")
    delete plain.height;
  return plain;
}

/** Whether an image has as many samples as its size says. The fit reports one that has not. */
function isWhole(image?: GaborImage): image is GaborImage {
  return image !== undefined && image.data?.length === 4 * image.width * image.height && image.data.length > 0;
}

/** An image with the map in green, where the fit reads it. */
function readGrey(image: GaborImage, name: MapName, given: Reading = { channel: "auto" }): GaborImage {
  const { channel, smooth } = given.channel === "auto" ? guess(image, name, given) : given;
  // An opaque alpha is a level height, but as roughness it means that the map got lost, as it does in a JPEG.
  if (channel === "a" && name === "roughness" && survey(image).isOpaque) {
    const held = smooth ? "smoothness" : "roughness";
    const claim =
      given.channel === "auto"
        ? `it is a normal map, which may hold ${held} in its alpha`
        : `its name says that its alpha holds ${held}`;
    throw new MapError(name, `${claim}, but it is opaque: pass a roughness map`);
  }
  return channel === "g" && !smooth ? image : greyOf(image, CHANNELS.indexOf(channel), smooth);
}

/** Where a map lies whose name does not say. docs/downloads.md has these rules as a table. */
function guess(image: GaborImage, name: MapName, { smooth }: Reading): Reading {
  const { isGrey, varies, means } = survey(image);
  // Terrain tools keep roughness in the alpha of the normals, and height in that of the colour.
  if (name === "roughness" && isNormalMap(image)) return { channel: "a", smooth };
  if (name === "height" && !isGrey && varies[3]) return { channel: "a" };
  if (name === "opacity" && varies[3]) return { channel: "a" };
  // Unity's maps have smoothness in alpha.
  if (name === "roughness" && varies[3] && (!isGrey || (smooth && !varies[1]))) return { channel: "a", smooth: true };
  // Unity has metalness in red, beside smoothness in alpha or nothing. glTF has it in blue.
  if (name === "metalness" && !isGrey) return { channel: varies[3] || means[1] + means[2] < SLIGHT ? "r" : "b" };
  // As in glTF: occlusion in red, roughness in green.
  const isPacked = name === "occlusion" && !isGrey && !varies[3];
  // Some tools write a grey map into red alone.
  const isRed = varies[0] && !varies[1] && !varies[2];
  return { channel: isPacked || isRed ? "r" : "g", smooth };
}

function survey(image: GaborImage): {
  isGrey: boolean;
  isOpaque: boolean;
  varies: boolean[];
  redIsGreen: boolean;
  means: number[];
} {
  const count = image.data.length / 4;
  const places = Array.from({ length: Math.min(SAMPLES, count) }, (_, i) =>
    count > SAMPLES ? spreadIndex(i, count) : i,
  );
  const mean = (read: (at: number) => number): number =>
    places.reduce((total, place) => total + read(4 * place), 0) / places.length / fullScale(image);
  const { data } = image;
  const gap = (first: number, second: number): number => mean((at) => Math.abs(data[at + first] - data[at + second]));
  const means = [0, 1, 2, 3].map((c) => mean((at) => data[at + c]));
  const varies = means.map((usual, c) => mean((at) => Math.abs(data[at + c] - usual * fullScale(image))) > SLIGHT / 4);
  const redIsGreen = gap(0, 1) < SLIGHT;
  return { isGrey: redIsGreen && gap(2, 1) < SLIGHT, isOpaque: means[3] === 1, varies, redIsGreen, means };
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

/** DXT5nm keeps X in alpha, and in red nothing or Y again. Without blue, the fit works Z out. */
function plainNormals(image: GaborImage): GaborImage {
  const { varies, redIsGreen, means } = survey(image);
  if (!varies[3] || (varies[0] && !redIsGreen) || Math.abs(means[3] - 0.5) > 0.1 || isNormalMap(image)) return image;
  const data = samplesOf(image);
  for (let at = 0; at < data.length; at += 4) {
    data[at] = data[at + 3];
    data[at + 2] = 0;
  }
  return { width: image.width, height: image.height, data };
}
