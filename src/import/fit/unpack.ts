// From maps as engines store them to plain ones: several in one file, gloss for roughness, normals with X in alpha.
import type { MaterialImages } from "../../analysis/windows/source.js";
import { fullScale, type GaborImage, samplesOf } from "../../asset/image.js";
import { MapError } from "../errors.js";

/** Where a grey map lies in its image. "smooth" is one less the value, and "auto" goes by what the image holds. */
export interface Reading {
  channel: "r" | "g" | "b" | "a" | "auto";
  smooth?: boolean;
}
export type Readings = Partial<Record<"roughness" | "height" | "occlusion", Reading>>;

const CHANNELS = ["r", "g", "b", "a"];
const SAMPLES = 4096;
/** A mean difference below this is what lossy coding leaves. */
const SLIGHT = 2 / 255;

/** Leaves the images as they are, and gives new ones where it has to. */
export function unpackMaps(maps: MaterialImages, readings: Readings = {}): MaterialImages {
  const plain = { ...maps };
  if (isWhole(maps.normal)) plain.normal = plainNormals(maps.normal);
  for (const name of ["roughness", "height", "occlusion"] as const) {
    const image = maps[name];
    if (!isWhole(image)) continue;
    const given = readings[name] ?? { channel: "auto" };
    const { channel, smooth } = given.channel === "auto" ? guess(image, name, given) : given;
    if (channel === "a" && survey(image).isOpaque)
      throw new MapError(name, "its name says that its alpha holds smoothness, but it is opaque: pass a roughness map");
    if (channel !== "g" || smooth) plain[name] = greyOf(image, CHANNELS.indexOf(channel), smooth);
  }
  return plain;
}

/** The fit says what is wrong with any other. */
function isWhole(image?: GaborImage): image is GaborImage {
  return image !== undefined && image.data?.length === 4 * image.width * image.height && image.data.length > 0;
}

/** An image in colour is occlusion, roughness and metalness, as in glTF; with an alpha that varies, a mask map of Unity's. */
function guess(image: GaborImage, name: keyof Readings, { smooth }: Reading): Reading {
  const { isGrey, varies } = survey(image);
  if (name === "roughness" && varies[3] && (!isGrey || (smooth && !varies[1]))) return { channel: "a", smooth: true };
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
  alpha: number;
} {
  const count = image.data.length / 4;
  const places = Array.from({ length: Math.min(SAMPLES, count) }, (_, i) =>
    count > SAMPLES ? Math.floor(((i * 0.6180339887) % 1) * count) : i,
  );
  const mean = (read: (at: number) => number): number =>
    places.reduce((total, place) => total + read(4 * place), 0) / places.length / fullScale(image);
  const { data } = image;
  const gap = (first: number, second: number): number => mean((at) => Math.abs(data[at + first] - data[at + second]));
  const means = [0, 1, 2, 3].map((c) => mean((at) => data[at + c]));
  const varies = means.map((usual, c) => mean((at) => Math.abs(data[at + c] - usual * fullScale(image))) > SLIGHT / 4);
  const redIsGreen = gap(0, 1) < SLIGHT;
  return { isGrey: redIsGreen && gap(2, 1) < SLIGHT, isOpaque: means[3] === 1, varies, redIsGreen, alpha: means[3] };
}

function greyOf(image: GaborImage, channel: number, inverts?: boolean): GaborImage {
  const [data, full] = [samplesOf(image), fullScale(image)];
  for (let at = 0; at < data.length; at += 4) data[at + 1] = inverts ? full - data[at + channel] : data[at + channel];
  return { width: image.width, height: image.height, data };
}

/** DXT5nm keeps X in alpha, and in red nothing or Y again. Without blue, the fit works Z out. */
function plainNormals(image: GaborImage): GaborImage {
  const { varies, redIsGreen, alpha } = survey(image);
  if (!varies[3] || (varies[0] && !redIsGreen) || Math.abs(alpha - 0.5) > 0.1) return image;
  const data = samplesOf(image);
  for (let at = 0; at < data.length; at += 4) {
    data[at] = data[at + 3];
    data[at + 2] = 0;
  }
  return { width: image.width, height: image.height, data };
}
