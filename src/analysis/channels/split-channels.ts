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

/** The image that one noise channel reproduces: a colour axis of the albedo, or another map. */
export interface ChannelImage {
  /** The map that the channel comes from. The albedo gives up to three channels, and any other map one. */
  map: Exclude<MapName, "normal">;
  /** The channel's pixels, normalized to zero mean and unit variance unless they are constant. */
  plane: Float32Array;
  /** The channel's values at the subset of pixels used for statistics (`Windows.samples`). */
  values: Float32Array;
  /** The standard deviation before normalizing: on the map's 0 to 1 scale, or in pixels for height. */
  deviation: number;
  /** The weights that combine the map's colour components into this channel. */
  direction: readonly number[];
}

/** A material's maps reduced to at most four channels, and the `outputs` that rebuild the maps from them. */
export interface ChannelSplit {
  /** The chosen channels: colours by descending variance, then the other maps, then height. */
  images: ChannelImage[];
  /** All possible channels: the chosen `images`, and the maps that vary but got no channel. */
  candidates: ChannelImage[];
  outputs: Outputs;
  /** The photo's brightness, where it has more than one colour channel. */
  brightness?: ChannelImage;
  /** The root mean square slope of the height. */
  slope: number;
}

/** The smallest visible standard deviation, on a 0 to 1 scale. Quantizing to 8 bits alone causes 0.29 / 255. */
export const VISIBLE = 0.4 / 255;
const FLAT = 1e-6;
/**
 * A map that has a dedicated channel is also rebuilt from a second channel only if more than this fraction of the
 * second channel's variance is independent of the dedicated channel.
 */
const MIN_INDEPENDENT_SHARE = 0.25;

/** Returns how visible a channel's variation is, relative to a colour channel's. */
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
 * Chooses which candidates become channels. The first colour and the height always do. Each further channel goes to the
 * candidate with the largest visible part that a regression on the channels chosen so far does not explain. Importance
 * is squared so that any visible colour ranks above roughness and occlusion, which mostly follow height and brightness
 * anyway.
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

/**
 * Expresses each map as a weighted sum of the channels. A map that has no channel keeps its contrast by borrowing
 * another channel's noise.
 */
function outputsFor(
  images: ChannelImage[],
  candidates: ChannelImage[],
  [colors, factors]: [Float32Array[], Map<FactorMap, Float32Array[]>],
): Outputs {
  const [values, count] = [images.map((image) => image.values), images.length];
  const unassigned = candidates.filter((image) => !images.includes(image));
  const colorValues = values.filter((_, c) => images[c].map === "albedo");
  const outputs = {} as Outputs;
  COLOR_NAMES.forEach((name, i) => (outputs[name] = regress(colors[i], colorValues, count)));
  for (const [map, planes] of factors) {
    const isFlat = !candidates.some((image) => image.map === map);
    // Skip channels that are nearly collinear with this map's dedicated channel: the two would get large opposite
    // weights, which amplify errors.
    const own = images.find((image) => image.map === map);
    const isUsable = (image: ChannelImage): boolean =>
      !isFlat && (!own || image === own || unexplainedShare(image.values, [own.values]) > MIN_INDEPENDENT_SHARE);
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
  unassigned.forEach((image, index) => {
    // This image got no channel, so plain regression lost part of its variance. Restore that variance in each component
    // of the image's map.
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

/**
 * Chooses the blend of channels from which a map without a channel borrows noise. A pure hue change is preferred, since
 * a false correlation with hue is least visible. `turn` cycles through the hue channels, so that two borrowing maps get
 * different noise.
 */
function lenderFor(images: ChannelImage[], turn: number): number[] {
  const hues = [...images.keys()].filter((c) => c > 0 && images[c].map === "albedo");
  const lenders = hues.length > 0 ? hues : [images.findLastIndex(({ map }) => map !== "height")];
  const lender = lenders[turn % lenders.length];
  // Channel c changes brightness by `light[c]`, so the blend below adds enough of the first channel to cancel the
  // lending channel's change in brightness.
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
