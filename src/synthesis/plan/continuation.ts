// `variation` continues an asset above the size of its photo, and `detail` below its pixel. Both are the shared noise
// maps, in the colours, the direction and the strength that the asset has at that end of its spectrum.
import { audibleBands } from "../../asset/bands.js";
import { LUMA } from "../../asset/image.js";
import type { GaborAsset } from "../../asset/types.js";
import { randomStream } from "../../math/hash.js";
import { clamp, sum, TAU } from "../../math/numbers.js";
import { dot } from "../../math/statistics.js";
import type { NoiseSettings } from "../options.js";
import { unitsToPhoto } from "../placement.js";
import { DEFAULT_SLOPE, type Lobe, lobesOf, slopeOf } from "./moments.js";
import { NOISE_MAP_SIZE } from "./noise-map-layout.js";
import { showsShapes } from "./request.js";
import { type Matrix, product } from "./shapes/mapping.js";
import { mixingOf } from "./slots.js";
import { FIRST_GRID_ROW, texelAt } from "./table.js";
import { straightened, writeTransfer } from "./transfer.js";

/** What an asset is like at the two ends of its spectrum. Colours are factors, less one, for a standard deviation of noise. */
export interface SpectrumEnds {
  brightness: number[];
  hue: number[];
  grain: number[];
  /** These stretch round noise to the asset's direction, and keep areas. */
  slowStretch: Matrix;
  fineStretch: Matrix;
  /** Of the relief, along one axis. */
  slope: number;
}

/** The ends with a material's options: all that the CPU and the shaders need. Matrices lead from UVs or world units to noise maps. */
export interface Continuation extends Pick<SpectrumEnds, "brightness" | "hue" | "grain" | "slope"> {
  variationMap: Matrix;
  /** From that map to the one of the five slower octaves: a cosine and a sine, over its size. */
  slowTurn: [number, number];
  /** The seed's shift of the detail. The other maps are only turned, so that they stay calm at the origin. */
  shift: number[];
  detailMap: Matrix;
  /** How far detail moves the asset's own pattern, in UVs or world units. It makes blurred edges ragged. */
  warp: number;
}

/** Of the variation's standard deviation: what its faster and its slower five octaves have. */
export const [FASTER_SHARE, SLOWER_SHARE] = [0.8, 0.6];
/** Pixels of the photo that the map of detail spans. Its shortest waves are a quarter of a pixel long. */
export const DETAIL_SPAN = NOISE_MAP_SIZE / 10;
/** The map of detail is sheared to and fro, so that it comes back only after so many spans. */
export const DETAIL_PERIOD = 8;
/** Photos that the faster map spans, and how much larger the slower one is. */
export const [FASTER_SPAN, SLOWER_BY] = [40, 50.3];
/** At a `variation` of 1, as a share of the brightness. Assets near black or white get less, but count as at least this bright. */
const [NATURAL, LEAST_BRIGHTNESS] = [0.1, 0.3];
/** At a `detail` of 1: grain for each difference between the photo's pixels, its slope for the photo's, and the warp in pixels. */
const [GRAIN, SLOPE, WARP] = [0.45, 0.7, 0.25];

export function spectrumEndsOf(asset: GaborAsset): SpectrumEnds {
  const bands = asset.channels.flatMap((own, channel) => audibleBands(asset, own).map((band) => ({ band, channel })));
  const [lobes, mixing] = [lobesOf(bands), mixingOf(asset)];
  const transfer = writeTransfer(asset, new Float32Array(texelAt(0, FIRST_GRID_ROW)));
  const { red, green, blue, height } = asset.outputs;
  const outputs = [red, green, blue].map(transfer.rebase);
  const means = outputs.map(({ mean }) => Math.max(0.03, mean));
  const weights = outputs.map((output) => straightened(output, transfer));
  const colors = mixing.map((_, from) => weights.map((own) => sum(own.map((weight, to) => weight * mixing[to][from]))));

  const squared = (lobe: Lobe): number => TAU ** 2 * (lobe.squaredFrequency + 2 * lobe.squaredWidth);
  const slow = describe(lobes, colors, means, (lobe) => 1 / (1 + 16 * squared(lobe)));
  // What a lobe adds to the squared difference between neighbouring pixels.
  const fine = describe(lobes, colors, means, (lobe) => Math.min(2, squared(lobe) / 2));
  const strength = NATURAL * Math.max(LEAST_BRIGHTNESS, Math.min(dot(LUMA, means), 4 * (1 - Math.max(...means))));
  const factors = (change: number[], by: number): number[] =>
    change.map((part, c) => clamp((by * part) / means[c], -0.4, 0.4));
  const slope = height ? slopeOf(lobes, mixing, straightened(transfer.rebase(height), transfer)) : DEFAULT_SLOPE;
  return {
    brightness: factors(slow.brightness, strength),
    // Light and shade average out over a large area, and hues do not.
    hue: factors(slow.hue, strength * Math.min(2, 0.4 / (Math.hypot(...slow.hue) || 1))),
    grain: factors(fine.brightness, GRAIN * fine.deviation),
    slowStretch: stretchBy(slow.lean, 0.2),
    fineStretch: stretchBy(fine.lean, 0.45),
    slope: (SLOPE * slope) / Math.SQRT2,
  };
}

interface End {
  /** Of the brightness. */
  deviation: number;
  /** The change of colour that goes with a change of brightness by one, and the largest that is independent of it. */
  brightness: number[];
  hue: number[];
  /** The mean of the waves' doubled directions. */
  lean: number[];
}

function describe(lobes: Lobe[], colors: number[][], means: number[], weigh: (lobe: Lobe) => number): End {
  const [variances, lean] = [colors.map(() => 0), [0, 0]];
  for (const lobe of lobes) {
    const [variance, [x, y]] = [lobe.variance * weigh(lobe), lobe.frequency];
    variances[lobe.channel] += variance;
    const share = (variance * dot(LUMA, colors[lobe.channel]) ** 2) / (x * x + y * y + 2 * lobe.squaredWidth + 1e-12);
    lean[0] += share * (x * x - y * y);
    lean[1] += share * 2 * x * y;
  }
  const changes = colors.map((color, channel) => color.map((part) => part * Math.sqrt(variances[channel])));
  const deviation = Math.hypot(...changes.map((change) => dot(LUMA, change)));
  // A little plain light and shade, for an asset whose brightness does not vary.
  changes.push(means.map((mean) => mean * (0.2 * Math.hypot(...changes.flat()) + 1e-6)));
  const lumas = changes.map((change) => dot(LUMA, change));
  const total = dot(lumas, lumas);
  const brightness = [0, 1, 2].map((c) => sum(changes.map((change, i) => change[c] * lumas[i])) / total);
  const rests = changes.map((change, i) =>
    change.map((part, c) => (part - lumas[i] * brightness[c]) / Math.sqrt(total)),
  );
  const hue = rests.reduce((most, rest) => (dot(rest, rest) > dot(most, most) ? rest : most));
  return { deviation, brightness, hue, lean: lean.map((part) => part / (deviation ** 2 || 1)) };
}

function stretchBy(lean: number[], most: number): Matrix {
  const [x, y] = lean.map((part) => part * Math.min(1, most / (Math.hypot(...lean) || 1)));
  const norm = Math.sqrt(1 - x * x - y * y);
  return [(1 + x) / norm, y / norm, y / norm, (1 - x) / norm];
}

export function continuationOf(ends: SpectrumEnds, asset: GaborAsset, settings: NoiseSettings<unknown>): Continuation {
  const { size } = asset;
  // Noise has no edges to make ragged, and gets more grain instead.
  const [warp, grain] = showsShapes(asset, settings) ? [WARP, 1] : [0, 1.4];
  const { variation, detail, seed, vary } = settings;
  const toPhoto = unitsToPhoto(size, settings);
  const random = randomStream(seed);
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave(2.4 * seed + 0.4));
  // The CPU passes over a map of zeros. Where the asset's direction varies, the noise has none.
  const mapOf = (amount: number, stretch: Matrix, span: number): Matrix => {
    const shrink = Math.sign(amount) / span;
    return product(
      [shrink * cos, -shrink * sin, shrink * sin, shrink * cos],
      vary.rotation ? toPhoto : product(stretch, toPhoto),
    );
  };
  const angle = TAU * random();
  return {
    brightness: ends.brightness.map((part) => variation * part),
    hue: ends.hue.map((part) => variation * part),
    grain: ends.grain.map((part) => grain * detail * part),
    slope: detail * ends.slope,
    variationMap: mapOf(variation, ends.slowStretch, FASTER_SPAN * Math.sqrt(size[0] * size[1])),
    slowTurn: [Math.cos(angle) / SLOWER_BY, Math.sin(angle) / SLOWER_BY],
    shift: [random(), random()],
    detailMap: mapOf(detail, ends.fineStretch, DETAIL_SPAN),
    warp: (warp * Math.min(detail, 2)) / Math.sqrt(Math.abs(toPhoto[0] * toPhoto[3] - toPhoto[1] * toPhoto[2])),
  };
}

/** Where a point `(u, v)` of a plane lies in the faster map, the slower one and the detail. `side` tells the planes apart. */
export function placesOf(
  { variationMap, slowTurn, shift, detailMap }: Continuation,
  u: number,
  v: number,
  side: number,
): number[] {
  const apply = (map: Matrix): number[] => [map[0] * u + map[1] * (v - 1), map[2] * u + map[3] * (v - 1)];
  const shifted = (place: number[]): number[] => place.map((along, axis) => along + shift[axis] + 0.37 * side);
  const [x, y] = apply(variationMap);
  const slower = [slowTurn[0] * x + slowTurn[1] * y, slowTurn[0] * y - slowTurn[1] * x];
  return [x, y, ...slower, ...shifted(apply(detailMap))];
}
