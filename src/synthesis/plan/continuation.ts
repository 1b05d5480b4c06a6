// Computes the parameters of the options `variation` and `detail`, which extend an asset's spectrum to features larger
// than its photo and smaller than its pixels. Both options sample the shared noise textures, with the colours,
// direction and strength that the asset has at that end of its spectrum.
import type { GaborAsset } from "../../asset/types.js";
import { randomStream } from "../../math/hash.js";
import { type Matrix, product } from "../../math/matrix.js";
import { TAU } from "../../math/numbers.js";
import type { NoiseSettings } from "../options.js";
import { unitsToPhoto } from "../placement.js";
import { NOISE_MAP_SIZE } from "./noise-map-layout.js";
import { showsShapes } from "./request.js";
import type { SpectrumEnds } from "./spectrum-ends.js";

/**
 * The parameters of `variation` and `detail` for one material, as the CPU and the shaders use them. The matrices map
 * UVs or world units to noise map coordinates.
 */
export interface Continuation extends Pick<SpectrumEnds, "brightness" | "hue" | "grain" | "slope"> {
  variationMap: Matrix;
  /**
   * `variation` samples the noise map at two scales. This is the transform from the finer ("faster") sample's
   * coordinates to the coarser ("slower") sample's: a cosine and a sine, divided by `SLOWER_BY`.
   */
  slowTurn: [number, number];
  /**
   * A random offset of the `detail` noise, picked by the seed. The `variation` noise is only rotated, never offset, so
   * that it stays zero at the origin.
   */
  shift: number[];
  detailMap: Matrix;
  /** How far detail displaces the asset's own pattern, in UVs or world units. This makes blurred edges ragged. */
  warp: number;
}

/** The standard deviations of the variation's five higher and five lower octaves, as fractions of the total. */
export const [FASTER_SHARE, SLOWER_SHARE] = [0.8, 0.6];
/**
 * The width that the noise map of `detail` covers, in pixels of the photo. The map's shortest wavelength is a quarter
 * of a pixel.
 */
export const DETAIL_SPAN = NOISE_MAP_SIZE / 10;
/**
 * The period of the `detail` noise, in widths of its noise map. A triangle-wave shear stops the noise from repeating
 * any sooner.
 */
export const DETAIL_PERIOD = 8;
/**
 * `variation` samples the noise map at two scales. These are the map's width at the finer scale, in widths of the
 * photo, and how many times larger the map is at the coarser scale.
 */
export const [FASTER_SPAN, SLOWER_BY] = [40, 50.3];

/** How far a `detail` of 1 displaces shapes, in pixels of the photo. */
const WARP = 0.25;

export function continuationOf(ends: SpectrumEnds, asset: GaborAsset, settings: NoiseSettings<unknown>): Continuation {
  const { size } = asset;
  // `detail` displaces only an asset's shapes (its tile of the photo). An asset drawn as noise has no edges to make
  // ragged, so it gets stronger fine noise (`grain`) instead.
  const [warp, grain] = showsShapes(asset, settings) ? [WARP, 1] : [0, 1.4];
  const { variation, detail, seed, vary } = settings;
  const toPhoto = unitsToPhoto(size, settings);
  const random = randomStream(seed);
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave(2.4 * seed + 0.4));
  // An amount of zero gives a zero matrix, which the CPU evaluator skips. If the asset's rotation varies, the noise is
  // not stretched in any direction.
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

/**
 * Returns the coordinates of a point `(u, v)` in the noise maps, as six numbers: x and y for the fine scale of
 * `variation`, for its coarse scale, and for `detail`. `side` is the index of the triplanar plane.
 */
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
