import { LUMA } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import type { Outputs } from "../../asset/types.js";
import { combine } from "../../math/raster.js";
import { deviationOf, dot, meanOf } from "../../math/statistics.js";
import { within, type Steps } from "../../math/steps.js";
import { removeLighting } from "../lighting/remove-lighting.js";
import type { ColorSpace, ResolvedAnalyzeOptions } from "../options.js";
import { sampled, type Windows } from "../windows/place-windows.js";
import { readPlane } from "../windows/read-plane.js";
import type { Source } from "../windows/source.js";
import { colorAxes } from "./color-space.js";
import { regress } from "./regression.js";
import { readRelief } from "./relief.js";

/** What one channel stands for. */
export interface ChannelImage {
  role: "color" | "roughness" | "occlusion" | "height";
  /** With zero mean and unit variance, unless it is flat. */
  plane: Float32Array;
  /** The channel's values at the windows' samples. */
  values: Float32Array;
  /** The standard deviation that it was divided by: in full scales, or for height in pixels. */
  deviation: number;
}

/** The maps of a source as at most four channels, and the way back. */
export interface ChannelSplit {
  /** Colours, the strongest first; roughness; occlusion; height. */
  images: ChannelImage[];
  outputs: Outputs;
  /** The photo's brightness, where it has more than one colour channel. */
  brightness?: ChannelImage;
  /** The root mean square slope of the height. */
  slope: number;
}

/** Rounding to 8 bits alone leaves 0.29 of a level on every axis; little more than that does not show. */
export const VISIBLE = 0.4 / 255;
const FLAT = 1e-6;

export function* splitChannels(
  source: Source,
  windows: Windows,
  space: ColorSpace,
  options: ResolvedAnalyzeOptions,
): Steps<ChannelSplit> {
  const { maps } = source;
  const rgb: Float32Array[] = [];
  for (const component of [0, 1, 2]) {
    rgb.push(readPlane(maps.albedo, component, windows));
    yield 0.1;
  }
  if (options.removeLighting) removeLighting(rgb, source, windows);
  yield 0.2;

  const data: ChannelImage[] = [];
  const targets = new Map<keyof Outputs, Float32Array>();
  (["red", "green", "blue"] as const).forEach((name, i) => targets.set(name, sampled(rgb[i], windows)));
  for (const role of ["roughness", "occlusion"] as const) {
    if (!maps[role]) continue;
    const plane = readPlane(maps[role], 1, windows, maps.albedo);
    targets.set(role, sampled(plane, windows));
    const image = toChannelImage(role, windows, [plane]);
    if (image.deviation > VISIBLE) data.push(image);
    yield 0.3;
  }
  const relief = yield* within(0.3, 0.8, readRelief(source, windows, options.normalConvention));
  const height = relief && toChannelImage("height", windows, [relief.plane]);
  if (height && relief.stated) height.values = toChannelImage("height", windows, [relief.stated]).values;
  if (height?.deviation) data.push(height);

  const axes = colorAxes(rgb, windows, space).filter(({ deviation }, c) => c === 0 || deviation > VISIBLE);
  const images: ChannelImage[] = [];
  for (const { direction } of axes.slice(0, Math.max(2, LIMITS.channels - data.length))) {
    yield 0.9;
    images.push(toChannelImage("color", windows, rgb, direction));
  }
  // Occlusion mostly follows height and brightness, so it is the one to go without a channel.
  // The rest of it borrows the noise of hue, where a false correlation shows least.
  const crowded = images.length + data.length > LIMITS.channels;
  images.push(...data.filter(({ role }) => !crowded || role !== "occlusion"));

  const values = images.map((image) => image.values);
  // Brightness changes by `light[c]` with channel c, so this is a change of hue alone.
  const light = axes.map(({ direction, deviation }) => deviation * dot(direction, LUMA));
  const hue = [-light[1], light[0], 0, 0];
  const outputs = {} as Outputs;
  for (const [name, target] of targets) {
    const isColor = name !== "roughness" && name !== "occlusion";
    const usable = values.filter((_, c) => !isColor || images[c].role === "color");
    outputs[name] = regress(target, usable, images.length, crowded && name === "occlusion" ? hue : undefined);
  }
  if (height) outputs.height = { mean: 0, weights: images.map((image) => (image === height ? height.deviation : 0)) };
  const brightness = axes.length > 1 ? toChannelImage("color", windows, rgb, LUMA) : undefined;
  return { images, brightness, outputs, slope: relief?.slope ?? 0 };
}

function toChannelImage(
  role: ChannelImage["role"],
  windows: Windows,
  planes: Float32Array[],
  weights: readonly number[] = [1],
): ChannelImage {
  const samples = planes.map((plane) => sampled(plane, windows));
  const raw = combine(samples, weights);
  const spread = deviationOf(raw);
  const [deviation, gain] = spread > FLAT ? [spread, 1 / spread] : [0, 0];
  const [scaled, offset] = [weights.map((weight) => gain * weight), -gain * meanOf(raw)];
  return { role, plane: combine(planes, scaled, offset), values: combine(samples, scaled, offset), deviation };
}
