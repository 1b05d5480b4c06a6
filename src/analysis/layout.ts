import { LUMA } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import type { Outputs } from "../asset/types.js";
import { deviationOf, dot, meanOf } from "../math/statistics.js";
import { colorAxes } from "./color-space.js";
import { removeLighting } from "./lighting.js";
import type { ColorSpace, ResolvedAnalyzeOptions } from "./options.js";
import { readPlane } from "./planes.js";
import { combine } from "../math/raster.js";
import { regress } from "./regression.js";
import { readRelief } from "./relief.js";
import type { Source } from "./source.js";
import { within, type Steps } from "../math/steps.js";
import { sampled, type Windows } from "./windows.js";

/** What one channel stands for. */
export interface Layer {
  role: "color" | "roughness" | "occlusion" | "height";
  /** With zero mean and unit variance, unless it is flat. */
  plane: Float32Array;
  /** The channel's values at the windows' samples. */
  values: Float32Array;
  /** The standard deviation that it was divided by: in full scales, or for height in pixels. */
  deviation: number;
}

/** The maps of a source as at most four channels, and the way back. */
export interface Layout {
  /** Colours, the strongest first; roughness; occlusion; height. */
  layers: Layer[];
  outputs: Outputs;
  /** The photo's brightness, where it has more than one colour channel. */
  brightness?: Layer;
  /** The root mean square slope of the height. */
  slope: number;
}

/** Rounding to 8 bits alone leaves 0.29 of a level on every axis; little more than that does not show. */
export const VISIBLE = 0.4 / 255;
const FLAT = 1e-6;

export function* layOut(
  source: Source,
  windows: Windows,
  space: ColorSpace,
  options: ResolvedAnalyzeOptions,
): Steps<Layout> {
  const { maps } = source;
  const rgb: Float32Array[] = [];
  for (const component of [0, 1, 2]) {
    rgb.push(readPlane(maps.albedo, component, windows));
    yield 0.1;
  }
  if (options.removeLighting) removeLighting(rgb, source, windows);
  yield 0.2;

  const data: Layer[] = [];
  const targets = new Map<keyof Outputs, Float32Array>();
  (["red", "green", "blue"] as const).forEach((name, i) => targets.set(name, sampled(rgb[i], windows)));
  for (const role of ["roughness", "occlusion"] as const) {
    if (!maps[role]) continue;
    const plane = readPlane(maps[role], 1, windows, maps.albedo);
    targets.set(role, sampled(plane, windows));
    const layer = toLayer(role, windows, [plane]);
    if (layer.deviation > VISIBLE) data.push(layer);
    yield 0.3;
  }
  const relief = yield* within(0.3, 0.8, readRelief(source, windows, options.normalConvention));
  const height = relief && toLayer("height", windows, [relief.plane]);
  if (height && relief.stated) height.values = toLayer("height", windows, [relief.stated]).values;
  if (height?.deviation) data.push(height);

  const axes = colorAxes(rgb, windows, space).filter(({ deviation }, c) => c === 0 || deviation > VISIBLE);
  const layers: Layer[] = [];
  for (const { direction } of axes.slice(0, Math.max(2, LIMITS.channels - data.length))) {
    yield 0.9;
    layers.push(toLayer("color", windows, rgb, direction));
  }
  // Occlusion mostly follows height and brightness, so it is the one to go without a channel.
  // The rest of it borrows the noise of hue, where a false correlation shows least.
  const crowded = layers.length + data.length > LIMITS.channels;
  layers.push(...data.filter(({ role }) => !crowded || role !== "occlusion"));

  const values = layers.map((layer) => layer.values);
  // Brightness changes by `light[c]` with channel c, so this is a change of hue alone.
  const light = axes.map(({ direction, deviation }) => deviation * dot(direction, LUMA));
  const hue = [-light[1], light[0], 0, 0];
  const outputs = {} as Outputs;
  for (const [name, target] of targets) {
    const isColor = name !== "roughness" && name !== "occlusion";
    const usable = values.filter((_, c) => !isColor || layers[c].role === "color");
    outputs[name] = regress(target, usable, layers.length, crowded && name === "occlusion" ? hue : undefined);
  }
  if (height) outputs.height = { mean: 0, weights: layers.map((layer) => (layer === height ? height.deviation : 0)) };
  const brightness = axes.length > 1 ? toLayer("color", windows, rgb, LUMA) : undefined;
  return { layers, brightness, outputs, slope: relief?.slope ?? 0 };
}

function toLayer(
  role: Layer["role"],
  windows: Windows,
  planes: Float32Array[],
  weights: readonly number[] = [1],
): Layer {
  const samples = planes.map((plane) => sampled(plane, windows));
  const raw = combine(samples, weights);
  const spread = deviationOf(raw);
  const [deviation, gain] = spread > FLAT ? [spread, 1 / spread] : [0, 0];
  const [scaled, offset] = [weights.map((weight) => gain * weight), -gain * meanOf(raw)];
  return { role, plane: combine(planes, scaled, offset), values: combine(samples, scaled, offset), deviation };
}
