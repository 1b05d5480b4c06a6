// Corrects perspective: warps a rectangle photographed at an angle to a head-on view.
import { fullScale, type GaborImage } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import type { MapName } from "../../asset/maps.js";
import { type Homography, project, homographyFromUnitSquare } from "../../math/homography.js";
import { clamp } from "../../math/numbers.js";
import { cubicWeights } from "../../math/raster.js";
import type { Steps } from "../../math/steps.js";
import { proportionsOf } from "./camera.js";
import { type NormalConvention, pointsUp } from "./relief-conventions.js";
import { areaBetween, shareBetween } from "./corners.js";
import { shrinkSource } from "./shrink.js";
import type { Crop, MaterialImages, Source } from "./source.js";

/**
 * The minimum fraction of the rectangle inside the photo. A smaller fraction suggests a mistake, such as corners that
 * were measured on a larger copy of the photo.
 */
const MIN_INSIDE = 0.5;
/**
 * The amount of the unsharp mask, and the depth ratio of the farthest to the nearest corner at which the full amount
 * applies. The sharpening restores the two fifths or so of the finest detail that a slanted photo loses to
 * foreshortening, defocus and interpolation.
 */
const [SHARPENING, FULL_SLANT] = [1, 1.25];

/**
 * Warps the rectangle between four corners into a new source, with about as many pixels as the rectangle covers in the
 * photo.
 */
export function* rectify(given: Source, corners: readonly number[], convention: NormalConvention): Steps<Source> {
  const { albedo } = given.maps;
  checkPlace(corners, albedo);
  const pixels = areaBetween(corners);
  const by = Math.ceil(Math.sqrt(pixels) / LIMITS.tileSide);
  const proportions = proportionsOf(corners, albedo);
  const size = [proportions, 1 / proportions].map((share) => Math.round(Math.sqrt(pixels * share) / by));
  const [width, height] = size;
  if (Math.min(width, height) < LIMITS.minImageSide)
    throw new Error(
      `Cannot fit the image: the rectangle between its corners is too small, ${width}×${height} pixels; the minimum is ${LIMITS.minImageSide} a side`,
    );
  const bounds = by > 1 ? boundsOf(corners, albedo) : { x: 0, y: 0, width: 0, height: 0 };
  const source = by > 1 ? yield* shrinkSource({ ...given, area: bounds }, by) : given;
  const own = corners.map((value, i) => (value - (i & 1 ? bounds.y : bounds.x)) / by);

  const sharpening =
    SHARPENING * Math.min(1, Math.log(depthRatioOf(homographyFromUnitSquare(corners))) / Math.log(FULL_SLANT));
  const [frame, maps] = [source.maps.albedo, {} as MaterialImages];
  for (const [name, map] of Object.entries(source.maps) as [MapName, GaborImage | undefined][]) {
    if (!map) continue;
    const toMap = homographyFromUnitSquare(
      own.map((value, i) => value * (i & 1 ? map.height / frame.height : map.width / frame.width)),
    );
    maps[name] = yield* warp(map, toMap, width, height);
    // Do not sharpen a height map: its derivatives would show every halo.
    if (name !== "height") yield* sharpen(maps[name], sharpening);
  }
  if (maps.normal) turnNormals(maps.normal, homographyFromUnitSquare(own), pointsUp(given, convention));
  const mask = yield* warpMask(source, homographyFromUnitSquare(own), width, height);
  return { maps, size: [width, height], area: { x: 0, y: 0, width, height }, mask };
}

function checkPlace(corners: readonly number[], { width, height }: GaborImage): void {
  if (shareBetween(corners, 16, (x, y) => x >= 0 && x <= width && y >= 0 && y <= height) < MIN_INSIDE)
    throw new Error(`Cannot fit the image: its corners lie far outside its ${width}×${height} pixels`);
}

/** Returns the corners' bounding box in whole pixels, clamped to the photo. */
export function boundsOf(corners: readonly number[], photo: { width: number; height: number }): Crop {
  const [[x, right], [y, bottom]] = [photo.width, photo.height].map((side, axis) => {
    const values = corners.filter((_, i) => (i & 1) === axis);
    return [Math.floor(Math.min(...values)), Math.ceil(Math.max(...values))].map((value) => clamp(value, 0, side));
  });
  return { x, y, width: right - x, height: bottom - y };
}

/**
 * Resamples an image bicubically to 16 bits, without alpha. `toImage` maps the result's unit square to image pixels.
 */
function* warp(image: GaborImage, toImage: Homography, width: number, height: number): Steps<GaborImage> {
  const data = new Uint16Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    if (y % 64 === 0) yield 0;
    warpRow(image, toImage, (y + 0.5) / height, data.subarray(4 * y * width, 4 * (y + 1) * width));
  }
  return { width, height, data };
}

function warpRow(image: GaborImage, m: Homography, v: number, row: Uint16Array): void {
  const { width, height, data } = image;
  const gain = 65535 / fullScale(image);
  const [across, down] = [new Float64Array(4), new Float64Array(4)];
  for (let to = 0; to < row.length; to += 4) {
    const u = (to + 2) / row.length;
    const depth = m[6] * u + m[7] * v + m[8];
    const left = cubicWeights((m[0] * u + m[1] * v + m[2]) / depth, across);
    const top = cubicWeights((m[3] * u + m[4] * v + m[5]) / depth, down);
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let j = 0; j < 4; j++)
      for (let i = 0, line = clamp(top + j, 0, height - 1) * width; i < 4; i++) {
        const from = 4 * (line + clamp(left + i, 0, width - 1));
        const weight = across[i] * down[j];
        red += weight * data[from];
        green += weight * data[from + 1];
        blue += weight * data[from + 2];
      }
    row[to] = clamp(gain * red + 0.5, 0, 65535);
    row[to + 1] = clamp(gain * green + 0.5, 0, 65535);
    row[to + 2] = clamp(gain * blue + 0.5, 0, 65535);
    row[to + 3] = 65535;
  }
}

function depthRatioOf(toPhoto: Homography): number {
  const depths = [1, 1 + toPhoto[6], 1 + toPhoto[7], 1 + toPhoto[6] + toPhoto[7]];
  return Math.max(...depths) / Math.min(...depths);
}

/** Applies an unsharp mask in place, using a separable [1, 2, 1] blur. Border pixels are left unchanged. */
function* sharpen({ width, height, data }: GaborImage, amount: number): Steps<void> {
  const stride = 4 * width;
  const blurredRow = (y: number): Float32Array => {
    const row = new Float32Array(stride);
    for (let i = 4, at = y * stride + 4; i < stride - 4; i++, at++)
      row[i] = (data[at - 4] + 2 * data[at] + data[at + 4]) / 4;
    return row;
  };
  let [above, here] = [blurredRow(0), blurredRow(1)];
  for (let y = 1; amount > 0 && y < height - 1; y++) {
    if (y % 256 === 0) yield 0;
    const below = blurredRow(y + 1);
    for (let i = 4, at = y * stride + 4; i < stride - 4; i++, at++)
      data[at] = clamp(data[at] + amount * (data[at] - (above[i] + 2 * here[i] + below[i]) / 4), 0, 65535);
    [above, here] = [here, below];
  }
}

/** Warps the mask. A result pixel is used if it maps inside the photo and the source pixels around it are all used. */
function* warpMask({ maps, mask }: Source, toPhoto: Homography, across: number, down: number): Steps<Source["mask"]> {
  const { width, height } = maps.albedo;
  const isUsed = (x: number, y: number): boolean =>
    mask![clamp(Math.floor(y), 0, height - 1) * width + clamp(Math.floor(x), 0, width - 1)] === 1;
  const warped = new Uint8Array(across * down);
  for (let row = 0, to = 0; row < down; row++) {
    if (row % 128 === 0) yield 0;
    for (let column = 0; column < across; column++, to++) {
      const { 0: x, 1: y } = project(toPhoto, (column + 0.5) / across, (row + 0.5) / down);
      if (x < -1 || y < -1 || x > width + 1 || y > height + 1) continue;
      if (!mask || (isUsed(x - 1, y - 1) && isUsed(x + 1, y - 1) && isUsed(x - 1, y + 1) && isUsed(x + 1, y + 1)))
        warped[to] = 1;
    }
  }
  return warped.includes(0) ? warped : undefined;
}

/**
 * Rotates a normal map's vectors in place by the rotation that rectifying applied. The map keeps its convention (green
 * up or green down).
 */
function turnNormals({ data }: GaborImage, toPhoto: Homography, isGreenUp: boolean): void {
  const [left, right] = [0, 1].map((u) => project(toPhoto, u, 0.5));
  const turn = (isGreenUp ? 1 : -1) * Math.atan2(right[1] - left[1], right[0] - left[0]);
  const [cos, sin, level] = [Math.cos(turn), Math.sin(turn), 65535 / 2];
  for (let at = 0; at < data.length; at += 4) {
    const x = data[at] - level;
    const y = data[at + 1] - level;
    data[at] = clamp(level + cos * x - sin * y, 0, 65535);
    data[at + 1] = clamp(level + sin * x + cos * y, 0, 65535);
  }
}
