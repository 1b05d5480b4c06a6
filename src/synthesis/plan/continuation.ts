// `variation` continues an asset above the size of its photo, and `detail` below its pixel. Both are the shared noise
// maps, in the colours, the direction and the strength that the asset has at that end of its spectrum.
import type { GaborAsset } from "../../asset/types.js";
import { randomStream } from "../../math/hash.js";
import { type Matrix, product } from "../../math/matrix.js";
import { TAU } from "../../math/numbers.js";
import type { NoiseSettings } from "../options.js";
import { unitsToPhoto } from "../placement.js";
import { NOISE_MAP_SIZE } from "./noise-map-layout.js";
import { showsShapes } from "./request.js";
import type { SpectrumEnds } from "./spectrum-ends.js";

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

/** At a `detail` of 1: how far it moves shapes, in pixels of the photo. */
const WARP = 0.25;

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
