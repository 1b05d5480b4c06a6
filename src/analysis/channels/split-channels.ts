import { measureCoverage } from "../../asset/coverage.js";
import { LUMA } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import { COLOR_NAMES, FACTOR_MAPS, type FactorMap, type MapName, MAPS } from "../../asset/maps.js";
import type { Outputs } from "../../asset/types.js";
import { combine } from "../../math/raster.js";
import { deviationOf, dot, meanOf } from "../../math/statistics.js";
import { within, type Steps } from "../../math/steps.js";
import { removeLighting } from "../prepare/lighting.js";
import type { ColorSpace, ResolvedAnalyzeOptions } from "../options.js";
import { sampled, type Windows } from "../windows/place-windows.js";
import { readPlanes } from "../windows/read-plane.js";
import type { Source } from "../prepare/source.js";
import { colorAxes } from "./color-space.js";
import { regress, unexplainedShare } from "./regression.js";
import { readRelief } from "./relief.js";

/** What one channel stands for. */
export interface ChannelImage {
  /** The map that it is made of. The albedo gives up to three channels, and any other map one. */
  map: Exclude<MapName, "normal">;
  /** With zero mean and unit variance, unless it is flat. */
  plane: Float32Array;
  /** The channel's values at the windows' samples. */
  values: Float32Array;
  /** The standard deviation that it was divided by: in full scales, or for height in pixels. */
  deviation: number;
  /** The weights of the map's planes in it. */
  direction: readonly number[];
}

/** The maps of a source as at most four channels, and the way back. */
export interface ChannelSplit {
  /** Colours, the strongest first; then the other maps; height comes last. */
  images: ChannelImage[];
  /** Those, and the maps that vary but got no channel. */
  candidates: ChannelImage[];
  outputs: Outputs;
  /** The photo's brightness, where it has more than one colour channel. */
  brightness?: ChannelImage;
  /** The root mean square slope of the height. */
  slope: number;
}

/** Rounding to 8 bits alone leaves 0.29 of a level on every axis; little more than that does not show. */
export const VISIBLE = 0.4 / 255;
const FLAT = 1e-6;
/** A channel adds to another only if at least this share of its variance is its own. */
const LEAST_NEWS = 0.25;

/** How much a channel's variation shows, against that of a colour. */
export function importanceOf({ map }: ChannelImage): number {
  return map === "albedo" || map === "height" ? 1 : MAPS[map].factor.importance;
}

export function* splitChannels(
  source: Source,
  windows: Windows,
  space: ColorSpace,
  options: ResolvedAnalyzeOptions,
): Steps<ChannelSplit> {
  const rgb = yield* within(0, 0.1, readPlanes(source.maps, "albedo", windows));
  removeLighting(rgb, source, windows);
  yield 0.2;
  const axes = colorAxes(rgb, windows, space).filter(({ deviation }, c) => c === 0 || deviation > VISIBLE);
  const candidates: ChannelImage[] = [];
  for (const { direction } of axes) {
    yield 0.25;
    candidates.push(toChannelImage("albedo", windows, rgb, direction));
  }

  const targets = new Map<FactorMap, Float32Array[]>();
  for (const map of FACTOR_MAPS.filter((name) => source.maps[name])) {
    const planes = yield* within(0.3, 0.3, readPlanes(source.maps, map, windows));
    targets.set(
      map,
      planes.map((plane) => sampled(plane, windows)),
    );
    const direction = planes.length > 1 ? colorAxes(planes, windows, "pca")[0].direction : [1];
    const image = toChannelImage(map, windows, planes, direction);
    if (image.deviation > VISIBLE) candidates.push(image);
  }
  const relief = yield* within(0.3, 0.8, readRelief(source, windows, options.normalConvention));
  const height = relief && toChannelImage("height", windows, [relief.plane]);
  if (height && relief.stated) height.values = toChannelImage("height", windows, [relief.stated]).values;
  if (height?.deviation) candidates.push(height);
  yield 0.9;

  const images = chooseChannels(candidates);
  const outputs = outputsFor(images, candidates, [rgb.map((plane) => sampled(plane, windows)), targets]);
  if (outputs.opacity) outputs.opacity.coverage = measureCoverage(targets.get("opacity")![0]);
  if (height) outputs.height = { mean: 0, weights: images.map((image) => (image === height ? height.deviation : 0)) };
  const brightness = axes.length > 1 ? toChannelImage("albedo", windows, rgb, LUMA) : undefined;
  return { images, candidates, brightness, outputs, slope: relief?.slope ?? 0 };
}

/**
 * The first colour and the height always get a channel. Each further one goes to the candidate that would be missed most:
 * by the part of it that the channels so far do not explain. The square of the importance lets any colour that can be seen
 * go before roughness and occlusion, which mostly follow the height and the brightness anyway.
 */
function chooseChannels(candidates: ChannelImage[]): ChannelImage[] {
  const chosen = candidates.filter(({ map }, index) => index === 0 || map === "height");
  while (chosen.length < Math.min(LIMITS.channels, candidates.length)) {
    const others = candidates.filter((image) => !chosen.includes(image));
    const values = chosen.map((image) => image.values);
    const missed = others.map(
      (image) => image.deviation * importanceOf(image) ** 2 * Math.sqrt(unexplainedShare(image.values, values)),
    );
    chosen.push(others[missed.indexOf(Math.max(...missed))]);
  }
  return candidates.filter((image) => chosen.includes(image));
}

/** Each plane as a sum of the channels. A map without a channel of its own keeps its contrast by borrowing another's noise. */
function outputsFor(
  images: ChannelImage[],
  candidates: ChannelImage[],
  [colors, factors]: [Float32Array[], Map<FactorMap, Float32Array[]>],
): Outputs {
  const [values, count] = [images.map((image) => image.values), images.length];
  const homeless = candidates.filter((image) => !images.includes(image));
  const colorValues = values.filter((_, c) => images[c].map === "albedo");
  const outputs = {} as Outputs;
  COLOR_NAMES.forEach((name, i) => (outputs[name] = regress(colors[i], colorValues, count)));
  for (const [map, planes] of factors) {
    const isFlat = !candidates.some((image) => image.map === map);
    // A channel that nearly repeats the map's own would get a large weight of the opposite sign, which amplifies errors.
    const own = images.find((image) => image.map === map);
    const isUsable = (image: ChannelImage): boolean =>
      !isFlat && (!own || image === own || unexplainedShare(image.values, [own.values]) > LEAST_NEWS);
    const usable = images.filter(isUsable);
    MAPS[map].planes.forEach((name, i) => {
      const { mean, weights } = regress(
        planes[i],
        usable.map((image) => image.values),
        usable.length,
      );
      outputs[name] = { mean, weights: images.map((image) => weights[usable.indexOf(image)] ?? 0) };
    });
  }
  homeless.forEach((image, index) => {
    // What the plain regression has left out of this image is added to each plane that it is made of.
    const had = regress(image.values, image.map === "albedo" ? colorValues : values, count);
    const wanted = regress(image.values, values, count, lenderFor(images, index));
    MAPS[image.map].planes.forEach((name, i) => {
      const [output, size] = [outputs[name]!, image.deviation * image.direction[i]];
      output.mean += size * (wanted.mean - had.mean);
      output.weights = output.weights.map((weight, c) => weight + size * (wanted.weights[c] - had.weights[c]));
    });
  });
  return outputs;
}

/** A false correlation shows least with a change of hue alone. Borrowers take turns, so that they do not move together. */
function lenderFor(images: ChannelImage[], turn: number): number[] {
  const hues = [...images.keys()].filter((c) => c > 0 && images[c].map === "albedo");
  const lenders = hues.length > 0 ? hues : [images.findLastIndex(({ map }) => map !== "height")];
  const lender = lenders[turn % lenders.length];
  // Brightness changes by `light[c]` with channel c, so this blend leaves it alone.
  const light = images.map(({ map, direction, deviation }) =>
    map === "albedo" ? deviation * dot(direction, LUMA) : 0,
  );
  return images.map((_, c) => (c === lender ? light[0] || 1 : c === 0 ? -light[lender] : 0));
}

function toChannelImage(
  map: ChannelImage["map"],
  windows: Windows,
  planes: Float32Array[],
  direction: readonly number[] = [1],
): ChannelImage {
  const samples = planes.map((plane) => sampled(plane, windows));
  const raw = combine(samples, direction);
  const spread = deviationOf(raw);
  const [deviation, gain] = spread > FLAT ? [spread, 1 / spread] : [0, 0];
  const [scaled, offset] = [direction.map((weight) => gain * weight), -gain * meanOf(raw)];
  return {
    map,
    plane: combine(planes, scaled, offset),
    values: combine(samples, scaled, offset),
    deviation,
    direction,
  };
}
